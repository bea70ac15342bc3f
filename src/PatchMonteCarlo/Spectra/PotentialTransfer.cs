using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Transfer;

namespace PatchMonteCarlo.Spectra;

/// <summary>The levels of the transfer matrix exp(-aV/2) K exp(-aV/2). See docs/derivations/toy-spectra.md.</summary>
internal static class PotentialTransfer
{
    private const double WidestPanel = Ball.Radius / 4;

    // That of V, relative to its least value.
    private const double Rounding = 2e-15;

    /// <summary>
    /// The lowest levels. The error is the change from a grid half as fine, plus rounding and what the grid misses of
    /// the slice's weight.
    /// </summary>
    public static Estimate[] Lowest(CentralPotential potential, KineticTerm term, int l, Sector sector, int count)
    {
        potential.RequirePrecision();
        term.RequirePrecision();
        double step = term.Step;
        SliceWeight weight = new(potential, step);
        IReadOnlyList<double> edges = Panels(weight, term, l);
        Estimate[] LevelsOn(Quadrature rule, int refinement)
        {
            double[] halfSlice = Array.ConvertAll(rule.Nodes, r => Math.Sqrt(weight.At(r)));
            SkylineMatrix transfer = Nystrom.Matrix(term, l, sector, refinement, rule).Scaled(halfSlice);
            return TransferLevels.Lowest(transfer, step, count, mayBeDegenerate: true);
        }

        Quadrature fine = new(Quadrature.Divide(edges, parts: 2));
        Estimate[] levels = LevelsOn(fine, refinement: 2);
        Estimate[] rough = LevelsOn(new(edges), refinement: 1);

        // A weight that is wrong by δw moves an eigenvalue by at most ∫ k(r, r) |δw| dr.
        var kernel = Nystrom.Kernel(term, l, sector, refinement: 1);
        double missed = weight.MissedBy(fine) * fine.Nodes.Max(r => Math.Abs(kernel(r, r)));
        for (int k = 0; k < count; k++)
        {
            var (height, noise) = levels[k];
            double change = Math.Abs(height - rough[k].Value);
            double ofWeight = missed / (step * Math.Exp(-step * height));
            double ofFormulas =
                potential.RoundingOfLevel(PotentialLevels.KineticEnergy(height, lowest: 0)) + term.RoundingOfLevel;
            double rounding = noise + ofFormulas + Rounding * Math.Abs(weight.Least);
            levels[k] = new(height + weight.Least, change + ofWeight + rounding);
        }

        return levels;
    }

    /// <summary>The edges of the coarsest panels that resolve both the kernel and the weight of a slice.</summary>
    public static IReadOnlyList<double> Panels(SliceWeight weight, KineticTerm term, int l) =>
        weight.Refine(Nystrom.Rule(term, l, refinement: 1, WidestPanel).Edges);
}
