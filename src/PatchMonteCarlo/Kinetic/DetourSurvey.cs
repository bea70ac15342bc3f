using PatchMonteCarlo.Geometry;

namespace PatchMonteCarlo.Kinetic;

/// <summary>Looks a detour over at one step, on a grid that is fine near the wall and at small angles.</summary>
internal sealed class DetourSurvey
{
    // No weight of the other terms is much above 1. This one belongs to a squared distance of -4.6 ε.
    private const double LargestWeight = 10;

    private const double NegligibleWeight = 1e-16;

    // Far above what rounding does to a symmetric formula.
    private const double Asymmetry = 1e-11;

    // The centre has no angle. A term in (1 - c) still depends on it there, but only where the weight is small: the
    // mirror's is at most exp(-π²/4) = 0.085.
    private const double AngleAtTheCentre = 0.1;

    // A value counts as a pole if it is so many times those a short way off.
    private const double PoleHeight = 1e4;

    // The solvers' usual tolerance.
    private const double LargestRoundingOfLevel = 1e-6;

    private readonly Lazy<Crossing> leastPrecise;
    private readonly Detour detour;
    private readonly double step;
    private readonly double width;

    /// <summary>Refuses a detour that no solver or sampler could be trusted with, at a link that shows why.</summary>
    public DetourSurvey(Detour detour, double step)
    {
        this.detour = detour;
        this.step = step;
        width = Math.Sqrt(step);
        Crossing[] links = [.. Links()];
        Array.ForEach(links, RequireSymmetric);
        RequireNoPole();
        RequireShortReach(links);
        RequireNoAngleAtTheCentre(links);
        leastPrecise = new(() => Links().MaxBy(detour.RoundingOfWeight)!);
    }

    /// <summary>
    /// About how far the digits that the formula loses can move a low level. Such a level spends a share of about
    /// 0.3 √ε of its links on crossing.
    /// </summary>
    public double RoundingOfLevel => 0.3 * width * detour.RoundingOfWeight(leastPrecise.Value) / step;

    private double Reach => DetourKinetic.WidthsOfReach * width;

    /// <summary>Refuses a formula that loses so many digits in doubles that no result could be trusted.</summary>
    public void RequirePrecision()
    {
        if (RoundingOfLevel > LargestRoundingOfLevel)
        {
            throw Detour.Refusal(
                "cannot be evaluated in doubles, so write it so that no large terms cancel",
                leastPrecise.Value,
                $"its rounding may reach {detour.RangeAt(leastPrecise.Value).Error:0.#e0}"
            );
        }
    }

    /// <summary>A link at which the weight changes faster than the solvers' grids can follow; null if none.</summary>
    public Crossing? Abruptness()
    {
        // The weight of the mirror changes by less than 0.01 over this distance, which is about the finest spacing.
        const double LargestChange = 0.25;
        double nudge = width / 100;
        double Change(Crossing link)
        {
            Crossing deeper = link with { R1 = Math.Max(link.R1 - nudge, 0) };
            Crossing turned = link with { Cos = Math.Cos(Math.Acos(link.Cos) + nudge / Ball.Radius) };
            double measure = link.R1 * link.R2 / (Ball.Radius * Ball.Radius);
            double here = Weight(link);
            return measure * Math.Max(Math.Abs(Weight(deeper) - here), Math.Abs(Weight(turned) - here));
        }

        Crossing worst = Links().MaxBy(Change)!;
        return Change(worst) > LargestChange ? worst : null;
    }

    private void RequireShortReach(Crossing[] links)
    {
        Crossing heaviest = links.MaxBy(detour.LogWeight)!;
        if (Weight(heaviest) > LargestWeight)
        {
            double squared = heaviest.ChordSquared + detour.At(heaviest);
            throw Detour.Refusal(
                FormattableString.Invariant($"must not give a crossing a weight above {LargestWeight}"),
                heaviest,
                $"it makes the squared distance {squared:G4}"
            );
        }

        Crossing? far = links.Where(link => Math.Sqrt(link.ChordSquared) > Reach - 1e-9).MaxBy(detour.LogWeight);
        if (far is not null && Weight(far) > NegligibleWeight)
        {
            throw Detour.Refusal(
                FormattableString.Invariant($"must not let the weight reach farther than the solvers look, {Reach:G3}"),
                far,
                $"the ends are {Math.Sqrt(far.ChordSquared):G3} apart, and the weight is still {Weight(far):G2}"
            );
        }
    }

    private void RequireNoAngleAtTheCentre(Crossing[] links)
    {
        double ChangeWithAngle(Crossing link) => Math.Abs(Weight(link) - Weight(link with { Cos = 1 }));
        Crossing central = links.Where(link => link.R2 == 0).MaxBy(ChangeWithAngle)!;
        if (ChangeWithAngle(central) > AngleAtTheCentre)
        {
            throw Detour.Refusal(
                "must not depend on c at the centre, which has no angle",
                central,
                $"the weight is {Weight(central):G3}, and at c = 1 it is {Weight(central with { Cos = 1 }):G3}"
            );
        }
    }

    private double Weight(Crossing link) => Math.Exp(detour.LogWeight(link));

    // Each has r₁ ≥ r₂. Some end just where the solvers stop looking.
    private IEnumerable<Crossing> Links()
    {
        double[] depths = [0, 0.5, 1, 2, 3, 4, 6, 9, 15];
        double[] chords = [2 * width, 5 * width, Reach];
        IEnumerable<double> evenRadii = Enumerable.Range(0, 26).Select(i => i / 8.0);
        double[] radii = [.. depths.Select(depth => Ball.Radius - depth * width).Where(r => r > 0).Concat(evenRadii)];
        foreach (double r1 in radii)
        {
            foreach (double r2 in radii.Append(r1 - Reach).Where(r => r >= 0 && r <= r1))
            {
                double CosineAt(double chord) => Ball.CosineOfChord(r1, r2, chord);
                double[] cosines = [1, 0.9, 0.5, 0, -0.5, -1, .. chords.Select(CosineAt)];
                foreach (double cos in cosines.Where(cos => Math.Abs(cos) <= 1))
                {
                    yield return new(r1, r2, cos, step);
                }
            }
        }
    }

    private void RequireSymmetric(Crossing link)
    {
        double value = detour.At(link);
        double swapped = detour.At(link with { R1 = link.R2, R2 = link.R1 });
        if (Math.Abs(value - swapped) > Asymmetry * (1 + Math.Abs(value)))
        {
            throw Detour.Refusal(
                "must be symmetric in r1 and r2",
                link,
                $"it is {value:G12}, and with the radii exchanged {swapped:G12}"
            );
        }
    }

    // A pole lies between the points of any grid. But it fills a surface, which is likely to meet one of these lines.
    private void RequireNoPole()
    {
        const double R = Ball.Radius;
        Func<double, Crossing>[] lines =
        [
            t => new(R * t, R * t, 1, step),
            t => new(R, R * t, 1, step),
            t => new(R * t, 0, 1, step),
            t => new(R, R, 2 * t - 1, step),
            t => new(R * t, R * (1 - t), 2 * t - 1, step),
        ];
        foreach (Func<double, Crossing> line in lines)
        {
            double Size(double t) => Math.Abs(detour.At(line(Math.Clamp(t, 0, 1))));
            foreach (double t in detour.Suspects(line))
            {
                if (Size(t) > PoleHeight * (1 + Math.Min(Size(t - 1e-6), Size(t + 1e-6))))
                {
                    throw Detour.Refusal("must be finite", line(t), $"it has a pole");
                }
            }
        }
    }
}
