using System.Numerics;
using PatchMonteCarlo.Expressions;

namespace PatchMonteCarlo.Proofs;

/// <summary>Cell number Index of the 2^Depth equal cells from r = 0 to π. Within it, r = Left + s × Width.</summary>
internal readonly record struct Cell(int Depth, BigInteger Index)
{
    public RealBall Width => BallMath.Pi.TimesTwoTo(-Depth);

    public RealBall Left => (BallMath.Pi * Index).TimesTwoTo(-Depth);

    public bool IsAtTheCentre => Index.IsZero;

    public (Cell Inner, Cell Outer) Halves => (new(Depth + 1, 2 * Index), new(Depth + 1, 2 * Index + 1));
}

/// <summary>
/// Polynomials that stand for a potential on cells, each to within one error. The potential includes l(l + 1)/2r²,
/// except on a cell at the centre.
/// </summary>
/// <param name="degree">That of the polynomials.</param>
/// <param name="error">The most by which one may be off.</param>
internal sealed class PotentialCells(Expression formula, int l, int degree, RealBall error)
{
    private readonly Memo<Cell, RealBall[]?> polynomials = new(cell =>
        TaylorPolynomial(formula, l, cell, degree, error) ?? Constant(formula, l, cell, error)
    );

    /// <summary>The coefficients of the powers of s; null if none is proved to be close enough on this cell.</summary>
    public RealBall[]? PolynomialOn(Cell cell) => polynomials[cell];

    /// <summary>What keeps the formula from having values on a cell, or else from being a polynomial there.</summary>
    public string ObstacleOn(Cell cell) =>
        UndecidedException.ReasonAgainst(() => FormulaSeries.Of(formula, Taylor.Line(0, Whole(cell), 0)))
            is string reason
            ? $"the potential is not shown to be real and defined: {reason}"
            : "the potential is too steep, or not provably smooth";

    /// <summary>
    /// Why no halving of a cell could help: not even the value at its outer end is known well enough. Null if it is.
    /// </summary>
    public string? FaultAtTheEndOf(Cell cell)
    {
        void Evaluate()
        {
            RealBall value = FormulaSeries.Of(formula, Taylor.Line(0, cell.Left + cell.Width, 0))[0];
            UndecidedException.Unless((value - value.Middle).Magnitude.IsBelow(error), "too few digits are left");
        }

        return UndecidedException.ReasonAgainst(Evaluate);
    }

    // By Lagrange, the rest is the next coefficient at some point of the cell, times a power of s ≤ 1.
    private static RealBall[]? TaylorPolynomial(Expression formula, int l, Cell cell, int degree, RealBall error)
    {
        if (Expanded(formula, l, cell, Whole(cell), degree + 1)?[degree + 1].Magnitude.IsBelow(error) != true)
        {
            return null;
        }

        Taylor? atTheLeft = Expanded(formula, l, cell, cell.Left, degree);
        return atTheLeft is null ? null : [.. Enumerable.Range(0, degree + 1).Select(k => atTheLeft[k])];
    }

    // This needs no derivative, so it serves on a tiny cell around a kink.
    private static RealBall[]? Constant(Expression formula, int l, Cell cell, RealBall error) =>
        Expanded(formula, l, cell, Whole(cell), degree: 0)?[0] is RealBall values
        && (values - values.Middle).Magnitude.IsBelow(error)
            ? [values.Middle]
            : null;

    private static RealBall Whole(Cell cell) => RealBall.Hull(cell.Left, cell.Left + cell.Width);

    // The series in s around each radius in a ball; null if it is undecided.
    private static Taylor? Expanded(Expression formula, int l, Cell cell, RealBall around, int degree)
    {
        try
        {
            var r = Taylor.Line(degree, around, cell.Width);
            Taylor v = FormulaSeries.Of(formula, r);
            return cell.IsAtTheCentre || l == 0 ? v : v + r.Constant(l * (l + 1) / 2) / r / r;
        }
        catch (UndecidedException)
        {
            return null;
        }
    }
}
