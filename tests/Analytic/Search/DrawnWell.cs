using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Sampling;
using static System.FormattableString;

namespace PatchMonteCarlo.Tests.Analytic;

/// <summary>A potential that is hard to solve, as a formula for the solver and as a function for its judge.</summary>
internal sealed record DrawnWell(string Formula, Func<double, double> At, int L, Sector Sector, double B)
{
    /// <summary>The well with this place in a fixed sequence, in which five shapes take turns.</summary>
    /// <param name="index">The place.</param>
    /// <param name="deepest">The largest depth.</param>
    /// <param name="highestL">The largest angular momentum.</param>
    public static DrawnWell Draw(int index, double deepest, int highestL)
    {
        RandomSequence random = new(seed: 1, index);
        double Between(double from, double to) => Math.Round(from + (to - from) * random.Uniform(), 3);
        double Scale(double from, double to) => Math.Round(from * Math.Pow(to / from, random.Uniform()), 4);

        double d = Scale(deepest / 1e4, deepest);
        double w = Scale(0.01, 0.4);
        double c = random.Uniform() < 0.3 ? 0 : Between(0, Math.PI);
        double other = Between(0.3, 2.9);
        double kink = Scale(1e-4, 0.1);
        (string Formula, Func<double, double> At) shape = (index % 5) switch
        {
            0 => (Invariant($"-{d}*exp(-((r-{c})/{w})^2)"), r => -d * Math.Exp(-Square((r - c) / w))),
            1 => (Invariant($"-{d}/(1+exp((r-{other})/{w}))"), r => -d / (1 + Math.Exp((r - other) / w))),

            // A narrow well beside a wide one, and two that are alike.
            2 => (
                Invariant($"-{d}/cosh((r-{c})/{w})^2-{d}/2*exp(-4*(r-{other})^2)"),
                r => -d / Square(Math.Cosh((r - c) / w)) - d / 2 * Math.Exp(-4 * Square(r - other))
            ),
            3 => (Invariant($"{d}*((r-1)*(r-{other}))^2"), r => d * Square((r - 1) * (r - other))),
            _ => (
                Invariant($"{w}*(r-{c})^2+{kink}*abs(r-{other})"),
                r => w * Square(r - c) + kink * Math.Abs(r - other)
            ),
        };

        int l = random.Uniform() < 0.35 ? 0 : (int)Scale(1, highestL);
        Sector sector = random.Uniform() < 0.3 ? Sector.Antisymmetric : Sector.Symmetric;
        double b = random.Uniform() < 0.2 ? -Scale(1, 1e6) : Between(-5, 10);
        return new(shape.Formula, shape.At, l, sector, b);
    }

    public override string ToString() => Invariant($"{Formula}, l = {L}, {Sector}, b = {B}");

    private static double Square(double x) => x * x;
}
