using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Models.OneLoop;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Tests.Analytic;

/// <summary>The coefficients that the one-loop sum derives.</summary>
public class OneLoopTests
{
    [Fact]
    public void OneLoopCoefficientsMatchThePublishedOnes()
    {
        // γ₅ is published with an error of 1e-7; the lattice sum below decides it.
        static double[] Gammas(Su2Coefficients c) => [c.Gamma1, c.Gamma2, c.Gamma3, c.Gamma4, c.Gamma5, c.Gamma6];
        Assert.All(
            Gammas(new()).Zip(Gammas(OneLoopSum.Derive())),
            pair => Expect.Relative(pair.First, pair.Second, 1e-7)
        );
    }

    [Fact]
    public void Gamma5MatchesTheDirectLatticeSum()
    {
        // The coefficient of C₁⁴C₂² in |p + C|, at x2 = p₁², y2 = p₂² and r2 = p².
        static double Term(double x2, double y2, double r2) =>
            (3 - (30 * x2 + 15 * y2) / r2 + (35 * x2 + 210 * y2) * x2 / (r2 * r2) - 315 * x2 * x2 * y2 / (r2 * r2 * r2))
            / (16 * Math.Pow(r2, 2.5));
        Estimate sum = DirectSum(p => 2 * Term(p.X * p.X, p.Y * p.Y, p.Length * p.Length), [32, 24, 16, 12, 8]);
        Expect.Relative(sum.Value, OneLoopSum.Derive().Gamma5, Tolerance.LongSum);
    }

    [Fact]
    public void DivergentCoefficientsMatchThePublishedOnes()
    {
        // One unit in the last published digit.
        Su2Coefficients published = new();
        Su2Coefficients derived = OneLoopSum.Derive();
        Expect.Close(published.Alpha1, derived.Alpha1, 1e-9);
        Expect.Close(published.Alpha2, derived.Alpha2, 1e-10);
    }

    [Fact]
    public void BothPolesAreTheBetaFunction()
    {
        const double Expected = -11 / (24 * Math.PI * Math.PI);
        Expect.Relative(Expected, DivergentCoefficients.Alpha1().Residue, Tolerance.Rounding);
        Expect.Relative(Expected, DivergentCoefficients.Alpha2().Residue, Tolerance.Rounding);
    }

    [Fact]
    public void AlphasMatchTheIndependentProgram()
    {
        // Half a unit in the last of its ten digits.
        Su2Coefficients derived = OneLoopSum.DeriveExtended();
        Expect.Close(2.181042966e-2, derived.Alpha1, 0.5e-11);
        Expect.Close(7.571458910e-3, derived.Alpha2, 0.5e-12);
        Expect.Close(1.113026610e-4, derived.Alpha3, 0.5e-13);
        Expect.Close(-2.147517599e-4, derived.Alpha4, 0.5e-13);
        Expect.Close(-1.277565180e-3, derived.Alpha5, 0.5e-12);
    }

    [Fact]
    public void OnlyTheExtendedSetHasTheThreeFurtherTerms() =>
        Assert.Equal(OneLoopSum.DeriveExtended() with { Alpha3 = 0, Alpha4 = 0, Alpha5 = 0 }, OneLoopSum.Derive());

    [Theory]
    [InlineData(1)] // Diverges like a power, which leaves no pole.
    [InlineData(3)] // Has a pole, so d - 3 counts.
    [InlineData(5)] // Converges.
    public void LatticeSumsKnowThatThereAreDAxes(int s)
    {
        // p² = Σ p_i² has d terms. Its square has d of the kind p₁⁴, and d(d - 1) of the kind p₁²p₂².
        Laurent plain = LatticeSum.Of(s);
        Laurent once = LatticeSum.Of(s + 2, n3: 1).Times(d => d);
        Laurent twice =
            LatticeSum.Of(s + 4, n1: 2).Times(d => d) + LatticeSum.Of(s + 4, n1: 1, n2: 1).Times(d => d * (d - 1));
        foreach (Laurent sum in new[] { once, twice })
        {
            Expect.Relative(plain.Residue, sum.Residue, Tolerance.Rounding);
            Expect.Relative(plain.FinitePart, sum.FinitePart, Tolerance.LongSum);
        }
    }

    [Theory]
    [InlineData(5)]
    [InlineData(7)]
    public void ConvergentLatticeSumMatchesTheDirectOne(int s)
    {
        Estimate direct = DirectSum(p => Math.Pow(p.Length, -s), halfWidths: [32, 24, 16, 12, 8]);
        Laurent sum = LatticeSum.Of(s);
        Assert.Equal(0, sum.Residue);
        Expect.Relative(direct.Value, sum.FinitePart, Tolerance.LongSum);
    }

    [Fact]
    public void SixTermsAreAllOfTheSixthOrder() =>
        Expect.Close(0, SixthOrderFit.To(new SixthOrderPotential().At).Residual, Tolerance.Rounding);

    [Fact]
    public void ResidualShowsATermOfAnotherFormWhateverItsSize()
    {
        // r₁⁶ alone is not symmetric in the three vectors, so far more than rounding must be left.
        static double Lopsided(Point<Real>[] c) => Math.Pow(c[0].Dot(c[0]).Value, 3);
        double residual = SixthOrderFit.To(Lopsided).Residual;
        Assert.InRange(residual, 0.01, 1);
        Expect.Relative(residual, SixthOrderFit.To(c => 1e-9 * Lopsided(c)).Residual, Tolerance.Rounding);
    }

