using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Kinetic;

/// <summary>
/// The paper's improved kinetic term, (34): the exact propagator of a free particle in the two patches, for a chosen
/// boundary parameter b. It is a sum over the modes of the ball, slow to evaluate and with absolute rounding noise of
/// a few 1e-15; <see cref="Tabulate"/> makes it quick.
/// </summary>
public sealed class ImprovedKinetic : KineticTerm
{
    // A mode with εE above this adds less than 1e-18.
    private const double LargestExponent = 42;

    // Indexed by l: the modes of both sectors.
    private readonly Term[][] terms;
    private readonly Lazy<TabulatedKinetic> table;

    /// <summary>Makes the term for a step from 0.05 to 2, and b from -5 to 2.</summary>
    public ImprovedKinetic(double step, double b = 0)
        : base(CheckedStep(step, b))
    {
        B = b;
        terms = TermsOf(step, b);
        table = new(() => new TabulatedKinetic(this, SplineGrid.For(step)));
    }

    /// <summary>The boundary parameter of the symmetric sector.</summary>
    public double B { get; }

    internal override bool HasCreases => false;

    internal override TermSpec Spec => TermSpec.ImprovedWith(B);

    /// <summary>The number of angular momenta in the sum.</summary>
    internal int Waves => terms.Length;

    /// <summary>The paper's tricubic spline table of this term, built on the first call.</summary>
    public KineticTerm Tabulate() => table.Value;

    internal override KineticTerm ForSampling() => Tabulate();

    internal override Func<double, double, double> RadialKernel(int l, bool crossing, int panels)
    {
        // A matrix asks for each of its radii once in every row.
        Memo<double, double[]> modesAt = new(r => Sample(l, mode => mode.Value(r)));
        return (r1, r2) => l < Waves ? r1 * r2 * ModeSum(l, modesAt[r1], modesAt[r2], crossing) : 0;
    }

    /// <summary>A number for each mode of angular momentum l, such as its value at some radius.</summary>
    internal double[] Sample(int l, Func<BallMode, double> sample) => Array.ConvertAll(terms[l], t => sample(t.Mode));

    /// <summary>The coefficient of P_l(c) in W, from the modes sampled at the two points.</summary>
    internal double LegendreCoefficient(int l, double[] first, double[] second, bool crossing) =>
        Normalisation * (2 * l + 1) / (4 * Math.PI) * ModeSum(l, first, second, crossing);

    /// <inheritdoc/>
    protected override double Evaluate(double r1, double r2, double cos, bool crossing)
    {
        double sum = 0;
        for (int l = 0; l < Waves; l++)
        {
            double[] atFirst = Sample(l, mode => mode.Value(r1));
            double[] atSecond = Sample(l, mode => mode.Value(r2));
            sum += Legendre.P(l, cos) * LegendreCoefficient(l, atFirst, atSecond, crossing);
        }

        // The true weight is positive; only rounding takes the sum below zero.
        return Math.Max(sum, 0);
    }

    private static double CheckedStep(double step, double b)
    {
        TermSpec.ImprovedWith(b).Check(step);
        return step;
    }

    // K(Δk) = (K_sym + (-1)^Δk K_anti) / 2; see docs/derivations/improved-kernel.md.
    private static Term[][] TermsOf(double step, double b)
    {
        IEnumerable<Term> Modes(int l, Wall wall, int crossingSign) =>
            BallMode
                .Of(l, wall)
                .TakeWhile(mode => step * mode.Energy < LargestExponent)
                .Select(mode => new Term(mode, Math.Exp(-step * mode.Energy) / 2, crossingSign));

        List<Term[]> waves = [];
        for (int l = 0; l <= Inputs.AngularMomentum.Max; l++)
        {
            Term[] wave = [.. Modes(l, Wall.Robin(b), +1), .. Modes(l, Wall.Dirichlet, -1)];
            if (wave.Length == 0)
            {
                return [.. waves]; // Every higher l has decayed too.
            }

            waves.Add(wave);
        }

        throw new ComputationException("The improved term's sum over l hit its cap.");
    }

    private double ModeSum(int l, double[] first, double[] second, bool crossing)
    {
        double sum = 0;
        for (int j = 0; j < first.Length; j++)
        {
            Term term = terms[l][j];
            int sign = crossing ? term.CrossingSign : 1;
            sum += sign * term.Decay * (first[j] * second[j]);
        }

        return sum;
    }

    private readonly record struct Term(BallMode Mode, double Decay, int CrossingSign);
}
