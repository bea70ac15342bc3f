using MathNet.Numerics.LinearAlgebra;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Tests.Analytic;

/// <summary>Counts of the levels below an energy, on fixed fine grids that adapt to nothing.</summary>
internal static class BruteForce
{
    private const int Steps = 1 << 20;
    private const int Panels = 4096;

    /// <summary>For the Hamiltonian: the zeros of u, by Runge and Kutta's method on the grid r = π(i/n)².</summary>
    public static Func<double, int> OfHamiltonian(DrawnWell well)
    {
        static double Radius(int i) => Math.PI * i / Steps * i / Steps;
        double W(double r) => well.At(r) + well.L * (well.L + 1.0) / (2 * r * r);
        double[] atEnds = [.. Enumerable.Range(0, Steps + 1).Select(i => W(Radius(i)))];
        double[] atMiddles = [.. Enumerable.Range(0, Steps).Select(i => W((Radius(i) + Radius(i + 1)) / 2))];
        int first = 2 * well.L + 2;
        return energy =>
        {
            var (u, p, zeros) = (Radius(first), well.L + 1.0, 0);
            for (int i = first; i < Steps; i++)
            {
                double h = Radius(i + 1) - Radius(i);
                double middle = 2 * (atMiddles[i] - energy);
                var (u1, p1) = (p, 2 * (atEnds[i] - energy) * u);
                var (u2, p2) = (p + h / 2 * p1, middle * (u + h / 2 * u1));
                var (u3, p3) = (p + h / 2 * p2, middle * (u + h / 2 * u2));
                var (u4, p4) = (p + h * p3, 2 * (atEnds[i + 1] - energy) * (u + h * u3));
                (u, p) = (u + h / 6 * (u1 + 2 * u2 + 2 * u3 + u4), p + h / 6 * (p1 + 2 * p2 + 2 * p3 + p4));
                if (u < 0)
                {
                    (u, p, zeros) = (-u, -p, zeros + 1);
                }

                if (u > 1e100)
                {
                    (u, p) = (Math.ScaleB(u, -300), Math.ScaleB(p, -300));
                }
            }

            return zeros + (well.Sector == Sector.Symmetric && p < well.B * u ? 1 : 0);
        };
    }

    /// <summary>
    /// For the improved term, which is a short sum over free modes: all eigenvalues of exp(-aH₀/2) exp(-aV) exp(-aH₀/2)
    /// as a dense matrix in those modes.
    /// </summary>
    public static Func<double, int> OfTransferMatrix(DrawnWell well, double step)
    {
        Wall wall = well.Sector == Sector.Symmetric ? Wall.Robin(well.B) : Wall.Dirichlet;
        BallMode[] modes = [.. BallMode.Of(well.L, wall).TakeWhile((mode, k) => k < 5 || step * mode.Energy < 45)];
        var rule = Quadrature.Uniform(0, Math.PI, Panels);
        double least = rule.Nodes.Min(well.At);
        double[] Row(double r, double weight)
        {
            double root = r * Math.Sqrt(weight * Math.Exp(-step * (well.At(r) - least)));
            return Array.ConvertAll(modes, mode => root * mode.Value(r) * Math.Exp(-step * mode.Energy / 2));
        }

        // Summing panel by panel keeps the rounding of so many terms small.
        var panels = rule.Nodes.Zip(rule.Weights, Row).Chunk(64 * Quadrature.Order);
        var transfer = panels
            .Select(rows => Matrix<double>.Build.DenseOfRowArrays(rows))
            .Select(part => part.TransposeThisAndMultiply(part))
            .Aggregate((sum, part) => sum + part);
        double[] eigenvalues = SymmetricEigen.Of(transfer).Values;
        return energy => eigenvalues.Count(value => value > Math.Exp(-step * (energy - least)));
    }
}
