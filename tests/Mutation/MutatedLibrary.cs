using System.Diagnostics;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace PatchMonteCarlo.Tests.Mutation;

/// <summary>
/// Stryker compiles all mutants into one unoptimised library, each behind a call of MutantControl.IsActive(id), but
/// sets its time limit by the plain library. Harmless mutants would time out and count as caught, so this speeds it up.
/// It also draws the sample that .ci/mutate asks for.
/// </summary>
internal static class MutatedLibrary
{
    private const string Control = "MutantControl";
    private const string Stamps = "StampsOfCoverage";
    private const int MostMutants = 100_000;

    /// <summary>Rewrites a library that Stryker has mutated, unless that has been done.</summary>
    public static void SpeedUp(string path)
    {
        byte[] bytes = File.ReadAllBytes(path);
        bool Names(string name) => bytes.AsSpan().IndexOf(Encoding.UTF8.GetBytes(name)) >= 0;
        if (!Names(Control) || Names(Stamps))
        {
            return;
        }

        using DefaultAssemblyResolver resolver = new();
        resolver.AddSearchDirectory(Path.GetDirectoryName(path));
        using var module = ModuleDefinition.ReadModule(new MemoryStream(bytes), new() { AssemblyResolver = resolver });
        var attributes = module.Assembly.CustomAttributes;
        attributes.Remove(attributes.Single(one => one.AttributeType.Name == nameof(DebuggableAttribute)));
        if (Environment.GetEnvironmentVariable("MUTANT_SAMPLE")?.Split(' ', 3) is [var size, var seed, var list])
        {
            KeepASample(module, int.Parse(size, CultureInfo.InvariantCulture), seed, list);
        }

        InlineIsActive(module.Types.Single(type => type.Name == Control));
        string rewritten = $"{path}.{Environment.ProcessId}";
        module.Write(rewritten);
        File.Move(rewritten, path, overwrite: true);
    }

    // Of each folder, so many mutants keep their switch. No test covers the others then, so Stryker runs none of them.
    private static void KeepASample(ModuleDefinition module, int size, string seed, string list)
    {
        static TypeDefinition Outermost(TypeDefinition type) => type.IsNested ? Outermost(type.DeclaringType) : type;

        // The library's namespaces are its folders. Each other project has one word there, and so one sample.
        static string? FolderOf(TypeDefinition type) => Outermost(type).Namespace.Split('.').ElementAtOrDefault(1);
        List<(string? Folder, int Id, Instruction Call)> switches = [];
        foreach (MethodDefinition method in module.GetTypes().SelectMany(type => type.Methods).Where(m => m.HasBody))
        {
            method.Body.SimplifyMacros();
            switches.AddRange(
                from call in method.Body.Instructions
                where call.Operand is MethodReference { Name: "IsActive", DeclaringType.Name: Control }
                select (FolderOf(method.DeclaringType), (int)call.Previous.Operand, call)
            );
        }

        string Lot(int id) => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes($"{seed} {id}")));
        var folders = switches.GroupBy(one => one.Folder, one => one.Id);
        HashSet<int> sample = [.. folders.SelectMany(ids => ids.Distinct().OrderBy(Lot).Take(size))];
        File.WriteAllText(list, $"[{string.Join(',', sample.Order())}]");
        foreach (var (_, _, call) in switches.Where(one => !sample.Contains(one.Id)))
        {
            call.Previous.Operand = 0;
            (call.OpCode, call.Operand) = (OpCodes.Nop, null);
        }
    }

    // Stryker starts a new list of covered mutants for each test, and takes a lock to add to it. So the new body is
    //     if (!CaptureCoverage) return id == ActiveMutant;
    //     if (stamps[id] != _coveredMutants) { stamps[id] = _coveredMutants; RegisterCoverage(id); }
    //     return false;
    private static void InlineIsActive(TypeDefinition control)
    {
        FieldDefinition Field(string name) => control.Fields.Single(field => field.Name == name);
        TypeReference anything = control.Module.TypeSystem.Object;
        FieldDefinition stamps = new(Stamps, FieldAttributes.Static | FieldAttributes.Public, new ArrayType(anything));
        control.Fields.Add(stamps);
        var start = control.GetStaticConstructor().Body.Instructions;
        start.Insert(0, Instruction.Create(OpCodes.Ldc_I4, MostMutants));
        start.Insert(1, Instruction.Create(OpCodes.Newarr, anything));
        start.Insert(2, Instruction.Create(OpCodes.Stsfld, stamps));

        MethodDefinition register = control.Methods.Single(method => method.Name == "RegisterCoverage");
        MethodDefinition isActive = control.Methods.Single(method => method.Name == "IsActive");
        isActive.AggressiveInlining = true;
        isActive.Body = new(isActive);
        ILProcessor body = isActive.Body.GetILProcessor();
        Instruction covering = Instruction.Create(OpCodes.Ldsfld, stamps);
        Instruction done = Instruction.Create(OpCodes.Ldc_I4_0);

        body.Emit(OpCodes.Ldsfld, Field("CaptureCoverage"));
        body.Emit(OpCodes.Brtrue, covering);
        body.Emit(OpCodes.Ldarg_0);
        body.Emit(OpCodes.Ldsfld, Field("ActiveMutant"));
        body.Emit(OpCodes.Ceq);
        body.Emit(OpCodes.Ret);

        body.Append(covering);
        body.Emit(OpCodes.Ldarg_0);
        body.Emit(OpCodes.Ldelem_Ref);
        body.Emit(OpCodes.Ldsfld, Field("_coveredMutants"));
        body.Emit(OpCodes.Beq, done);
        body.Emit(OpCodes.Ldsfld, stamps);
        body.Emit(OpCodes.Ldarg_0);
        body.Emit(OpCodes.Ldsfld, Field("_coveredMutants"));
        body.Emit(OpCodes.Stelem_Ref);
        body.Emit(OpCodes.Ldarg_0);
        body.Emit(OpCodes.Call, register);

        body.Append(done);
        body.Emit(OpCodes.Ret);
    }
}
