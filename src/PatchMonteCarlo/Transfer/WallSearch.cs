using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Transfer;

/// <summary>
/// Decides which wall a kinetic term selects. The answer is what the term's own levels are seen to do, and stands only
/// if nothing else that was computed contradicts it. See docs/derivations/limiting-wall.md.
/// </summary>
internal static class WallSearch
{
    private const int Window = 6;

    // The steps double, usually from 3e-5 to 0.064. A term that refuses the largest ones does without them.
    private const double UsualFirstStep = 0.064 / 2048;
    private const int MostSteps = 12;
    private const int FewestSteps = 5;

    // One more step lies so far above the first. A swing that looks the same at all doubling steps differs there.
    private static readonly double OffTheLadder = Math.Pow(2, (Math.Sqrt(5) - 1) / 2);

    // A b whose error is above this share of 1 + |b| has not been found.
    private const double LargestError = 0.05;

    /// <summary>The wall of a term that is not the improved one. It is measured only once.</summary>
    public static WallLimit Of(TermSpec term, ComputeOptions compute) =>
        term.MeasuredWall ??= Of(term.Create, UsualFirstStep, compute);

    /// <summary>The wall of any term, from the given step on.</summary>
    public static WallLimit Of(Func<double, KineticTerm> termAt, double firstStep, ComputeOptions compute)
    {
        KineticTerm[] terms = Doubling(termAt, firstStep);
        var ground = new StepLadder([termAt(firstStep * OffTheLadder), .. terms], compute).Energies(Sector.Symmetric);
        var symmetric = ground[1..];
        var walls = Array.ConvertAll(ground, at => (at.Step, WallWithGroundEnergy(at.Energy)));
        StepLimit b = Coefficient(walls[1..], order: 0);

        // The formula of a typed term is known at far smaller steps, and between the points of the solver's grid.
        TermSpec spec = terms[0].Spec;
        StepLimit ofFormula = spec.Detour is null ? b : spec.Layer?.Limit ?? new(Trend.Unclear);
        if (b.Trend != Trend.Settles)
        {
            return new(new(b.Trend == ofFormula.Trend ? b.Trend : Trend.Unclear), symmetric, []);
        }

        // At any wall, the lowest antisymmetric level is ½.
        var antisymmetric = new StepLadder(terms, compute).Energies(Sector.Antisymmetric);
        bool isConfirmed =
            b.Value.Error <= LargestError * (1 + Math.Abs(b.Value.Value))
            && b.Meets(RootSeries.Fit(walls[..WindowOf(terms.Length)], order: 0))
            && Coefficient(antisymmetric, order: 0).Meets(new(0.5, 0))
            && ofFormula.Trend == Trend.Settles
            && b.Meets(ofFormula.Value);
        return new(isConfirmed ? b : new(Trend.Unclear), symmetric, antisymmetric);
    }

    /// <summary>The coefficient of (√ε)^order in values at the steps of a search.</summary>
    public static StepLimit Coefficient((double Step, Estimate Value)[] points, int order) =>
        RootSeries.Coefficient(points, order, WindowOf(points.Length));

    private static int WindowOf(int steps) => Math.Min(Window, steps - RootSeries.SpareSteps);

    private static KineticTerm[] Doubling(Func<double, KineticTerm> termAt, double firstStep)
    {
        List<KineticTerm> terms = [];
        try
        {
            for (double step = firstStep; terms.Count < MostSteps && step <= Inputs.Step.Max; step *= 2)
            {
                terms.Add(termAt(step));
            }
        }
        catch (ArgumentException) when (terms.Count >= FewestSteps)
        {
            // Only small steps decide the wall.
        }

        return [.. terms];
    }

    // The b whose Hamiltonian has this ground energy, from the paper's (3). No wall has one of ½ or more.
    private static Estimate WallWithGroundEnergy(Estimate ground)
    {
        static double Wall(double energy) =>
            energy < 0.5 ? (1 - SphericalBessel.Quotient(0, 2 * energy * Math.PI * Math.PI)) / Math.PI : double.NaN;
        return new(Wall(ground.Value), Math.Abs(Wall(ground.Value) - Wall(ground.Value - ground.Error)));
    }
}
