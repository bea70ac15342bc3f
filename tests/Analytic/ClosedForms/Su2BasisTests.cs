using MathNet.Numerics.LinearAlgebra;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Spectra;
using PatchMonteCarlo.Spectra.Su2;

namespace PatchMonteCarlo.Tests.Analytic;

/// <summary>The parts of the SU(2) solver, in bases small enough to write out.</summary>
public class Su2BasisTests
{
    [Theory]
    [InlineData(0, Sector.Symmetric)]
    [InlineData(1, Sector.Symmetric)]
    [InlineData(2, Sector.Antisymmetric)]
    [InlineData(3, Sector.Antisymmetric)]
    public void RadialPolynomialsAreOrthonormalAndGiveTheFreeLevels(int l, Sector sector)
    {
        RadialPolynomials basis = new(l % 2, sector, 8);
        var rule = Quadrature.Uniform(0, Math.PI, 1);
        var u = Matrix<double>.Build.DenseOfRowArrays(
            rule.Nodes.Zip(rule.Weights, (r, w) => Array.ConvertAll(basis.At(r).Values, v => Math.Sqrt(w) * r * v))
        );
        var squares = Matrix<double>.Build.DenseOfDiagonalArray([.. rule.Nodes.Select(r => r * r)]);
        Expect.AllClose(Enumerable.Repeat(1.0, 8), SymmetricEigen.Of(u.Transpose() * u).Values, Tolerance.LongSum);
        Expect.AllClose(SymmetricEigen.Of(u.Transpose() * squares * u).Values, basis.Grid.Values, Tolerance.LongSum);

        // The lowest mode's Taylor series has fallen below 1e-5 by the eighth term, and the energy's error is the
        // square.
        Expect.Close(
            ToySpectrum.Hamiltonian(0.4, l, sector, 1)[0].Value,
            SymmetricEigen.Of(basis.Kinetic(l, 0.4)).Values[0],
            Tolerance.Amplified
        );
    }

    [Fact]
    public void AngularBasisHoldsEachTriangleWithinItsRadius() =>
        Assert.Equal(
            from a in new[] { 0, 2, 4, 6 }
            from b in new[] { 1, 3, 5 }
            from c in new[] { 1, 3, 5 }
            where a * a + b * b + c * c <= 54 && 2 * Math.Max(a, Math.Max(b, c)) <= a + b + c
            select new Triple(a, b, c),
            AngularBasis.Within(new(0, 1, 1), Math.Sqrt(54.5))
        );

    // The states are 1, P₂(cos θ), cos θ and the determinant. Each row's squares add up to ⟨sin⁴θ⟩.
    [Theory]
    [InlineData(0, 0, 0, 1, 2.0 / 3, 8.0 / 15)]
    [InlineData(2, 0, 2, 1, 10.0 / 21, 8.0 / 21)]
    [InlineData(1, 1, 0, 2, 2.0 / 5, 8.0 / 35)]
    [InlineData(1, 1, 0, 0, 2.0 / 3, 8.0 / 15)]
    [InlineData(1, 1, 1, 0, 4.0 / 5, 24.0 / 35)]
    public void SineSquaredHasItsTwoMoments(int a, int b, int c, int spectator, double mean, double meanSquare)
    {
        Triple l = new(a, b, c);
        var row = AngularBasis.SineSquared(l, spectator).ToDictionary();
        Expect.AllClose([mean, meanSquare], [row[l], row.Values.Sum(x => x * x)], Tolerance.Rounding);
        Assert.All(row.Keys, other => Assert.Equal(l[spectator], other[spectator]));
    }

    [Fact]
    public void SineSquaredCouplesATripleOnlyToItsEightNeighbours()
    {
        var row = AngularBasis.SineSquared(new(8, 8, 8), k: 0).ToDictionary();
        Assert.Equal(9, row.Count);
        Assert.DoesNotContain(0, row.Values);
    }

