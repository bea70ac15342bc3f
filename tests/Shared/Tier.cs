namespace PatchMonteCarlo.Tests.Shared;

/// <summary>
/// A test marked [Trait(Tier.Name, Tier.Long)] takes over a second, too long for .ci/quick and for every mutant.
/// </summary>
internal static class Tier
{
    public const string Name = "Tier";
    public const string Long = "Long";

    /// <summary>Whether no test may be left out, as in .ci/run.</summary>
    public static bool IsAll => Environment.GetEnvironmentVariable("PATCHMC_TEST_ALL") is not null;

    /// <summary>Why one of the slowest tests is skipped; null if it is not.</summary>
    public static string? LeftToCi => IsAll ? null : "slow, so left to .ci/run; set PATCHMC_TEST_ALL to run it";
}

/// <summary>One of the slowest tests, which a plain <c>dotnet test</c> skips by name.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class SlowFactAttribute : FactAttribute
{
    public SlowFactAttribute() => Skip = Tier.LeftToCi;
}

/// <inheritdoc cref="SlowFactAttribute"/>
[AttributeUsage(AttributeTargets.Method)]
public sealed class SlowTheoryAttribute : TheoryAttribute
{
    public SlowTheoryAttribute() => Skip = Tier.LeftToCi;
}
