using System.Diagnostics;
using System.Reflection;
using System.Runtime.CompilerServices;
using Mono.Cecil;
using Mono.Cecil.Cil;
using PatchMonteCarlo.Models;

namespace PatchMonteCarlo.Tests.Mutation;

/// <summary>
/// Stryker compiles all mutants into one unoptimised library, each behind a call of MutantControl.IsActive(id), but
/// sets its time limit by the plain library. Harmless mutants would time out and count as caught, so this speeds it up.
/// </summary>
internal static class MutatedLibrary
{
    private const string Control = "MutantControl";

    /// <summary>
    /// The first process to load the mutated library records coverage, for which it needs Stryker's own IsActive. It
    /// keeps what it has loaded, and replaces the file for the processes that test the mutants.
    /// </summary>
    [ModuleInitializer]
    internal static void SpeedUpForLaterProcesses()
    {
        Assembly library = typeof(ToyModel).Assembly;
        bool isUnoptimised = library.GetCustomAttribute<DebuggableAttribute>()?.IsJITOptimizerDisabled ?? false;
        if (isUnoptimised && library.GetTypes().Any(type => type.Name == Control))
        {
            string rewritten = $"{library.Location}.{Environment.ProcessId}";
            using var module = ModuleDefinition.ReadModule(library.Location);
            AllowOptimisation(module.Assembly);
            InlineIsActive(module.Types.Single(type => type.Name == Control));
            module.Write(rewritten);
            File.Move(rewritten, library.Location, overwrite: true);
        }
    }

    private static void AllowOptimisation(AssemblyDefinition assembly) =>
        assembly.CustomAttributes.Remove(
            assembly.CustomAttributes.Single(attribute => attribute.AttributeType.Name == nameof(DebuggableAttribute))
        );

    // The new body is `id == ActiveMutant`. Stryker sets that field as the library loads.
    private static void InlineIsActive(TypeDefinition control)
    {
        MethodDefinition isActive = control.Methods.Single(method => method.Name == "IsActive");
        isActive.AggressiveInlining = true;
        isActive.Body = new(isActive);

        ILProcessor body = isActive.Body.GetILProcessor();
        body.Emit(OpCodes.Ldarg_0);
        body.Emit(OpCodes.Ldsfld, control.Fields.Single(field => field.Name == "ActiveMutant"));
        body.Emit(OpCodes.Ceq);
        body.Emit(OpCodes.Ret);
    }
}
