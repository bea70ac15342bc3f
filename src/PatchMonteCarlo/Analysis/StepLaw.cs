using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Transfer;
using static System.FormattableString;

namespace PatchMonteCarlo.Analysis;

/// <summary>A term c aᵖ of a mass's dependence on the step.</summary>
/// <param name="Power">p.</param>
/// <param name="Size">The standard deviation of c before the data are seen; null if c is free.</param>
internal sealed record StepTerm(double Power, double? Size)
{
    /// <summary>A term whose coefficient the data alone decide.</summary>
    public static StepTerm Free(double power) => new(power, Size: null);
}

/// <summary>How one mass depends on the step.</summary>
/// <param name="Terms">The series, without its constant.</param>
/// <param name="Remainders">What the series leaves out. It is taken to be independent from step to step.</param>
internal sealed record StepSeries(IReadOnlyList<StepTerm> Terms, IReadOnlyList<StepTerm> Remainders)
{
    /// <summary>That of a mass that is the same at every step.</summary>
    public static StepSeries None { get; } = new([], []);

    /// <summary>Such as "m0 + c1 a^2 + c2 a^2.5".</summary>
    public string Form
    {
        get
        {
            IEnumerable<double> powers = Terms.Select(term => term.Power).Distinct().Order();
            return "m0" + string.Concat(powers.Select((power, k) => Invariant($" + c{k + 1} a^{power}")));
        }
    }

    /// <summary>The series of two sources of error together.</summary>
    public StepSeries Plus(StepSeries other) => new([.. Terms, .. other.Terms], [.. Remainders, .. other.Remainders]);
}

/// <summary>
/// The powers of the step in a model's masses, and how large each is expected to be. The powers are derived. The
/// sizes are not: they are round numbers that cover the exact masses of both models. Their reasons are in
/// docs/derivations/extrapolation.md.
/// </summary>
/// <param name="Theory">The problem. Its own step does not matter.</param>
internal sealed record StepLaw(Problem Theory)
{
    // A slope counts only by as much as it exceeds so many of its standard deviations.
    private const double SlopeSigmas = 2;

    // A slope may be small by accident while the next orders are not. They are at least this share of the steepest's.
    private const double ShareOfSteepest = 0.35;

    // A potential's series ends at a⁴. What it leaves out counts as a term in a⁵, of this share of that one's size.
    private const double FifthPerFourth = 0.3;

    private const string UnknownWall = "the term cannot be solved at small steps, so it is not known to have a wall";

    // This is all that the analysis takes from a solver: no number, only whether the term has a wall.
    private readonly Lazy<WallLimit?> wall = new(() => MeasuredWall(Theory.Term));

    /// <summary>Why the masses have no limit to extrapolate to; null if they have one.</summary>
    public string? Obstacle =>
        Theory.Term.LimitingB is not null ? null
        : wall.Value?.Reason is string reason ? $"the term selects {reason}"
        : wall.Value is null && Theory.Term.Detour is not null ? UnknownWall
        : null;

    /// <summary>Why the masses may not follow the law; null if nothing speaks against it.</summary>
    public string? Doubt =>
        Theory.Term.LimitingB is not null ? null
        : wall.Value is null ? $"doubtful: {UnknownWall}"
        : wall.Value.Limit.IsSlow ? "doubtful: the term nears its wall more slowly than √a"
        : null;

    private Model Model => Theory.Model;

    // The lowest power of the step that a potential brings.
    private double LeadingPower => Theory.Action == ActionKind.Corrected ? 2.5 : 2;

