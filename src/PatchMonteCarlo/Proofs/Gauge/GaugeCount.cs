using System.Runtime.InteropServices;

namespace PatchMonteCarlo.Proofs.Gauge;

/// <summary>What a count starts from. A poor choice gives a count that is too high, or none.</summary>
/// <param name="Rho">ρ, the energy below which levels are counted.</param>
/// <param name="Functions">Nearly orthonormal ones, which about span the kinetic levels below Λ.</param>
internal sealed record Ceiling(double Rho, double Lambda, IEnumerable<IReadOnlyDictionary<Term, double>> Functions);

/// <summary>Bounds how many levels of a sector lie below ρ. See "The count" in docs/derivations/su2-proof.md.</summary>
internal static class GaugeCount
{
    public static int AtMost(GaugeHamiltonian h, GaugeSector sector, Ceiling ceiling, CancellationToken stop) =>
        NegativeEigenvalues(Bound(h, sector, ceiling, stop).S, stop);

    /// <summary>δ, and the lower triangle of S.</summary>
    public static (double Delta, Interval[][] S) Bound(
        GaugeHamiltonian h,
        GaugeSector sector,
        Ceiling ceiling,
        CancellationToken stop = default
    )
    {
        var (rho, lambda, proposals) = ceiling;

        // The three matrices are symmetric. Row i holds their entries up to the diagonal.
        List<Interval[]> g = [];
        List<Interval[]> b = [];
        List<Interval[]> c = [];
        Family functions = new();
        Family images = new();
        Interval kineticTrace = 0;
        foreach (Polynomial f in proposals.Select(sector.FunctionOf))
        {
            stop.ThrowIfCancellationRequested();
            Polynomial image = h.Less(rho, f);
            functions.Add(f);
            images.Add(image);
            g.Add(functions.DotEach(f));
            b.Add(functions.DotEach(image));
            c.Add(images.DotEach(image));
            kineticTrace += f.Dot(h.Kinetic(f));
        }

        Interval eta = LargestRowSumLessOne(Whole(g));
        UndecidedException.Unless(eta.IsBelow(1), "the proposed functions are far from orthonormal");

        Interval leastTrace = (Interval)lambda * (g.Count + 1) - sector.Shortfall(lambda, h.Mass);
        double delta = (leastTrace - kineticTrace / (1 - eta) + h.LeastPotential() - rho).Low;
        UndecidedException.Unless(delta > 0, "the proposed functions leave out a low kinetic level");

        Interval[][] wholeB = Whole(b);
        var s = new Interval[g.Count][];
        for (int i = 0; i < s.Length; i++)
        {
            stop.ThrowIfCancellationRequested();
            s[i] = new Interval[i + 1];
            for (int j = 0; j <= i; j++)
            {
                s[i][j] = b[i][j] - (c[i][j] - Dot(wholeB[i], wholeB[j]) / (1 + eta)) / delta;
            }
        }

        return (delta, s);
    }

    /// <summary>By Sylvester's law, as many as there are negative pivots. It overwrites the lower triangle.</summary>
    public static int NegativeEigenvalues(Interval[][] s, CancellationToken stop = default)
    {
        int negative = 0;
        for (int k = 0; k < s.Length; k++)
        {
            stop.ThrowIfCancellationRequested();
            Interval pivot = s[k][k];
            UndecidedException.Unless(pivot.IsPositive || pivot.IsBelow(0), "the sign of a pivot is lost in rounding");
            negative += pivot.IsPositive ? 0 : 1;
            Interval[] column = [.. s.Select(row => row.Length > k ? row[k] : 0)];
            for (int i = k + 1; i < s.Length; i++)
            {
                Interval factor = column[i] / pivot;
                for (int j = k + 1; j <= i; j++)
                {
                    s[i][j] -= factor * column[j];
                }
            }
        }

        return negative;
    }

    /// <summary>η: no row of G - 1 has a larger sum of absolute values.</summary>
    public static double LargestRowSumLessOne(Interval[][] g)
    {
        double largest = 0;
        for (int i = 0; i < g.Length; i++)
        {
            Interval sum = 0;
            for (int j = 0; j < g.Length; j++)
            {
                sum += (g[i][j] - (i == j ? 1 : 0)).Magnitude;
            }

            largest = Math.Max(largest, sum.High);
        }

        return largest;
    }

    private static Interval[][] Whole(List<Interval[]> lower) =>
        [.. lower.Select((row, i) => row.Concat(lower.Skip(i + 1).Select(later => later[i])).ToArray())];

    private static Interval Dot(Interval[] x, Interval[] y)
    {
        Interval sum = 0;
        for (int k = 0; k < x.Length; k++)
        {
            sum += x[k] * y[k];
        }

        return sum;
    }

    /// <summary>Functions, filed under their terms. Most pairs of them share few.</summary>
    private sealed class Family
    {
        private readonly Dictionary<Term, List<(int Function, Interval Amplitude)>> holders = [];
        private int count;

        public void Add(Polynomial f)
        {
            foreach (var (term, amplitude) in f.Terms)
            {
                (CollectionsMarshal.GetValueRefOrAddDefault(holders, term, out _) ??= []).Add((count, amplitude));
            }

            count++;
        }

        /// <summary>The scalar product of each function so far with another.</summary>
        public Interval[] DotEach(Polynomial other)
        {
            var products = new Interval[count];
            foreach (var (term, amplitude) in other.Terms)
            {
                Interval weighted = amplitude / term.Weight;
                foreach (var (function, own) in holders.GetValueOrDefault(term) ?? [])
                {
                    products[function] += own * weighted;
                }
            }

            return products;
        }
    }
}
