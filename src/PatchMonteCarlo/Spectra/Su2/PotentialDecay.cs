using MathNet.Numerics;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Spectra.Su2;

/// <summary>
/// exp(-time (V - Lowest)) as a Chebyshev series. At one point of the grid, write time × V = least + z (1 + y), with y
/// from -1 to 1. Then exp(-z(1 + y)) = e^(-z) [I₀(z) + 2 Σ (-1)^k I_k(z) T_k(y)].
/// </summary>
internal sealed class PotentialDecay(GridPotential potential, double time)
{
    private const double Negligible = 1e-12;
    private const int MaxTerms = 2000;

    // Each z is rounded up to a power of this ratio, so that few series are needed.
    private const double Ratio = 1.1;
    private const double LeastZ = 1e-9;

    private static readonly Memo<double, double[]> Series = new(SeriesAt);

    private readonly Expansion[] expansions = [.. potential.Batches.Select(v => Expand(v, time, potential.Lowest))];

    // T_{k-1}(y) x, T_k(y) x, and y times the latter.
    private readonly Table<Sixteen> work = new(3, potential.Wedge[0].Length);

    /// <summary>Those of the longest series.</summary>
    public int Terms => expansions.Max(expansion => expansion.Series.Length);

    /// <summary>Multiplies x by the decay, in place.</summary>
    public void Apply(Span<double> x)
    {
        potential.Wedge.Load(x);
        for (int batch = 0; batch < expansions.Length; batch++)
        {
            Sum(expansions[batch], potential.Wedge[batch]);
        }

        potential.Wedge.Store(x);
    }

    private static Expansion Expand(GridPotential.Batch v, double time, double lowest)
    {
        double z = Math.Pow(Ratio, Math.Ceiling(Math.Log(Math.Max(time * v.Range / 2, LeastZ), Ratio)));
        double half = z / time;
        Sixteen OfLowest(Func<double, double> f) => Sixteen.FromLanes([.. v.Lowest.Select(f)]);
        GridPotential.Batch y = v with
        {
            Radial = OfLowest(least => -1 - least / half).Plus(1 / half, v.Radial),
            Factors = Array.ConvertAll(v.Factors, factor => factor * (1 / half)),
        };
        return new(y, OfLowest(least => Math.Exp(-time * (least - lowest))), Series[z]);
    }

    private static double[] SeriesAt(double z)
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

    private void Sum(Expansion expansion, Span<Sixteen> x)
    {
        var (y, front, series) = expansion;
        Span<Sixteen> image = work[2];
        work[1].Clear();
        for (int i = 0; i < x.Length; i++)
        {
            work[0][i] = front * x[i];
            x[i] = series[0] * work[0][i];
        }

        // T_k = 2y T_{k-1} - T_{k-2}, except that T₁ = y T₀. It takes the place of the one that is needed no more.
        for (int k = 1; k < series.Length; k++)
        {
            Span<Sixteen> next = work[k % 2];
            potential.Apply(y, work[(k - 1) % 2], image);
            double factor = k == 1 ? 1 : 2;
            for (int i = 0; i < x.Length; i++)
            {
                next[i] = (-1 * next[i]).Plus(factor, image[i]);
                x[i] = x[i].Plus(series[k], next[i]);
            }
        }
    }

    /// <summary>At the points of one batch: y, the factor exp(-least), and the coefficients of the T_k.</summary>
    private sealed record Expansion(GridPotential.Batch Y, Sixteen Front, double[] Series);
}
