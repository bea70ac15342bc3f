using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;
using static System.FormattableString;

namespace PatchMonteCarlo.Models;

/// <summary>
/// SU(2) gauge theory in a small volume: three colour vectors, each in its own two patches, so eight in all. The
/// potential and the states are in docs/derivations/su2-hamiltonian.md.
/// </summary>
public sealed class Su2Model : Model
{
    private readonly Su2Potential potential;
    private readonly Su2SlicePotential onSlices;

    /// <summary>Makes the model at a coupling from 0.5 to 5, by default with the published coefficients.</summary>
    public Su2Model(double g, Su2Coefficients? coefficients = null)
        : this(g, coefficients ?? new(), gradientWeight: 0) { }

    private Su2Model(double g, Su2Coefficients coefficients, double gradientWeight)
        : base(3, CheckedMass(g, coefficients), Su2Operators.Channels)
    {
        G = g;
        Coefficients = coefficients;
        Magnetic = (1 / (g * g) + coefficients.Alpha2) / 2;
        potential = new(coefficients, Magnetic, gradientWeight);
        onSlices = new(potential);
    }

    /// <summary>The coupling.</summary>
    public double G { get; }

    /// <summary>The one-loop coefficients.</summary>
    public Su2Coefficients Coefficients { get; }

    /// <summary>The factor of Σ |c_i × c_j|² at the centre.</summary>
    internal double Magnetic { get; }

    private protected override object Definition => (G, Coefficients);

    internal override double Stiffness => Mass * Magnetic;

    // The gradient term leaves out α₃ to α₅, so each keeps an a² error in proportion to itself.
    internal override double UncorrectedSquareTerm
    {
        get
        {
            // Round numbers. The exact masses from g = 1.1 to 4 have up to 2.4 times the size that they give.
            const double PerAlpha3 = 100;
            const double PerAlpha4 = 50;
            const double PerAlpha5 = 5;
            Su2Coefficients c = Coefficients;
            return PerAlpha3 * Math.Abs(c.Alpha3) + PerAlpha4 * Math.Abs(c.Alpha4) + PerAlpha5 * Math.Abs(c.Alpha5);
        }
    }

    /// <summary>Such as "su2, g = 1.4", and then each coefficient that is not the published one.</summary>
    public override string ToString()
    {
        var changed = Su2Coefficients.Parameters.Where(known => Coefficients.ValueOf(known.Name) != known.Default);
        return Invariant($"su2, g = {G}")
            + string.Concat(changed.Select(known => Invariant($", {known.Name} = {Coefficients.ValueOf(known.Name)}")));
    }

    // V falls along its valleys, and only the zero-point motion across them holds a path at the centre. A long slice
    // cuts that motion off, or an attractive wall outweighs it, and the valleys' far ends come down to the low levels.
    // Below about g = 1 the barrier on the way there stays high.
    internal override bool HasTwoPhases(double step, double b)
    {
        const double StiffnessJustBelowG1 = 0.55;
        const double LongSlice = 0.4;
        const double AttractiveWall = 0.5;
        return Stiffness > StiffnessJustBelowG1 && (step * Mass > LongSlice || b > AttractiveWall);
    }

    /// <inheritdoc cref="Su2Potential.At"/>
    internal Su2Form<T> PotentialAt<T>(T x1, T x2, T x3)
        where T : struct, IReal<T> => potential.At(x1, x2, x3);

    internal override T Potential<T>(ReadOnlySpan<Point<T>> slice) => onSlices.At(slice);

    internal override void Operators<T>(ReadOnlySpan<Point<T>> slice, Span<T> values) =>
        Su2Operators.Evaluate(slice, values);

    private protected override Model WithGradientTerm(double weight) => new Su2Model(G, Coefficients, weight);

    private static double CheckedMass(double g, Su2Coefficients coefficients)
    {
        Inputs.Coupling.Check(g);
        Su2Coefficient.Check(coefficients, g);
        return Math.Pow(g, -2) + coefficients.Alpha1;
    }
}
