using System.Runtime.InteropServices;

namespace PatchMonteCarlo.Proofs.Gauge;

/// <summary>A function of the three vectors: a sum of terms, each with an interval that holds its amplitude.</summary>
internal sealed class Polynomial
{
    private static readonly bool[] Both = [true, false];

    private readonly Dictionary<Term, Interval> amplitudes = [];

    public IEnumerable<KeyValuePair<Term, Interval>> Terms => amplitudes;

    public void Add(Term term, Interval amplitude) =>
        CollectionsMarshal.GetValueRefOrAddDefault(amplitudes, term, out _) += amplitude;

    public void Add(Interval factor, Polynomial other)
    {
        foreach (var (term, amplitude) in other.amplitudes)
        {
            Add(term, factor * amplitude);
        }
    }

    /// <summary>The scalar product. Different terms are orthogonal.</summary>
    public Interval Dot(Polynomial other)
    {
        Interval sum = 0;
        foreach (var (term, amplitude) in amplitudes)
        {
            sum += amplitude * other.amplitudes.GetValueOrDefault(term) / term.Weight;
        }

        return sum;
    }

    /// <summary>π² Σ ∇² of it.</summary>
    public Polynomial Laplacian()
    {
        Polynomial result = new();
        foreach (var (term, amplitude) in amplitudes)
        {
            for (int vector = 0; vector < 3; vector++)
            {
                Radial own = term[vector];
                for (int k = 0; k < own.N; k++)
                {
                    Radial lower = own with { N = k };
                    result.Add(term.With(vector, lower), amplitude * lower.Weight * (own.Slope - lower.Slope));
                }
            }
        }

        return result;
    }

    /// <summary>t² = r²/π² of one vector, times it.</summary>
    public Polynomial TimesSquare(int vector) => TimesT(vector, isUp: true).TimesT(vector, isUp: false);

    /// <summary>The scalar product of two different vectors, over π², times it.</summary>
    public Polynomial TimesScalarProduct(int i, int j)
    {
        Polynomial result = new();
        foreach (bool iIsUp in Both)
        {
            foreach (bool jIsUp in Both)
            {
                result.Add(1, TimesAngularFactor(i, iIsUp, j, jIsUp).TimesT(i, iIsUp).TimesT(j, jIsUp));
            }
        }

        return result;
    }

    // Multiplies only the radial part. The callers see to it that the harmonics go with the new l.
    private Polynomial TimesT(int vector, bool isUp)
    {
        Polynomial result = new();
        foreach (var (term, amplitude) in amplitudes)
        {
            Interval share = amplitude / term[vector].Weight;
            foreach (bool isFirst in Both)
            {
                var (radial, factor) = term[vector].PartOfStep(isUp, isFirst);
                if (factor != 0)
                {
                    result.Add(term.With(vector, radial), share * factor);
                }
            }
        }

        return result;
    }

    // The element of cos θ_ij from each term's harmonics to those with l_i and l_j one higher or lower.
    private Polynomial TimesAngularFactor(int i, bool iIsUp, int j, bool jIsUp)
    {
        Polynomial result = new();
        foreach (var (term, amplitude) in amplitudes)
        {
            // These are whole numbers far below 2^53, and so exact.
            double a = iIsUp ? term[i].L + 1 : -term[i].L;
            double b = jIsUp ? term[j].L + 1 : -term[j].L;
            double third = term[3 - i - j].L;
            double sigmaSquared = (a + b) * (a + b);
            double above = (sigmaSquared - third * third) * (sigmaSquared - (third + 1) * (third + 1));
            if (above != 0)
            {
                Interval size = Interval.Sqrt((Interval)above / ((4 * a * a - 1) * (4 * b * b - 1)));
                result.Add(term, amplitude * size * (iIsUp == jIsUp ? -0.5 : 0.5));
            }
        }

        return result;
    }
}
