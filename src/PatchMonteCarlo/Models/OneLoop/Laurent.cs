using System.Numerics;

namespace PatchMonteCarlo.Models.OneLoop;

/// <summary>A quantity in d = 3 - 2e dimensions, as e → 0: Residue / e + FinitePart.</summary>
internal readonly record struct Laurent(double Residue, double FinitePart)
{
    public static Laurent operator +(Laurent a, Laurent b) => new(a.Residue + b.Residue, a.FinitePart + b.FinitePart);

    /// <summary>The product with an analytic function of d, whose slope times the pole joins the finite part.</summary>
    public Laurent Times(Func<Complex, Complex> factor)
    {
        // At e = ih the factor is f + ih df/de + O(h²). That gives the slope without a difference, so h can be tiny.
        const double H = 1e-20;
        Complex e = new(0, H);
        Complex nearby = factor(3 - 2 * e);
        double value = nearby.Real;
        double slope = nearby.Imaginary / H;
        return new(value * Residue, value * FinitePart + slope * Residue);
    }
}
