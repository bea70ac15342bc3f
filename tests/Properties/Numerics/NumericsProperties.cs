using System.Runtime.InteropServices;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Tests.Properties;

public class NumericsProperties
{
    [Law]
    public void BesselFunctionsAgreeWithMathNet(Unit order, Unit argument)
    {
        int l = order.Below(12);
        double x = Math.Pow(10, argument.In(-2, 2.5));
        double j = SpecialFunctions.SphericalBesselJ(l, x);
        double i = SpecialFunctions.BesselIScaled(l + 0.5, x) * Math.Sqrt(Math.PI / (2 * x));
        Expect.Close(j, SphericalBessel.J(l, x), Tolerance.LongSum * (x < l ? j : 1 / x));
        Expect.Relative(i, SphericalBessel.ScaledI(l, x), Tolerance.LongSum);

        // The quotient has poles and zeros, so it is tested as the angle whose tangent it is.
        double angle = Math.Atan2(x * SpecialFunctions.SphericalBesselJ(l + 1, x), j);
        double difference = angle - Math.Atan(SphericalBessel.Quotient(l, x * x));
        Expect.Close(0, Math.Sin(difference), Tolerance.Amplified * Math.Min(1, x * x));
        Expect.Relative(
            -x * SpecialFunctions.BesselIScaled(l + 1.5, x) / SpecialFunctions.BesselIScaled(l + 0.5, x),
            SphericalBessel.Quotient(l, -x * x),
            Tolerance.LongSum
        );

        double front = Enumerable.Range(1, l).Sum(k => Math.Log((2 * k + 1) / x));
        Expect.Close(front + Math.Log(i) + x, SphericalBessel.LogReduced(l, -x * x), Tolerance.LongSum);
        if (x <= Math.Max(1, l))
        {
            Expect.Close(front + Math.Log(j), SphericalBessel.LogReduced(l, x * x), Tolerance.LongSum);
        }
    }

    [Law(40)]
    public void VectorOperationsEqualTheirLoops(Numbers numbers, Unit size, Unit terms)
    {
        Func<int, double[]> next = numbers.Supply();
        int n = 1 + size.Below(14);
        double[] x = next(n);
        double[] y = next(n);
        double[] z = next(n);
        double[] result = [.. z];
        Expect.Close(x.Zip(y, (a, b) => a * b).Sum(), Blas.Dot(x, y), Tolerance.Rounding);
        Blas.AddScaled(result, 0.3, x);
        Assert.Equal(z.Zip(x, (c, a) => c + 0.3 * a), result);
        Blas.Multiply(x, y, result);
        Assert.Equal(x.Zip(y, (a, b) => a * b), result);
        Blas.AddProduct(result, z, x);
        Assert.Equal(x.Select((a, i) => a * y[i] + z[i] * a), result);
        x[0] += 2;
        Expect.Close(Math.Sqrt(x.Sum(a => a * a)), Blas.Normalise(x), Tolerance.Rounding);
        Expect.Close(1, x.Sum(a => a * a), Tolerance.Rounding);

        double[][] vectors = [.. Enumerable.Range(0, 1 + terms.Below(8)).Select(_ => next(n))];
        double[] factors = next(vectors.Length);
        Expect.AllClose(
            x.Select((_, i) => vectors.Zip(factors).Sum(term => term.Second * term.First[i])),
            Blas.Combine(vectors, factors),
            Tolerance.Rounding
        );
    }

    [Law(20)]
    public void SixteenNumbersActLaneByLane(Numbers numbers)
    {
        Func<int, double[]> next = numbers.Supply();
        var (x, y, z) = (next(Sixteen.Lanes), next(Sixteen.Lanes), next(Sixteen.Lanes));
        Sixteen result = (0.3 * Sixteen.FromLanes(x)).Plus(Sixteen.FromLanes(y), Sixteen.FromLanes(z));
        double[] lanes = [.. MemoryMarshal.Cast<Sixteen, double>([result])];
        Expect.AllClose(x.Select((a, i) => 0.3 * a + y[i] * z[i]), lanes, Tolerance.Rounding);
    }

    [Law(40)]
    public void AxisMapAndItsTwinMultiplyByTheMatrix(Numbers numbers, Unit from, Unit to, Unit height)
    {
        Func<int, double[]> next = numbers.Supply();
        int n = 1 + from.Below(4);
        int m = 1 + to.Below(26);
        int rows = 1 + height.Below(8);
        var matrix = Matrix<double>.Build.Dense(n, m, next(n * m));
        double[] tensor = next(n * rows);
        double[] plain = next(rows * m);
        double[] fast = next(rows * m);
        double[] expected = (Matrix<double>.Build.Dense(rows, n, tensor) * matrix).ToRowMajorArray();
        AxisMap map = new(matrix);
        map.ApplyPlainly(tensor, plain);
        Expect.AllClose(expected, plain, Tolerance.Rounding);
        Expect.AllClose(expected, map.Apply(tensor, ref fast).ToArray(), Tolerance.Rounding);
    }

    [Law(10)]
    public void SkylineMatrixActsLikeTheDenseOne(Numbers numbers)
    {
        const int N = 12;
        Func<int, double[]> next = numbers.Supply();
        double[][] rows =
        [
            .. Enumerable.Range(0, N).Select(i => next(1 + (int)(Math.Abs(next(1)[0]) * i))),
        ];
        double Entry(int i, int j) =>
            i < j ? Entry(j, i)
            : i - j < rows[i].Length ? rows[i][^(i - j + 1)]
            : 0;
        var dense = Matrix<double>.Build.Dense(N, N, Entry);
        var x = Vector<double>.Build.Dense(next(N));
        double[] values = SymmetricEigen.Of(dense).Values;
        double shift = values[^1] + 0.5;
        SkylineMatrix skyline = new(rows);
        Expect.AllClose(dense * x, skyline.Multiply([.. x]), Tolerance.Rounding);
        Expect.AllClose(
            (shift * Matrix<double>.Build.DenseIdentity(N) - dense).Solve(x),
            skyline.Resolvent(shift)!([.. x]),
            Tolerance.LongSum
        );
        Assert.Null(skyline.Resolvent(values[^1] - 1e-6));
    }

