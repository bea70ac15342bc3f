using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Transfer;

namespace PatchMonteCarlo.Spectra;

/// <summary>
/// Measures the boundary condition that a kinetic term selects as its step goes to zero. A wall is given only if the
/// term's own levels are seen to approach it. See docs/derivations/limiting-wall.md.
/// </summary>
public static class LimitingBoundary
{
    // From this step on, the levels show a crossing weight that is 1e-5 off.
    private const double TellingStep = 0.002;

    /// <summary>
    /// The wall of a term, and how the free particle's lowest energies approach it. It is measured at steps from 3e-5
    /// to 0.064, which takes about a second. The improved term has its wall at every step.
    /// </summary>
    /// <param name="term">The term.</param>
    /// <param name="compute">How to use the machine.</param>
    /// <exception cref="ComputationException">A term of your own is not symmetric.</exception>
    public static SelectedWall Of(TermSpec term, ComputeOptions? compute = null)
    {
        ArgumentNullException.ThrowIfNull(term);
        if (term.IsImproved)
        {
            return OfExactTerm(term);
        }

        WallLimit wall = WallSearch.Of(term, compute ?? new());
        if (wall.Reason is not null)
        {
            return new(b: null, wall.Reason, new(wall.Symmetric, []), new([], []));
        }

        Estimate b = wall.Limit.Value;
        Approach symmetric = ApproachTo(b, Sector.Symmetric, wall.Symmetric);
        return new(b, reason: null, symmetric, ApproachTo(b, Sector.Antisymmetric, wall.Antisymmetric));
    }

    /// <summary>The b of <see cref="Of"/> alone. It starts from a larger step, and so is quicker and rougher.</summary>
    /// <param name="termAt">Makes the term for a step.</param>
    /// <param name="smallestStep">
    /// The first of the doubling steps, from 1e-5 to 0.125. A slight divergence shows only at small steps, so they
    /// start from 0.002 at the most, unless the term refuses that with an <see cref="ArgumentException"/>.
    /// </param>
    /// <exception cref="ComputationException">No finite b is found, or the term is not symmetric.</exception>
    public static Estimate Measure(Func<double, KineticTerm> termAt, double smallestStep = TellingStep)
    {
        ArgumentNullException.ThrowIfNull(termAt);
        Require.InRange(smallestStep, Inputs.Step.Min, Inputs.Step.Max / 16, nameof(smallestStep));
        double firstStep = smallestStep > TellingStep && Takes(termAt, TellingStep) ? TellingStep : smallestStep;
        WallLimit wall = WallSearch.Of(termAt, firstStep, new() { Threads = 1 });
        return wall.Reason is null
            ? wall.Limit.Value
            : throw new ComputationException($"The term selects {wall.Reason}.");
    }

    /// <summary>The wall of a term's continuum theory. It is exact unless the term is a typed one.</summary>
    internal static Estimate OfContinuum(TermSpec term)
    {
        if (term.Detour is null)
        {
            return new(term.RequireLimitingB(), 0);
        }

        // Even a check of a problem asks for this, so it starts no threads.
        WallLimit wall = WallSearch.Of(term, new() { Threads = 1 });
        return wall.Reason is null
            ? wall.Limit.Value
            : throw new InputException("step", $"must be above 0, since this detour selects {wall.Reason}");
    }

    private static SelectedWall OfExactTerm(TermSpec term)
    {
        // Any two steps draw the line of a level that is the same at all.
        const double LargerStep = 0.064;
        Inputs.ImprovedWall.Check(term.B);
        Approach Constant(Sector sector)
        {
            Estimate energy = ToySpectrum.Hamiltonian(term.B, l: 0, sector, count: 1)[0];
            return new([(term.Steps.Min, energy), (LargerStep, energy)], [energy, new(0, 0), new(0, 0)]);
        }

        return new(new(term.B, 0), reason: null, Constant(Sector.Symmetric), Constant(Sector.Antisymmetric));
    }

    private static Approach ApproachTo(Estimate b, Sector sector, (double, Estimate)[] energies)
    {
        Estimate continuum = ToySpectrum.Continuum(new(), b, l: 0, sector, count: 1)[0];
        IEnumerable<Estimate> coefficients = Enumerable
            .Range(1, 2)
            .Select(order => WallSearch.Coefficient(energies, order))
            .TakeWhile(coefficient => coefficient.Trend == Trend.Settles)
            .Select(coefficient => coefficient.Value);
        return new(energies, [continuum, .. coefficients]);
    }

    private static bool Takes(Func<double, KineticTerm> termAt, double step)
    {
        try
        {
            termAt(step);
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }
}
