using MathNet.Numerics;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Spectra.Su2;

/// <summary>
/// exp(-time (V - Lowest)) as a Chebyshev series. Write V = centre + half y, with y from -1 to 1, and z = time × half.
/// Then exp(-z(1 + y)) = e^(-z) [I₀(z) + 2 Σ (-1)^k I_k(z) T_k(y)].
/// </summary>
internal sealed class PotentialDecay
{
    private const double Negligible = 1e-12;
    private const int MaxTerms = 2000;

    // A constant potential has no range to scale by.
    private const double LeastRange = 1e-9;

    private readonly GridPotential potential;
    private readonly double half;
    private readonly double[] series;

    // T_{k-1}(y) x, T_k(y) x, and V times the latter.
    private double[] previous;
    private double[] current;
    private readonly double[] image;

    public PotentialDecay(GridPotential potential, double time, int size)
    {
        this.potential = potential;
        half = Math.Max(potential.Highest - potential.Lowest, LeastRange) / 2;
        series = Series(time * half);
        previous = new double[size];
        current = new double[size];
        image = new double[size];
    }

    public int Terms => series.Length;

    /// <summary>Multiplies x by the decay, in place.</summary>
    public void Apply(double[] x)
    {
        Array.Clear(previous);
        x.CopyTo(current, 0);
        Array.Clear(x);
        Blas.AddScaled(x, series[0], current);
        for (int k = 1; k < series.Length; k++)
        {
            // T_k = 2y T_{k-1} - T_{k-2}, except that T₁ = y T₀.
            Advance(factorOfY: k == 1 ? 1 : 2);
            Blas.AddScaled(x, series[k], current);
        }
    }

    private static double[] Series(double z)
    {
        List<double> series = [];
        for (int k = 0; k < MaxTerms; k++)
        {
            double size = (k == 0 ? 1 : 2) * SpecialFunctions.BesselIScaled(k, z);
            if (size <= Negligible)
            {
                return [.. series];
            }

            series.Add(Wigner.Sign(k) * size);
        }

        throw new ComputationException($"The series for exp(-aMV) hit its cap of {MaxTerms} terms.");
    }

    private void Advance(int factorOfY)
    {
        potential.Apply(current, image);
        double centre = potential.Lowest + half;
        double factor = factorOfY / half;

        // The next vector takes the place of the one that is needed no more.
        Span<double> next = previous;
        ReadOnlySpan<double> now = current;
        ReadOnlySpan<double> vNow = image;
        for (int i = 0; i < next.Length; i++)
        {
            next[i] = factor * (vNow[i] - centre * now[i]) - next[i];
        }

        (previous, current) = (current, previous);
    }
}
