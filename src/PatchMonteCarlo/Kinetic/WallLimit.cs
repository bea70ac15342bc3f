using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Kinetic;

/// <summary>What a term does as its step goes to zero, and the levels that show it.</summary>
/// <param name="Limit">That of its b.</param>
/// <param name="Symmetric">The free particle's ground energy, from the smallest step on.</param>
/// <param name="Antisymmetric">Its lowest antisymmetric energy; empty if the ground energy has no limit.</param>
internal sealed record WallLimit(
    StepLimit Limit,
    (double Step, Estimate Energy)[] Symmetric,
    (double Step, Estimate Energy)[] Antisymmetric
)
{
    /// <summary>Why there is no wall, in words that follow "the term selects"; null if there is one.</summary>
    public string? Reason =>
        Limit.Trend switch
        {
            Trend.Settles => null,
            Trend.Falls => "no finite b: there is too little crossing, so b goes to -∞, which is Dirichlet's wall",
            Trend.Rises =>
                "no finite b: there is too much crossing, so b goes to +∞ and the energies have no lower bound",
            _ => "no b that can be measured: the matching b does not settle at the smallest steps that were tried",
        };
}
