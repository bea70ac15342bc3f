using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Kinetic;

/// <summary>
/// What a detour's formula says of its wall, by the layer integral b = (2/ε) ∬ G f of
/// docs/derivations/limiting-wall.md. That needs no solver, and goes to far smaller steps than a solver can.
/// </summary>
internal sealed class WallLayer
{
    // The steps go from 0.064 down to 1.5e-8.
    private const double LargestStep = 0.064;
    private const double StepFactor = 4;
    private const int Steps = 12;
    private const int Window = 4;

    // What the rules may miss of a detour with a crease, relative to the size of f.
    private const double QuadratureError = 1e-4;

    // The naive term's root mean square of f/√ε. Its b nears the limit more slowly than this many √ε.
    private const double NaiveStrength = 0.4;
    private const double NaiveDrift = 0.05;

    // Keeps the integral finite where a detour is far too short.
    private const double LargestExponent = 30;

    // A crossing that costs nothing doubles the weight of a link, which digs a well without a floor as ε → 0. One
    // that is only cheap leaves a well down to the smallest steps that can be solved.
    private const double FreeCrossing = 1e-9;
    private const double CheapCrossing = 2e-3;

    private static readonly Quadrature Widths = Quadrature.Uniform(0, 9, 1);
    private static readonly Quadrature Angles = Quadrature.Uniform(0, 9, 2);
    private static readonly Quadrature Shares = Quadrature.Uniform(0, 0.5, 1);

    private WallLayer(Detour detour)
    {
        double[] steps = [.. Enumerable.Range(1 - Steps, Steps).Select(k => LargestStep * Math.Pow(StepFactor, k))];
        (double B, double Strength)[] layers = Array.ConvertAll(steps, step => At(detour, step));
        (double Step, Estimate B)[] walls =
        [
            .. steps.Zip(layers, (step, at) => (step, new Estimate(at.B, RoundingOfWall(detour, step)))),
        ];
        StepLimit limit = RootSeries.Coefficient(walls, order: 0, Window);

        // The integral is the first order in f. That is all of b only if f shrinks like √ε.
        double strength = layers[0].Strength;
        bool isFirstOrder = strength < Math.Max(1, 1.5 * layers[2].Strength);
        Estimate b = limit.Value with { Error = limit.Value.Error + QuadratureError * strength };
        Trend trend = LeastCostInside(detour) switch
        {
            < FreeCrossing => Trend.Rises,
            < CheapCrossing => Trend.Unclear,
            _ => limit.Trend == Trend.Settles && !isFirstOrder ? Trend.Unclear : limit.Trend,
        };
        Limit = limit with { Trend = trend, Value = b };

        double drift = walls.Max(at => (Math.Abs(at.B.Value - b.Value) - at.B.Error - b.Error) / Math.Sqrt(at.Step));
        Severity = Math.Max(strength / NaiveStrength, Math.Sqrt(Math.Max(1, drift / NaiveDrift)));
    }

    /// <summary>The limit of b.</summary>
    public StepLimit Limit { get; }

    /// <summary>
    /// By what factor the term departs more from the flat mirror than the naive one does, and at least 1. Its series
    /// runs in this factor times √ε.
    /// </summary>
    public double Severity { get; }

    /// <summary>Null if the detour is not finite at the smallest steps, although it may be at those in use.</summary>
    public static WallLayer? Of(Detour detour)
    {
        try
        {
            return new(detour);
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>The integral at one step, and the root mean square of f/√ε.</summary>
    public static (double B, double Strength) At(Detour detour, double step)
    {
        // With s = x₁ + x₂ = u√ε and x₁ = share × s, G dx₁ dx₂ is √(ε/2π) u exp(-u²/2) du d(share).
        double mean = 0;
        double meanSquare = 0;
        foreach (var (u, du) in Widths.Nodes.Zip(Widths.Weights))
        {
            foreach (var (share, dShare) in Shares.Nodes.Zip(Shares.Weights))
            {
                double s = u * Math.Sqrt(step);
                double f = Excess(detour, Ball.Radius - share * s, Ball.Radius - (1 - share) * s, step);
                double weight = 2 * dShare * u * Math.Exp(-u * u / 2) * du;
                mean += weight * f;
                meanSquare += weight * f * f;
            }
        }

        return (2 * mean / Math.Sqrt(2 * Math.PI * step), Math.Sqrt(meanSquare / step));
    }

    // f: the share by which a crossing between two radii outweighs the flat mirror's, averaged over the angle.
    private static double Excess(Detour detour, double r1, double r2, double step)
    {
        if (r2 <= 0)
        {
            return 0;
        }

        double mirror = 4 * (Ball.Radius - r1) * (Ball.Radius - r2);
        double AtAngle(double cos) =>
            Math.Exp(Math.Min((mirror - detour.At(new(r1, r2, cos, step))) / (2 * step), LargestExponent)) - 1;

        // The ends are y√ε apart along the wall.
        double Cosine(double y) => Math.Max(-1, 1 - y * y * step / (2 * r1 * r2));
        double Integrand(double y) => y * Math.Exp(-y * y / 2) * AtAngle(Cosine(y));
        return detour.DependsOnAngle ? Angles.Integrate(Integrand) : AtAngle(1);
    }

    private static double RoundingOfWall(Detour detour, double step)
    {
        // A cosine near 1 is rounded too, and a detour changes with it by the order of 10√ε.
        const double OfCosine = 1e-15;
        double width = Math.Sqrt(step);
        Crossing inTheLayer = new(Ball.Radius - 2 * width, Ball.Radius - width, 1 - step / 9, step);
        return (detour.RangeAt(inTheLayer).Error + OfCosine * width) / (step * Math.Sqrt(2 * Math.PI * step));
    }

    // The least detour of a link without length. Near the centre and the wall, it counts in squares of their distance.
    private static double LeastCostInside(Detour detour)
    {
        const double Innermost = 1e-6;
        const double Outermost = Ball.Radius - 1e-3;
        static Crossing Diagonal(double t)
        {
            double r = double.Lerp(Innermost, Outermost, t);
            return new(r, r, Cos: 1, Step: 1e-30);
        }

        double Cost(Crossing link) =>
            detour.RangeAt(link).Low / Math.Pow(Math.Min(1, Math.Min(link.R1, Ball.Radius - link.R1)), 2);
        return detour.Suspects(Diagonal).Concat(detour.Turns(Diagonal)).Append(0).Select(Diagonal).Min(Cost);
    }
}
