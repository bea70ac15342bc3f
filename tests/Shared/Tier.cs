namespace PatchMonteCarlo.Tests.Shared;

/// <summary>A test marked [Trait(Tier.Name, Tier.Long)] takes too long to be run for every mutant.</summary>
internal static class Tier
{
    public const string Name = "Tier";
    public const string Long = "Long";
}
