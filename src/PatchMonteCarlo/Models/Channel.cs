namespace PatchMonteCarlo.Models;

/// <summary>A set of operators with the same quantum numbers, whose correlators form a matrix.</summary>
/// <param name="States">The lowest states that they create from the vacuum, by rising mass.</param>
/// <param name="Operators">How many operators there are: a multiple of three, the block of the measuring loop.</param>
/// <param name="Core">
/// The first so many give a fair mass by themselves. What the others take off it shows how much is still left.
/// </param>
/// <param name="Fluxes">
/// One entry for each copy of the set that a symmetry makes. Bit i says that the copy carries the factor σ_i.
/// </param>
/// <param name="HasVacuum">Whether the operators include the constant, so that the lowest level is the vacuum.</param>
internal sealed record Channel(
    IReadOnlyList<string> States,
    int Operators,
    int Core,
    IReadOnlyList<int> Fluxes,
    bool HasVacuum = false
)
{
    /// <summary>Whether a state can also travel the other way round the path. One with flux cannot.</summary>
    public bool IsPeriodic => Fluxes[0] == 0;
}
