using System.Reflection;
using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>Each public constructor and static method is called with null for each argument that may not be.</summary>
public class NullArgumentTests
{
    private static readonly Problem Free = Problem.Toy(TermSpec.Naive, 1);

    private static readonly object[] Samples =
    [
        "r",
        Free,
        Free.Model,
        Free.Term,
        new NaiveKinetic(1),
        Simulation.Start(Free, new() { Replicas = 1 }),
        new MemoryStream(),
        new Func<double, KineticTerm>(step => new NaiveKinetic(step)),
        new[] { "e" },
    ];

    [Fact]
    public void EveryPublicEntryNamesItsNullArgument()
    {
        // A record only holds its parts, and an exception only its words.
        static bool Acts(Type type) => type.GetMethod("<Clone>$") is null && !type.IsSubclassOf(typeof(Exception));

        // Stryker adds types of its own.
        static bool IsOurs(Type type) => type.Namespace?.Split('.')[0] == nameof(PatchMonteCarlo);
        Type[] types = [.. typeof(Problem).Assembly.GetExportedTypes().Where(IsOurs)];
        MethodBase[] entries =
        [
            .. types.Where(Acts).SelectMany(type => type.GetConstructors()),
            .. types.SelectMany(type => type.GetMethods()).Where(method => method.IsStatic && !method.IsSpecialName),
        ];
        NullabilityInfoContext nullability = new();
        bool IsRequired(ParameterInfo one) =>
            !one.ParameterType.IsValueType && nullability.Create(one).WriteState == NullabilityState.NotNull;
        ParameterInfo[] required = [.. entries.SelectMany(entry => entry.GetParameters()).Where(IsRequired)];

        Assert.Superset(
            new HashSet<Type?> { typeof(Spectrum), typeof(Simulation), typeof(MassAnalysis), typeof(ToyModel) },
            required.Select(parameter => parameter.Member.DeclaringType).ToHashSet()
        );
        Assert.All(required, parameter => Assert.Throws<ArgumentNullException>(parameter.Name, () => Call(parameter)));
    }

    private static object? Call(ParameterInfo omitted)
    {
        var entry = (MethodBase)omitted.Member;
        object? Sample(ParameterInfo one) =>
            one.Position == omitted.Position ? null : Samples.FirstOrDefault(one.ParameterType.IsInstanceOfType);
        object?[] arguments = [.. entry.GetParameters().Select(Sample)];
        return entry is ConstructorInfo constructor
            ? constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, arguments, null)
            : entry.Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null);
    }
}