    [Fact]
    public void ProjectorKeepsAsManyStatesAsTheSymmetryAllows()
    {
        // Two radial functions. At l = (0, 0, 0) the 8 products are 4 symmetric ones and 2 doublets, of which a pair's
        // exchange keeps 4 + 2. The 24 products at (2, 2, 0) and its images are 6 symmetric ones, 8 doublets and 2
        // antisymmetric ones.
        static double Trace(int sector)
        {
            SingletBasis basis = new(QuantumNumbers.All[sector], FreeMotion.Exact(0), 2, 3);
            var projector = Dense(basis.Size, (x, result) => basis.Project(x, result));
            Expect.Close(0, (projector * projector - projector.Transpose()).FrobeniusNorm(), Tolerance.Rounding);
            return projector.Trace();
        }

        Expect.AllClose([4 + 6, 2 + 8, 6 + 14], [Trace(3), Trace(4), Trace(0)], Tolerance.Rounding);
    }

    [Theory]
    [InlineData(4, 0)]
    [InlineData(5, 0)]
    [InlineData(7, -0.005)]
    public void OperatorsAreTheirDenseFormulas(int sector, double alpha3)
    {
        const double Step = 0.4;
        Su2Model model = new(2.5, new() { Alpha3 = alpha3 });
        SingletBasis basis = new(QuantumNumbers.All[sector], FreeMotion.Exact(0.2), 2, 3.4);
        GridPotential potential = new(model, basis);
        var projector = Dense(basis.Size, (x, result) => basis.Project(x, result));
        var toGrid = Dense(basis.Size, (x, result) => basis.ToGrid(x, result));
        void Multiply(double[] x, double[] result)
        {
            x.CopyTo(result, 0);
            potential.Apply(result);
        }

        var v = projector * toGrid.Transpose() * Dense(basis.Size, Multiply) * toGrid * projector;
        double highest = potential.Batches.Max(batch => batch.Lowest.Max() + batch.Range);
        var free = Matrix<double>.Build.DenseOfDiagonalArray(basis.FreeEnergies());
        Assert.Equal(free.Diagonal().Min(), basis.LowestFreeEnergy);
        Assert.All(SymmetricEigen.Of(v).Values, value => Assert.InRange(value, potential.Lowest, highest));

        // A larger basis comes ever closer to parallel vectors, so the range must hold their potential too.
        double[] ofParallel = basis.OnGrid((x1, x2, x3) => model.PotentialAt<Real>(x1, x2, x3).Radial.Value);
        Assert.All(ofParallel, value => Assert.InRange(value, potential.Lowest, highest));

        foreach (double step in new[] { 0, Step })
        {
            var h = SingletOperator.For(model, basis, step, 1);
            var expected =
                step == 0
                    ? free / model.Mass + v
                    : Exponential(-step / 2 * free)
                        * Exponential(-step * model.Mass * v)
                        * Exponential(-step / 2 * free);
            var x = projector * Vector<double>.Build.Dense(basis.Size, i => Math.Sin(i * i + 1.0));
            x /= x.L2Norm();
            var image = new double[basis.Size];
            h.Apply([.. x], image);
            Expect.Close(
                step == 0 ? x * expected * x : -Math.Log(x * expected * x) / (step * model.Mass),
                h.Energy(Blas.Dot([.. x], image)),
                Tolerance.Amplified
            );
        }
    }

    [Fact]
    public void FreeMotionOfAKineticTermHasItsToyLevel()
    {
        NaiveKinetic term = new(0.8);
        Expect.Close(
            ToySpectrum.TransferMatrix(term, 1, Sector.Antisymmetric, 1)[0].Value,
            FreeMotion.Of(term).Levels(1, Sector.Antisymmetric, 8).Energies.Min(),
            Tolerance.Amplified
        );
    }

    private static Matrix<double> Dense(int size, Action<double[], double[]> apply) =>
        Matrix<double>.Build.DenseOfColumnArrays(
            Matrix<double>
                .Build.DenseIdentity(size)
                .ToColumnArrays()
                .Select(unit =>
                {
                    double[] image = [.. Enumerable.Repeat(double.NaN, size)];
                    apply(unit, image);
                    return image;
                })
        );

    private static Matrix<double> Exponential(Matrix<double> symmetric)
    {
        var (values, vectors) = SymmetricEigen.Of(symmetric);
        return vectors
            * Matrix<double>.Build.DenseOfDiagonalArray(Array.ConvertAll(values, Math.Exp))
            * vectors.Transpose();
    }
}