    [Law(3)]
    public void IterativeEigensolversFindTheEndsOfTheSpectrum(Numbers numbers)
    {
        const int N = 30;
        Func<int, double[]> next = numbers.Supply();
        var noise = Matrix<double>.Build.Dense(N, N, next(N * N));
        var matrix = Matrix<double>.Build.DenseDiagonal(N, N, i => 2 + 3.0 * i) + 0.2 * (noise + noise.Transpose());
        double[] values = SymmetricEigen.Of(matrix).Values;
        var inverse = matrix.Inverse();
        var top = Lanczos.Top(x => [.. inverse * Vector<double>.Build.Dense(x)], N, 2);
        Expect.AllClose(values[..2], top.Select(pair => 1 / pair.Value), Tolerance.LongSum);
        Expect.AllClose(
            top[1].Vector.Select(v => v * values[1]),
            matrix * Vector<double>.Build.Dense(top[1].Vector),
            Tolerance.Amplified
        );

        // The starting vectors must be independent.
        double[] Start(int k) => [.. next(N).Select((x, i) => i == k ? x + 4 : x)];
        double[][] vectors = [Start(0), Start(1), Start(2)];
        Expect.AllClose(values[..2], Lobpcg.Lowest(new Dense(matrix), vectors, 2)[..2], Tolerance.LongSum);
        Expect.Close(1, Math.Abs(Blas.Dot(vectors[1], top[1].Vector)), Tolerance.Amplified);
    }

    [Law(8)]
    public void SplineReproducesATricubicExactly(Unit x, Unit y, Unit z)
    {
        // S = p(x) p(y) q(z) + q(x) q(y) p(z). Along each axis the data are the values, then the two end slopes.
        static double P(double t, bool slope) => slope ? 3 * t * t - 2 : t * t * t - 2 * t + 1;
        static double Q(double t, bool slope) => slope ? 1 + 4 * t - 6 * t * t : t + 2 * t * t - 2 * t * t * t;
        static double S((double, bool) a, (double, bool) b, (double, bool) c) =>
            P(a.Item1, a.Item2) * P(b.Item1, b.Item2) * Q(c.Item1, c.Item2)
            + Q(a.Item1, a.Item2) * Q(b.Item1, b.Item2) * P(c.Item1, c.Item2);
        double[] across = [0, 0.2, 0.7, 1];
        double[] deep = [0, 0.4, 1];
        static (double, bool)[] Entries(double[] knots) =>
            [.. knots.Select(knot => (knot, false)), (0, true), (1, true)];
        var data = new double[6, 6, 5];
        for (int n = 0; n < data.Length; n++)
        {
            data[n / 30, n / 5 % 6, n % 5] = S(
                Entries(across)[n / 30],
                Entries(across)[n / 5 % 6],
                Entries(deep)[n % 5]
            );
        }

        SymmetricSpline spline = new(new(across), new(deep), data);
        Assert.Equal(8 * 10 * 3, spline.Size);
        foreach (double other in new[] { y.Value, 0.97 * x.Value, 1 })
        {
            Expect.Close(
                S((x.Value, false), (other, false), (z.Value, false)),
                spline.Value(x.Value, other, z.Value),
                Tolerance.Rounding
            );
        }
    }

    [Law(20)]
    public void SixJSymbolsAreOrthogonal(Unit first, Unit second, Unit third, Unit fourth)
    {
        int a = first.Below(5);
        int b = second.Below(5);
        int d = third.Below(5);
        int e = fourth.Below(5);
        int[] allowed =
        [
            .. Enumerable.Range(0, 9).Where(f => Wigner.IsTriangle(a, e, f) && Wigner.IsTriangle(d, b, f)),
        ];
        foreach (var (f, g) in allowed.SelectMany(_ => allowed, (f, g) => (f, g)))
        {
            double sum = Enumerable
                .Range(0, 9)
                .Sum(c => (2 * c + 1) * (2 * f + 1) * Wigner.SixJ(a, b, c, d, e, f) * Wigner.SixJ(a, b, c, d, e, g));
            Expect.Close(f == g ? 1 : 0, sum, Tolerance.LongSum);
        }

        // Gaunt's integral of three Legendre polynomials.
        double gaunt = Quadrature
            .Uniform(-1, 1, 1)
            .Integrate(x => Legendre.P(a, x) * Legendre.P(b, x) * Legendre.P(d, x));
        Expect.Close(gaunt / 2, Math.Pow(Wigner.ThreeJ(a, b, d), 2), Tolerance.Rounding);
    }

    private sealed class Dense(Matrix<double> matrix) : IEigenproblem
    {
        public void Apply(ReadOnlySpan<double> x, Span<double> result) =>
            (matrix * Vector<double>.Build.Dense([.. x])).ToArray().CopyTo(result);

        public void Precondition(ReadOnlySpan<double> residual, Span<double> direction) =>
            Blas.Multiply(residual, matrix.Diagonal().Map(d => 1 / d).ToArray(), direction);

        public bool IsConverged(double value, double residual) => residual < 1e-13;
    }
}
