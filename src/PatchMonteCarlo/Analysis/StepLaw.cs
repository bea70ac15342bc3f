using PatchMonteCarlo.Models;
using static System.FormattableString;

namespace PatchMonteCarlo.Analysis;

/// <summary>A term c aᵖ of a mass's dependence on the step.</summary>
/// <param name="Power">p.</param>
/// <param name="Size">The standard deviation of c before the data are seen; null if c is free.</param>
internal sealed record StepTerm(double Power, double? Size);

/// <summary>How one mass depends on the step.</summary>
/// <param name="Terms">The series, without its constant.</param>
/// <param name="Remainders">What the series leaves out. It is taken to be independent from step to step.</param>
internal sealed record StepSeries(IReadOnlyList<StepTerm> Terms, IReadOnlyList<StepTerm> Remainders)
{
    /// <summary>Such as "m0 + c1 a^2 + c2 a^2.5".</summary>
    public string Form
    {
        get
        {
            IEnumerable<double> powers = Terms.Select(term => term.Power).Distinct().Order();
            return "m0" + string.Concat(powers.Select((power, k) => Invariant($" + c{k + 1} a^{power}")));
        }
    }
}

/// <summary>
/// The powers of the step in a model's masses, and how large each is expected to be. The sizes are the round numbers
/// that cover the exact masses of both models over their range; see docs/analysis.md.
/// </summary>
/// <param name="Model">The model.</param>
/// <param name="HasExactWall">Whether the kinetic term is the improved one.</param>
/// <param name="Action">The action.</param>
internal sealed record StepLaw(Model Model, bool HasExactWall, ActionKind Action)
{
    // A slope counts only by as much as it exceeds so many of its standard deviations.
    private const double SlopeSigmas = 2;

    // A slope may be small by accident while the next orders are not. They are at least this share of the steepest's.
    private const double ShareOfSteepest = 0.35;

    // The lowest power of the step that a potential brings.
    private double LeadingPower => Action == ActionKind.Corrected ? 2.5 : 2;

    /// <summary>The steepest slope in the leading power, between neighbouring steps, that is not noise.</summary>
    public double Slope(IEnumerable<(double Step, Estimate Mass)> points)
    {
        (double Step, Estimate Mass)[] sorted = [.. points.OrderBy(point => point.Step)];
        double steepest = 0;
        foreach (var (fine, coarse) in sorted.Zip(sorted.Skip(1)))
        {
            double rise = Math.Abs(coarse.Mass.Value - fine.Mass.Value);
            double noise = SlopeSigmas * double.Hypot(coarse.Mass.Error, fine.Mass.Error);
            double run = Math.Pow(coarse.Step, LeadingPower) - Math.Pow(fine.Step, LeadingPower);
            steepest = Math.Max(steepest, (rise - noise) / run);
        }

        return steepest;
    }

    /// <summary>The series of one state.</summary>
    /// <param name="mass">Its mass at the smallest step.</param>
    /// <param name="slope">Its <see cref="Slope"/>.</param>
    /// <param name="steepest">The largest slope of any state of the model.</param>
    public StepSeries SeriesOf(double mass, double slope, double steepest)
    {
        List<StepTerm> terms = [];
        List<StepTerm> remainders = [];
        if (!HasExactWall)
        {
            // The term is wrong within √a of the wall. That shifts a mass by a share of itself, in powers of √a.
            double scale = Math.Abs(mass);
            terms.AddRange([new(0.5, 0.06 * scale), new(1, 0.12 * scale), new(1.5, 0.1 * scale), new(2, 0.06 * scale)]);
            remainders.Add(new(2.5, 0.02 * scale));
        }

        if (Model.HasPotential && Action == ActionKind.Corrected)
        {
            // The a² term is gone, and the potential's kink at the wall leads. It says little of the a⁴ term, which
            // comes from inside the ball and grows with the time aM of a slice.
            double scale = double.Hypot(slope, ShareOfSteepest * steepest);
            double fourth = scale * (0.3 + 10 * Model.Mass);
            terms.AddRange([new(2.5, null), new(3, 0.5 * scale), new(4, fourth)]);
            terms.AddRange(Model.UncorrectedScale > 0 ? [new(2, Model.UncorrectedScale)] : []);
            remainders.Add(new(5, 0.3 * fourth));
        }
        else if (Model.HasPotential)
        {
            // Splitting off the potential costs a², and its kink at the wall adds a^(5/2) and a³. The next even order
            // is smaller by (aMω)², and the slopes grow with the frequency ω too, so they tell its size.
            double scale = Math.Max(double.Hypot(slope, ShareOfSteepest * steepest), 0.5 * Model.StepErrorScale);
            double fourth = scale * (0.1 + 1.5 * Math.Sqrt(Model.Mass * steepest));
            terms.AddRange([new(2, null), new(2.5, 0.25 * scale), new(3, 0.15 * scale), new(4, fourth)]);
            remainders.Add(new(5, 0.3 * fourth));
        }

        return new(terms, remainders);
    }
}
