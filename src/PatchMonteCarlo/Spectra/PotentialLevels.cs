using MathNet.Numerics.LinearAlgebra;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Spectra;

/// <summary>The toy model's levels in a central potential. See docs/derivations/toy-spectra.md.</summary>
internal static class PotentialLevels
{
    // The basis doubles from the first of these sizes to the last, or until the levels move by less than the goal.
    private const int FewestModes = 128;
    private const int MostModes = 512;
    private const double Goal = 1e-8;

    // That of a dense eigenvalue, relative to the largest one.
    private const double Rounding = 2e-15;

    // Twenty nodes integrate the product of two modes over so much of the phase of one.
    private const double PhasePerPanel = 9;

    private const int FewestPanels = 4;
    private const int MostPanels = 64;

    /// <summary>
    /// The Hamiltonian's levels, by Rayleigh-Ritz in the free modes. The error is the change from a basis half as
    /// large, plus rounding. It exceeds 1e-8 if the basis has hit its cap.
    /// </summary>
    public static Estimate[] OfHamiltonian(CentralPotential potential, int l, Wall wall, int count)
    {
        for (int size = FewestModes; ; size *= 2)
        {
            Matrix<double> hamiltonian = Hamiltonian(potential, [.. BallMode.Of(l, wall).Take(size)]);
            double[] fine = SymmetricEigen.Of(hamiltonian).Values;
            double[] rough = SymmetricEigen.Of(hamiltonian.SubMatrix(0, size / 2, 0, size / 2)).Values;
            double rounding = Rounding * fine.Max(Math.Abs);
            double[] changes = [.. fine[..count].Zip(rough, (level, before) => Math.Abs(before - level))];
            if (changes.Max() < Goal || size == MostModes)
            {
                return [.. fine.Zip(changes, (level, change) => new Estimate(level, change + rounding))];
            }
        }
    }

    /// <summary>The transfer matrix exp(-aV/2) K exp(-aV/2), with V taken less its least value.</summary>
    public static SkylineMatrix Transfer(
        CentralPotential potential,
        KineticTerm term,
        int l,
        Sector sector,
        int refinement
    )
    {
        double lowest = potential.Lowest;
        double HalfSlice(double r) => Math.Exp(-term.Step * (potential.At(r) - lowest) / 2);
        Quadrature rule = Nystrom.Rule(term, l, refinement, Ball.Radius / PanelsFor(r => Math.Pow(HalfSlice(r), 2)));
        return Nystrom.Matrix(term, l, sector, refinement, rule).Scaled(Array.ConvertAll(rule.Nodes, HalfSlice));
    }

    private static Matrix<double> Hamiltonian(CentralPotential potential, BallMode[] modes)
    {
        double phase = Math.Sqrt(modes[^1].AlphaSquared) * Ball.Radius;
        var rule = Quadrature.Uniform(0, Ball.Radius, (int)(phase / PhasePerPanel) + MostPanels);
        double[] weights = [.. rule.Nodes.Zip(rule.Weights, (r, weight) => weight * r * r * potential.At(r))];
        double[][] values = Array.ConvertAll(modes, mode => Array.ConvertAll(rule.Nodes, mode.Value));
        var hamiltonian = Matrix<double>.Build.DenseOfDiagonalArray(Array.ConvertAll(modes, mode => mode.Energy));
        var weighted = new double[weights.Length];
        for (int i = 0; i < modes.Length; i++)
        {
            Blas.Multiply(weights, values[i], weighted);
            for (int j = 0; j < modes.Length; j++)
            {
                hamiltonian[i, j] += Blas.Dot(weighted, values[j]);
            }
        }

        return hamiltonian;
    }

    // Enough equal panels to integrate a slice's weight. At the cap, the error of the levels says what is left.
    private static int PanelsFor(Func<double, double> weight)
    {
        double Integral(int panels) => Quadrature.Uniform(0, Ball.Radius, panels).Integrate(r => r * r * weight(r));
        double best = Integral(2 * MostPanels);
        int panels = FewestPanels;
        while (panels < MostPanels && Math.Abs(Integral(panels) / best - 1) > Goal)
        {
            panels *= 2;
        }

        return panels;
    }
}
