using System.Runtime.CompilerServices;
using PatchMonteCarlo.Expressions;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Models;

/// <summary>
/// A particle of unit mass in two patches. Its states are <c>A1</c> and <c>A2</c>, the first two symmetric l = 0
/// levels above the ground state; <c>e</c>, the lowest antisymmetric level; and <c>p</c>, the lowest with l = 1.
/// </summary>
public sealed class ToyModel : Model
{
    /// <summary>The most characters of a formula for the potential.</summary>
    public const int LongestFormula = ExpressionParser.MaxLength;

    private const int Size = 6;
    private const int Core = 5;

    // Paths tunnel through a barrier with this exponent about once in a hundred attempts.
    private const double HighBarrier = 2.5;

    // A formula is slow to evaluate, so its height is tabulated, and checked at its suspect radii. A function is not:
    // it may have jumps, and does not tell where.
    private readonly PotentialTable? table;

    /// <summary>The paper's free particle.</summary>
    public ToyModel()
        : base(
            1,
            1,
            [
                new(["A1", "A2"], Size, Core, [0], HasVacuum: true),
                new(["e"], Size, Core, [1]),
                new(["p"], Size, Core, [0, 0, 0]),
            ]
        )
    { }

    /// <summary>A particle in a central potential.</summary>
    /// <param name="potential">V(r) for r from 0 to π. It is called from several threads.</param>
    public ToyModel(Func<double, double> potential)
        : this(new CentralPotential(potential ?? throw new ArgumentNullException(nameof(potential))), null) { }

    private ToyModel(CentralPotential potential, int? mostCells)
        : this()
    {
        Central = potential;
        table = mostCells is int cells ? new(potential, cells) : null;
    }

    /// <summary>The formula of the potential, without blanks; null if the model was not parsed from one.</summary>
    public string? Formula { get; private init; }

    /// <summary>Null for the free particle.</summary>
    internal CentralPotential? Central { get; }

    internal override bool HasPotential => Central is not null;

    internal override double SquareTermBound => Central?.SquareTermBound() ?? 0;

    private protected override object Definition => Formula ?? Central ?? (object)typeof(ToyModel);

    /// <summary>A particle in the potential that a formula in r gives, such as <c>0.5*r^2 - exp(-r)</c>.</summary>
    /// <param name="potential">
    /// At most 1000 characters, with + - * / ^, <c>pi</c> and the usual functions. It must be finite and smooth from
    /// r = 0 to π.
    /// </param>
    public static ToyModel Parse(string potential)
    {
        ArgumentNullException.ThrowIfNull(potential);
        potential = Typography.Typed(potential);
        PotentialFormula formula = new(potential);
        CentralPotential central = new(formula.At) { Formula = formula, Suspects = [.. formula.Suspects()] };
        return new(central, PotentialTable.MostCells) { Formula = UserFormula.WithoutBlanks(potential) };
    }

    /// <summary>Such as "toy", or "toy, potential = 8*r^2".</summary>
    public override string ToString() => HasPotential ? $"toy, potential = {Formula ?? "a function"}" : "toy";

    internal override void RequirePrecision() => Central?.RequirePrecision();

    internal override bool HasTwoPhases(double step, double b) => Central?.Barrier(b) > HighBarrier;

    internal override bool IsTooSteepFor(double step) => Central?.IsTooSteepFor(step) ?? false;

    internal override T Potential<T>(ReadOnlySpan<Point<T>> slice)
    {
        if (Central is null)
        {
            return 0;
        }

        T radii = T.Sqrt(slice[0].Dot(slice[0]));
        Span<double> values = stackalloc double[T.Lanes];
        for (int lane = 0; lane < T.Lanes; lane++)
        {
            // A proposal beyond the wall is refused whatever its potential.
            double r = double.MinNative(radii[lane], Ball.Radius);
            values[lane] = table is null ? Central.Height(r) : table.HeightAt(r);
        }

        return T.FromLanes(values);
    }

    internal override void Operators<T>(ReadOnlySpan<Point<T>> slice, Span<T> values)
    {
        var shapes = WallShapes<T>.Of(slice[0]);
        T flat = 2.0 * shapes.Flat - 1.0;
        Chebyshev(1.0, flat, values);
        Chebyshev(shapes.Node, 2.0 * shapes.Node - 1.0, values[Size..]);
        Chebyshev(shapes.Vector.X, flat, values[(2 * Size)..]);
        Chebyshev(shapes.Vector.Y, flat, values[(3 * Size)..]);
        Chebyshev(shapes.Vector.Z, flat, values[(4 * Size)..]);
    }

    private protected override Model WithGradientTerm(double weight)
    {
        if (Central is not { } v)
        {
            return this;
        }

        try
        {
            CentralPotential corrected = new(r => v.At(r) + weight * Math.Pow(v.Slope(r), 2))
            {
                Formula = v.Formula,
                Suspects = v.Suspects,
            };

            // A term that needs a finer table is no small correction. It may hide a pole, as that of sqrt(r) does.
            return new ToyModel(corrected, table is null ? null : PotentialTable.Cells);
        }
        catch (InputException)
        {
            // The potential itself has been accepted.
            throw new InputException(
                "action",
                "must be primitive for this potential: the corrected action adds the square of its gradient, "
                    + "which is too steep or too rough"
            );
        }
    }

    // factor × T_k(x): the same span as powers of x, and far better conditioned.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Chebyshev<T>(T factor, T x, Span<T> values)
        where T : struct, IReal<T>
    {
        T before = values[0] = factor;
        T last = values[1] = factor * x;
        for (int k = 2; k < Size; k++)
        {
            values[k] = 2.0 * x * last - before;
            (before, last) = (last, values[k]);
        }
    }
}