    /// <summary>The steepest slope in the leading power, between neighbouring steps, that is not noise.</summary>
    public double Slope(IEnumerable<(double Step, Estimate Mass)> points)
    {
        (double Step, Estimate Mass)[] sorted = [.. points.OrderBy(point => point.Step)];
        double steepest = 0;
        for (int k = 1; k < sorted.Length; k++)
        {
            var fine = sorted[k - 1];
            var coarse = sorted[k];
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
        StepSeries ofWall =
            Theory.Term.IsImproved ? StepSeries.None
            : Theory.Term == TermSpec.Mirror ? OfMirror(Math.Abs(mass))
            : OfInexactWall(Math.Abs(mass), Theory.Term.Layer?.Severity ?? 1);
        if (!Model.HasPotential)
        {
            return ofWall;
        }

        double scale = double.Hypot(slope, ShareOfSteepest * steepest);
        bool isCorrected = Theory.Action == ActionKind.Corrected;
        return ofWall.Plus(isCorrected ? OfCorrectedAction(scale) : OfPrimitiveAction(scale, steepest));
    }

    private static WallLimit? MeasuredWall(TermSpec term)
    {
        try
        {
            return WallSearch.Of(term, new() { Threads = 1 });
        }
        catch (Exception refusal) when (refusal is ArgumentException or ComputationException)
        {
            return null;
        }
    }

    // The kinetic term is wrong within √a of the wall. That shifts a mass by a share of itself, in powers of √a.
    // A typed term may be more severe than the naive one. The first power is of second order in that, and so on.
    private static StepSeries OfInexactWall(double mass, double severity)
    {
        StepTerm Term(double power, double share) => new(power, share * mass * Math.Pow(severity, 2 * power + 1));
        return new(
            Terms: [Term(0.5, share: 0.06), Term(1, share: 0.12), Term(1.5, share: 0.1), Term(2, share: 0.06)],
            Remainders: [Term(2.5, share: 0.02)]
        );
    }

    // The mirror raises a level by 0.0014 l(l + 1) u(π)² a^(3/2)/M. A potential may press a light state to the wall,
    // and the shift is then no small share of its mass.
    private StepSeries OfMirror(double mass)
    {
        double size = 0.02 * mass + (Model.HasPotential ? 0.01 / Model.Mass : 0);
        return new(Terms: [new(Power: 1.5, size), new(Power: 2, size / 2)], Remainders: [new(Power: 2.5, size / 4)]);
    }

    // Splitting off the potential costs a², and its kink at the wall adds a^(5/2) and a³.
    private StepSeries OfPrimitiveAction(double scaleOfSlopes, double steepest)
    {
        // The a² terms of two levels may cancel in every mass, while their higher orders do not.
        const double ShareOfBound = 0.5;
        double scale = Math.Max(scaleOfSlopes, ShareOfBound * Model.SquareTermBound);

        // The next even order is smaller by (aMω)². The slopes grow with the frequency ω too, so they tell its size.
        const double LeastFourth = 0.1;
        const double FourthPerRootOfSlope = 1.5;
        double fourth = scale * (LeastFourth + FourthPerRootOfSlope * Math.Sqrt(Model.Mass * steepest));

        const double KinkShare = 0.25;
        const double NextKinkShare = 0.15;
        return new(
            Terms:
            [
                StepTerm.Free(power: 2),
                new(Power: 2.5, Size: KinkShare * scale),
                new(Power: 3, Size: NextKinkShare * scale),
                new(Power: 4, Size: fourth),
            ],
            Remainders: [new(Power: 5, Size: FifthPerFourth * fourth)]
        );
    }

    // The a² term is gone, and the potential's kink at the wall leads.
    private StepSeries OfCorrectedAction(double scale)
    {
        // The kink says little of the a⁴ term, which comes from inside the ball and grows with the time aM of a slice.
        const double LeastFourth = 0.3;
        const double FourthPerMass = 10;
        double fourth = scale * (LeastFourth + FourthPerMass * Model.Mass);

        const double NextKinkShare = 0.5;
        List<StepTerm> terms =
        [
            StepTerm.Free(power: 2.5),
            new(Power: 3, Size: NextKinkShare * scale),
            new(Power: 4, Size: fourth),
        ];
        if (Model.UncorrectedSquareTerm > 0)
        {
            terms.Add(new(Power: 2, Size: Model.UncorrectedSquareTerm));
        }

        return new(terms, Remainders: [new(Power: 5, Size: FifthPerFourth * fourth)]);
    }
}
