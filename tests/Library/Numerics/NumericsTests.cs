using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Tests.Library;

public class NumericsTests
{
    [Fact]
    public void DegenerateEigenvectorsStayOrthonormal()
    {
        var eigen = SymmetricEigen.Of(
            Matrix<double>.Build.DenseOfRowArrays([2, Math.BitIncrement(1), 1], [1, 2, 1], [1, 1, 2])
        );
        Expect.AllClose([1, 1, 4], eigen.Values, Tolerance.Rounding);
        Expect.Close(
            0,
            (
                eigen.Vectors.TransposeThisAndMultiply(eigen.Vectors) - Matrix<double>.Build.DenseIdentity(3)
            ).FrobeniusNorm(),
            Tolerance.Rounding
        );
    }

    [Fact]
    public void GeneralisedProblemDropsDependentDirections()
    {
        // The third operator is zero and the second is twice the first, so one direction is left.
        var b = Matrix<double>.Build.DenseOfRowArrays([4, 8, 0], [8, 16, 0], [0, 0, 0]);
        var eigen = SymmetricEigen.Generalised(0.3 * b, b, 1e-9)!;
        Expect.AllClose([0.3], eigen.Values, Tolerance.Rounding);
        Expect.Close(1, eigen.Vectors.Column(0) * b * eigen.Vectors.Column(0), Tolerance.Rounding);
        Assert.Null(SymmetricEigen.Generalised(b, 0 * b, 1e-9));
    }

    [Fact]
    public void AnEigenvalueItselfHasNoResolvent() => Assert.Null(new SkylineMatrix([[2.0]]).Resolvent(2));

    [Fact]
    public void ATableStartsOnACacheLineAndStaysThere()
    {
        // Tables of different sizes begin at different places within a line.
        Table<byte>[] tables = [.. Enumerable.Range(1, 16).Select(columns => new Table<byte>(3, columns))];
        GC.Collect();
        static nint Address(Table<byte> table) => Unsafe.ByteOffset(ref Unsafe.NullRef<byte>(), ref table.All[0]);
        Assert.All(tables, table => Assert.Equal(0, Address(table) % 64));
    }

    [Fact]
    public void BisectionAmongSeveralRootsReturnsATrueOne()
    {
        static double F(double x) => x * x * x + 2 * x * x - 10 * x;
        Expect.Close(0, F(Bisection.Boundary(x => F(x) > 0, -4, 3)), Tolerance.Rounding);
        Expect.Close(Math.Sqrt(2), Bisection.Boundary(x => x * x < 2, 1, 7), 3e-16);
    }

    [Fact]
    public void IterationsSayWhenTheyHitTheirCap()
    {
        Assert.Contains(
            "cap",
            Assert.Throws<ComputationException>(() => Bisection.Boundary(_ => true, 0, double.NaN)).Message
        );
        Assert.Contains(
            "cap",
            Assert
                .Throws<ComputationException>(() =>
                    Lobpcg.Lowest(
                        new Unsatisfiable(),
                        [
                            [1, 2],
                        ],
                        1
                    )
                )
                .Message
        );
        Assert.Contains(
            "independence",
            Assert
                .Throws<ComputationException>(() =>
                    Lobpcg.Lowest(
                        new Unsatisfiable(),
                        [
                            [1, 2],
                            [2, 4],
                        ],
                        1
                    )
                )
                .Message
        );
    }

    [Fact]
    public void LanczosConvergesEveryWantedVectorAtAnyScale()
    {
        // The first level stands far from the rest, and converges long before the second.
        double[] levels = [1e-18, 2e-20, .. Enumerable.Range(0, 98).Select(k => 1e-22 * k)];
        var top = Lanczos.Top(x => [.. x.Zip(levels, (a, b) => a * b)], 100, 2);
        Expect.AllClose([1, 0.02], top.Select(pair => 1e18 * pair.Value), Tolerance.Rounding);
        Expect.AllClose([0, 1, .. new double[98]], top[1].Vector.Select(Math.Abs), Tolerance.LongSum);
    }

    [Fact]
    public void LanczosStopsAtTheCapThatItNames()
    {
        int steps = 0;
        double[] Apply(double[] x)
        {
            steps++;
            return [.. x.Select((value, k) => (k + 1) * value)];
        }

        // Each step yields one level, so 401 are out of reach.
        var stop = Assert.Throws<ComputationException>(() => Lanczos.Top(Apply, 402, 401));
        Assert.Equal(("Lanczos' method hit its cap of 400 steps.", 400), (stop.Message, steps));
    }

    [Fact]
    public void SpareVectorsOfTheBlockSearchNeedNotConverge() =>
        Expect.AllClose(
            [1, 2],
            Lobpcg.Lowest(
                new LowestOnly(),
                [
                    [1, 1, 1],
                    [1, 2, 4],
                ],
                1
            ),
            Tolerance.Rounding
        );

    [Fact]
    public void RichardsonIsExactForAPolynomialAndReportsItsLastTerm()
    {
        Estimate limit = Richardson.AtZero([1, 2, 3], [1 + 1 + 5, 4 + 2 + 5, 9 + 3 + 5]);
        Expect.AllClose([5, 2], [limit.Value, limit.Error], Tolerance.Rounding);
    }

    // The matrix diag(1, 2, 3), content with its lowest level only.
    private sealed class LowestOnly : IEigenproblem
    {
        public void Apply(ReadOnlySpan<double> x, Span<double> result) => Blas.Multiply([1, 2, 3], x, result);

        public void Precondition(ReadOnlySpan<double> residual, Span<double> direction) => residual.CopyTo(direction);

        public bool IsConverged(double value, double residual) => value < 1.5 && residual < 1e-20;
    }

    private sealed class Unsatisfiable : IEigenproblem
    {
        public void Apply(ReadOnlySpan<double> x, Span<double> result) => x.CopyTo(result);

        public void Precondition(ReadOnlySpan<double> residual, Span<double> direction) => direction.Clear();

        public bool IsConverged(double value, double residual) => false;
    }
}