    [Fact]
    public void SixthOrderGivesTheGammasOfTheValleys()
    {
        // The two routes share nothing but the quadrature rule.
        SixthOrderFit fit = SixthOrderFit.To(new SixthOrderPotential().At);
        Su2Coefficients valleys = OneLoopSum.Derive();
        Expect.Relative(valleys.Gamma4, fit.Gamma4, Tolerance.LongSum);
        Expect.Relative(valleys.Gamma5, fit.Gamma5, Tolerance.LongSum);
        Expect.Relative(valleys.Gamma6, fit.Gamma6, Tolerance.LongSum);
    }

    // The vectors are (1, 0, 0), (0, 1, 0) and (0, y, z). These three fields weigh α₃, α₄ and α₅ independently, which
    // no three fields of orthogonal vectors do.
    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 1)]
    [InlineData(1, 0)]
    public void ExtendedModelHasTheSixthOrderOfTheDiagonalisedModes(double y, double z)
    {
        Point<Real>[] Field(double x) => [new(x, 0, 0), new(0, x, 0), new(0, x * y, x * z)];
        Su2Model model = new(g: 1, OneLoopSum.DeriveExtended());

        // The energy is even in p₁ and in p, so its mean over the sign of p₃ is even in each component. Its series
        // converges only up to fields of the order of |p|, and is read well inside that.
        double OfMode(Mode p) =>
            SixthOrder(
                x => (ZeroPointEnergy(p, Field(x)) + ZeroPointEnergy(p with { Z = -p.Z }, Field(x))) / 2,
                reach: p.Length / 8
            );

        // Cubes this small and the polynomial each leave some 1e-10. The least α is 1e-4.
        Estimate direct = DirectSum(OfMode, halfWidths: [6, 5, 4, 3, 2]);
        Expect.Close(direct.Value, SixthOrder(x => model.Potential<Real>(Field(x)).Value, reach: 1), 2e-9);
    }

    [Fact]
    public void TheExtendedCoefficientsAreTheDerivedOnesToTenDigits()
    {
        Su2Coefficients derived = OneLoopSum.DeriveExtended();
        Assert.All(Su2Coefficient.All.Where(known => known.Parameter.Default == 0), known =>
            Expect.Relative(known.Get(derived), known.Get(Su2Coefficients.Extended), 5e-10)
        );
    }

    // Σ f(p) over p = 2πk ≠ 0, for an f that is even in each component and falls like 1/|p|⁵. Cubes of half-width
    // N + ½ then converge in powers of 1/(N + ½)².
    private static Estimate DirectSum(Func<Mode, double> f, int[] halfWidths)
    {
        double[] shells = new double[halfWidths.Max() + 1];
        for (int i = 0; i < shells.Length; i++)
        {
            for (int j = 0; j < shells.Length; j++)
            {
                for (int k = i + j == 0 ? 1 : 0; k < shells.Length; k++)
                {
                    int images = (1 + Math.Sign(i)) * (1 + Math.Sign(j)) * (1 + Math.Sign(k));
                    Mode p = new(2 * Math.PI * i, 2 * Math.PI * j, 2 * Math.PI * k);
                    shells[Math.Max(i, Math.Max(j, k))] += images * f(p);
                }
            }
        }

        return Richardson.AtZero(
            [.. halfWidths.Select(n => Math.Pow(n + 0.5, -2))],
            [.. halfWidths.Select(n => shells[..(n + 1)].Sum())]
        );
    }

    // The coefficient of x⁶ in an even function, from the polynomial in x² through its values at Chebyshev's nodes.
    private static double SixthOrder(Func<double, double> f, double reach)
    {
        const int Degree = 7;
        double[] nodes = [.. Enumerable.Range(0, Degree + 1).Select(n => Math.Sin(Math.PI / 2 * n / Degree))];
        double[] series = Fit.Polynomial([.. nodes.Select(u => u * u)], [.. nodes.Select(u => f(reach * u))], Degree);
        return series[3] / Math.Pow(reach, 6);
    }

    // ½ (Tr √W - Tr √P²), from the eigenvalues.
    private static double ZeroPointEnergy(Mode p, Point<Real>[] field)
    {
        // p + c·T, in the basis where T³ is diagonal. The library uses the Cartesian one.
        static Matrix<Complex> Momentum(double p, Point<Real> c)
        {
            Complex below = new Complex(c.X.Value, c.Y.Value) / Math.Sqrt(2);
            Complex above = Complex.Conjugate(below);
            Complex[,] entries =
            {
                { p + c.Z.Value, above, 0 },
                { below, p, above },
                { 0, below, p - c.Z.Value },
            };
            return CreateMatrix.DenseOfArray(entries);
        }

        static double TraceOfRoot(Matrix<Complex> m) =>
            m.Evd(Symmetricity.Hermitian).EigenValues.Sum(value => Math.Sqrt(value.Real));

        Matrix<Complex>[] momenta = [Momentum(p.X, field[0]), Momentum(p.Y, field[1]), Momentum(p.Z, field[2])];
        Matrix<Complex> square = momenta[0] * momenta[0] + momenta[1] * momenta[1] + momenta[2] * momenta[2];
        Matrix<Complex> w = CreateMatrix.Dense<Complex>(9, 9);
        for (int i = 0; i < 3; i++)
        {
            for (int j = 0; j < 3; j++)
            {
                w.SetSubMatrix(3 * i, 3 * j, i == j ? square : 2 * (momenta[i] * momenta[j] - momenta[j] * momenta[i]));
            }
        }

        return (TraceOfRoot(w) - TraceOfRoot(square)) / 2;
    }

    private readonly record struct Mode(double X, double Y, double Z)
    {
        public double Length => Math.Sqrt(X * X + Y * Y + Z * Z);
    }
}
