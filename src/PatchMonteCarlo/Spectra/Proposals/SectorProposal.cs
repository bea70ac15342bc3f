using PatchMonteCarlo.Models;
using PatchMonteCarlo.Proofs;
using PatchMonteCarlo.Proofs.Gauge;
using PatchMonteCarlo.Spectra.Su2;

namespace PatchMonteCarlo.Spectra.Proposals;

/// <summary>Finds what the proof of one sector starts from. Nothing here need be trusted.</summary>
/// <param name="levels">The sector with its levels.</param>
/// <param name="floor">The least value of V that the proof knows.</param>
internal sealed class SectorProposal(Su2Model model, GaugeLevels levels, double floor, ComputeOptions compute)
{
    // A count over so many functions takes minutes.
    private const int MostFunctions = 1600;

    // Far more functions than that lie below this level of one free vector.
    private const double LargestFreeLevel = 60;

    // How far ρ lies above the levels, and Λ above the least that could do. A higher Λ makes the count sharper.
    private static readonly (double Gap, double Margin)[] Choices = [(0.5, 9), (0.5, 12), (0.1, 12)];

    private readonly BasisBudget budget = BasisBudget.For(compute, isBestEffort: true);

    // The vacuum is the first level with the numbers of A1+.
    private readonly QuantumNumbers[] numbers = Array.ConvertAll(
        levels.Levels,
        level => QuantumNumbers.All.FirstOrDefault(known => known.State == level.Name, QuantumNumbers.Vacuum)
    );

    /// <summary>The levels' functions, with each ceiling that is worth trying.</summary>
    public IEnumerable<(Dictionary<Term, double>[] Functions, Ceiling Ceiling)> Attempts()
    {
        // Rough levels tell at little cost whether the count is out of reach.
        const int RoughBases = 4;
        NestedBases rough = Bases(numbers[0]);
        var lowest = rough.Levels(count: 1, accuracy: 1e-3, NestedBases.FirstEdge, rough.UsualRatio).Take(RoughBases);
        _ = CeilingAt(rho: lowest.LastOrDefault([0])[0], Choices[0].Margin);

        var ladders = numbers.CountBy(one => one);
        var found = ladders.SelectMany(n => ProofProposals.Levels(Bases(n.Key), n.Key, n.Value)).ToList();
        double highest = found.Max(level => level.Energy);
        Dictionary<Term, double>[] functions = [.. found.Select(level => level.Function)];
        return Choices.Select(choice => (functions, CeilingAt(highest + choice.Gap, choice.Margin)));
    }

    private Ceiling CeilingAt(double rho, double margin)
    {
        const string Reason = "the count would need too many functions: the coupling is too weak, or V too deep";
        double lambda = rho - floor + margin;
        UndecidedException.Unless(lambda * model.Mass < LargestFreeLevel, Reason);
        Term[] kinetic = ProofProposals.KineticLevels(numbers[0], model, lambda);
        UndecidedException.Unless(kinetic.Length <= MostFunctions, Reason);
        return new(rho, lambda, [.. kinetic.Select(level => ProofProposals.Function(numbers[0], level))]);
    }

    private NestedBases Bases(QuantumNumbers sector) =>
        new(model, WallModes.Motion(), step: 0, sector) { Budget = budget, Cancellation = compute.Cancellation };
}
