namespace PatchMonteCarlo.Tests.Shared;

/// <summary>
/// A test marked [Trait(Tier.Name, Tier.Long)] takes over a second, too long for .ci/quick and for every mutant.
/// </summary>
internal static class Tier
{
    public const string Name = "Tier";
    public const string Long = "Long";

    /// <summary>Why a test of .ci/thorough is skipped; null if it is to run.</summary>
    public static string? LeftToThorough =>
        Environment.GetEnvironmentVariable("PATCHMC_TEST_ALL") is null
            ? "left to .ci/thorough; set PATCHMC_TEST_ALL to run it"
            : null;
}

/// <summary>A test that is slow or needs other programs. A plain <c>dotnet test</c> skips it by name.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class ThoroughFactAttribute : FactAttribute
{
    public ThoroughFactAttribute() => Skip = Tier.LeftToThorough;
}

/// <inheritdoc cref="ThoroughFactAttribute"/>
[AttributeUsage(AttributeTargets.Method)]
public sealed class ThoroughTheoryAttribute : TheoryAttribute
{
    public ThoroughTheoryAttribute() => Skip = Tier.LeftToThorough;
}
