using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;
using KeptRow = System.Collections.Generic.Dictionary<double, System.Runtime.CompilerServices.InlineArray8<double>>;

namespace PatchMonteCarlo.Kinetic;

/// <summary>
/// The weight W = exp(-ε T_kin) of one link of a path, inside a patch or across the wall. The transfer matrix has the
/// kernel K = W / (2πε)^{3/2}, equation (8).
/// </summary>
/// <remarks>
/// A term of your own must be symmetric in r₁ and r₂, safe to call from several threads, and fall at least about as
/// fast as the free Gaussian exp(-|r₁ - r₂|²/2ε): the solvers do not look where that is below 1e-17.
/// </remarks>
public abstract class KineticTerm
{
    // The phase of P_l, about five periods, that a panel of twenty nodes integrates to rounding.
    private const double PhasePerPanel = 30;

    // The solvers want both sectors and several l at the same radii, so that many waves are integrated together.
    private const int WavesAtOnce = 8;

    private static readonly Memo<int, Quadrature> UnitRules = new(panels => Quadrature.Uniform(0, 1, panels));

    // By the outer radius and then the inner one. A matrix is filled row by row, so its look-ups stay in the cache.
    private readonly Memo<(double Outer, int Highest, int Panels), KeptRow> keptWaves = new(_ => []);

    /// <summary>Makes a term for the time step ε, from 1e-5 to 2.</summary>
    protected KineticTerm(double step)
    {
        Step = Inputs.Step.Check(step);
        Normalisation = Math.Pow(2 * Math.PI * step, 1.5);
    }

    /// <summary>The time step ε.</summary>
    public double Step { get; }

    /// <summary>The length at which the free Gaussian has fallen to exp(-40.5) = 3e-18.</summary>
    internal virtual double Reach => 9 * Math.Sqrt(Step);

    /// <summary>Whether W has creases, which a quadrature must take care of. Assumed of an unknown term.</summary>
    internal virtual bool HasCreases => true;

    /// <summary>Which term this is, apart from its step. A user's own is known by its type.</summary>
    internal virtual TermSpec Spec => TermSpec.Own(GetType().ToString(), _ => this);

    /// <summary>About how far the rounding of a typed formula can move a low level.</summary>
    internal virtual double RoundingOfLevel => 0;

    /// <summary>W / K.</summary>
    internal double Normalisation { get; }

    /// <summary>The weight of a link between two points.</summary>
    /// <param name="r1">The radius of one point, from 0 to π.</param>
    /// <param name="r2">The radius of the other.</param>
    /// <param name="cos">The cosine of the angle between them.</param>
    /// <param name="crossing">Whether they lie in different patches.</param>
    public double Weight(double r1, double r2, double cos, bool crossing) =>
        Evaluate(
            Require.InRange(r1, 0, Ball.Radius, nameof(r1)),
            Require.InRange(r2, 0, Ball.Radius, nameof(r2)),
            Require.InRange(cos, -1, 1, nameof(cos)),
            crossing
        );

    /// <summary>Refuses a typed formula that doubles cannot evaluate.</summary>
    internal virtual void RequirePrecision() { }

    /// <summary>A term with the same weights that is quick enough for a simulation.</summary>
    internal virtual KineticTerm ForSampling() => this;

    /// <summary>
    /// The kernel r₁ r₂ 2π ∫ K P_l(c) dc that acts on u = rψ at angular momentum l. Where it has no closed form it is
    /// integrated on <paramref name="panels"/> panels.
    /// </summary>
    internal virtual Func<double, double, double> RadialKernel(int l, bool crossing, int panels) =>
        (r1, r2) => PartialWaves(r1, r2, crossing, highest: l, panels)[l];

    /// <summary>The weight exp(-|r₁ - r₂|²/2ε) of a free particle in flat space.</summary>
    internal double FreeWeight(double r1, double r2, double cos) =>
        Math.Exp(-Ball.ChordSquared(r1, r2, cos) / (2 * Step));

    /// <summary>The radial kernel of <see cref="FreeWeight"/>, for any two radii.</summary>
    internal double FreeRadialKernel(int l, double r1, double r2) => GaussianWave(l, r1, r2, FreeWeight(r1, r2, 1));

    /// <summary><see cref="Weight"/> for arguments that have been checked.</summary>
    protected abstract double Evaluate(double r1, double r2, double cos, bool crossing);

    /// <summary>The radial kernel of a weight that falls with the angle as the free one, from its value at 0.</summary>
    private protected double GaussianWave(int l, double r1, double r2, double aligned) =>
        4 * Math.PI * r1 * r2 * aligned * SphericalBessel.ScaledI(l, r1 * r2 / Step) / Normalisation;

    /// <summary>
    /// The radial kernel across the wall, for a term whose weights are costly. It is kept, so ask for it only in the
    /// layer at the wall.
    /// </summary>
    private protected double KeptWave(int l, double r1, double r2, int panels)
    {
        int highest = (l / WavesAtOnce + 1) * WavesAtOnce - 1;
        var (outer, inner) = (Math.Max(r1, r2), Math.Min(r1, r2));
        KeptRow row = keptWaves[(outer, highest, panels)];
        lock (row)
        {
            if (!row.TryGetValue(inner, out InlineArray8<double> band))
            {
                PartialWaves(outer, inner, crossing: true, highest, panels).AsSpan(^WavesAtOnce).CopyTo(band);
                row[inner] = band;
            }

            return band[l % WavesAtOnce];
        }
    }

    /// <summary>Replaces the cosines at the nodes of a rule for the angle by the weights.</summary>
    private protected virtual void ToWeights(double r1, double r2, Span<double> cosines, bool crossing)
    {
        foreach (ref double cos in cosines)
        {
            cos = Evaluate(r1, r2, cos, crossing);
        }
    }

    // The radial kernel at two radii, for each l up to the highest.
    private double[] PartialWaves(double r1, double r2, bool crossing, int highest, int panels)
    {
        // At the widest angle the chord has reached the Gaussian's range.
        double sinSquaredOfHalf = (Reach * Reach - (r1 - r2) * (r1 - r2)) / (4 * r1 * r2);
        double widest = 2 * Math.Asin(Math.Sqrt(Math.Clamp(sinSquaredOfHalf, 0, 1)));
        Quadrature unit = UnitRules[panels * (1 + (int)(highest * widest / PhasePerPanel))];

        Span<double> cosines = stackalloc double[unit.Nodes.Length];
        Span<double> factors = stackalloc double[unit.Nodes.Length];
        Span<double> weights = stackalloc double[unit.Nodes.Length];

        // A last bit depends on which angles share a vector, and TensorPrimitives would group them by their address.
        for (int i = 0; i < cosines.Length; i += Vector256<double>.Count)
        {
            var (sin, cos) = Vector256.SinCos(widest * Vector256.Create(unit.Nodes, i));
            sin.CopyTo(factors[i..]);
            cos.CopyTo(cosines[i..]);
        }

        cosines.CopyTo(weights);
        ToWeights(r1, r2, weights, crossing);
        TensorPrimitives.Multiply(factors, 2 * Math.PI * r1 * r2 / Normalisation * widest, factors);
        Blas.Multiply(factors, unit.Weights, factors);
        Blas.Multiply(factors, weights, factors);
        return Legendre.Moments(cosines, factors, highest);
    }
}
