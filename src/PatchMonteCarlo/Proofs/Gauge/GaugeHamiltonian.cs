namespace PatchMonteCarlo.Proofs.Gauge;

/// <summary>H = K + V of docs/derivations/su2-hamiltonian.md, as it acts on polynomials.</summary>
/// <param name="coefficient">Gives each of alpha1 … alpha5 and gamma1 … gamma6 by its name.</param>
internal sealed class GaugeHamiltonian(double g, Func<string, double> coefficient)
{
    // The least value of V is sought in so many cells along each r². Fewer give a lower bound.
    private const int Cells = 48;

    private static readonly Interval PiSquared = Interval.Of(BallMath.Pi * BallMath.Pi);

    // Each vector k, with the other two.
    private static readonly (int K, int I, int J)[] Cycles = [(0, 1, 2), (1, 2, 0), (2, 0, 1)];

    private double? leastPotential;

    public Interval Mass => InverseSquare + Of("alpha1");

    private Interval InverseSquare => 1 / (Interval.Around(g) * Interval.Around(g));

    private Interval Magnetic => (InverseSquare + Of("alpha2")) / 2;

    /// <summary>K f, with K = -Σ ∇²/2M.</summary>
    public Polynomial Kinetic(Polynomial f)
    {
        Polynomial result = new();
        result.Add(-1 / (2 * Mass * PiSquared), f.Laplacian());
        return result;
    }

    /// <summary>(H - shift) f.</summary>
    public Polynomial Less(double shift, Polynomial f)
    {
        Polynomial result = Kinetic(f);
        result.Add(-shift, f);
        AddRadialPart(f, result);
        AddAngularPart(f, result);
        return result;
    }

    /// <summary>A number that V does not fall below anywhere in the three balls.</summary>
    public double LeastPotential() => leastPotential ??= LeastOverCells();

    private double LeastOverCells()
    {
        Interval[] cells = [.. Enumerable.Range(0, Cells).Select(i => PiSquared * new Interval(i + 0.5, 0.5) / Cells)];
        var monomials = Monomials().Select(powers => (Powers: powers, Factor: Gamma(powers))).ToArray();
        var (magnetic, alpha3, alpha4) = (Magnetic, Of("alpha3"), Of("alpha4"));
        Interval alpha5 = Math.Min(Of("alpha5").Low, 0);
        double LeastIn(Interval[] x)
        {
            Interval sum = 0;
            foreach (var (powers, factor) in monomials)
            {
                sum += factor * Power(x[0], powers[0]) * Power(x[1], powers[1]) * Power(x[2], powers[2]);
            }

            // S_ij lies between 0 and x_i x_j, and det² between 0 and x_k S_ij.
            foreach (var (k, i, j) in Cycles)
            {
                Interval ofPair = magnetic + 2 * alpha3 * (x[0] + x[1] + x[2]) + alpha4 * (x[i] + x[j]);
                sum += Math.Min((ofPair + alpha5 * x[k] / 3).Low, 0) * x[i] * x[j];
            }

            return sum.Low;
        }

        // V has the symmetry of the three radii. Unlike LINQ's minimum, this one would keep a NaN.
        var ordered =
            from a in Enumerable.Range(0, Cells)
            from b in Enumerable.Range(0, a + 1)
            from c in Enumerable.Range(0, b + 1)
            select LeastIn([cells[a], cells[b], cells[c]]);
        return ordered.Aggregate(Math.Min);
    }

    private static Interval Power(Interval x, int power) => power == 0 ? 1 : x * Power(x, power - 1);

    // The powers of r₁², r₂² and r₃² in each term that does not depend on the angles.
    private static IEnumerable<int[]> Monomials() =>
        from a in Enumerable.Range(0, 4)
        from b in Enumerable.Range(0, 4 - a)
        from c in Enumerable.Range(0, 4 - a - b)
        select new[] { a, b, c };

    private Interval Of(string name) => Interval.Around(coefficient(name));

    private Interval Gamma(int[] powers) =>
        powers.Order().ToArray() switch
        {
            [0, 0, 1] => Of("gamma1"),
            [0, 0, 2] => Of("gamma2"),
            [0, 1, 1] => Of("gamma3"),
            [0, 0, 3] => Of("gamma4"),
            [0, 1, 2] => Of("gamma5"),
            [1, 1, 1] => Of("gamma6"),
            _ => 0,
        };

    // Goes through the monomials in such an order that each is one t² times an earlier one.
    private void AddRadialPart(Polynomial f, Polynomial result)
    {
        void AddFrom(int[] powers, int firstVector, Polynomial monomial)
        {
            result.Add(Gamma(powers) * Power(PiSquared, powers.Sum()), monomial);
            for (int vector = firstVector; vector < 3 && powers.Sum() < 3; vector++)
            {
                int[] higher = [.. powers];
                higher[vector]++;
                AddFrom(higher, vector, monomial.TimesSquare(vector));
            }
        }

        AddFrom([0, 0, 0], firstVector: 0, f);
    }

    // With d_ij = c_i·c_j, S_ij = x_i x_j - d_ij² and det² = Σ x_k S_ij + 2 (d₁₂ d₂₃ d₃₁ - x₁ x₂ x₃).
    private void AddAngularPart(Polynomial f, Polynomial result)
    {
        bool isMinimal = coefficient("alpha3") == 0 && coefficient("alpha4") == 0 && coefficient("alpha5") == 0;
        Interval piToTheSixth = Power(PiSquared, 3);
        foreach (var (k, i, j) in Cycles)
        {
            Polynomial pair = f.TimesSquare(i).TimesSquare(j);
            pair.Add(-1, f.TimesScalarProduct(i, j).TimesScalarProduct(i, j));
            result.Add(Magnetic * Power(PiSquared, 2), pair);
            if (!isMinimal)
            {
                result.Add((2 * Of("alpha3") + Of("alpha4")) * piToTheSixth, pair.TimesSquare(i));
                result.Add((2 * Of("alpha3") + Of("alpha4")) * piToTheSixth, pair.TimesSquare(j));
                result.Add((2 * Of("alpha3") + Of("alpha5")) * piToTheSixth, pair.TimesSquare(k));
            }
        }

        if (!isMinimal)
        {
            Polynomial rest = f.TimesScalarProduct(0, 1).TimesScalarProduct(1, 2).TimesScalarProduct(2, 0);
            rest.Add(-1, f.TimesSquare(0).TimesSquare(1).TimesSquare(2));
            result.Add(2 * Of("alpha5") * piToTheSixth, rest);
        }
    }
}
