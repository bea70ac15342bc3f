using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Transfer;

namespace PatchMonteCarlo.Spectra;

/// <summary>The lowest state u = rψ of a sector of the toy model's transfer matrix, with ∫ u² dr = 1.</summary>
internal sealed class GroundState
{
    private readonly KineticTerm term;
    private readonly Quadrature rule;
    private readonly Func<double, double, double> kernel;
    private readonly Func<double, double> halfSlice = _ => 1;

    // u at each node, times the node's weight.
    private readonly double[] weighted;

    /// <summary>Doubling the refinement halves every panel.</summary>
    public GroundState(
        KineticTerm term,
        int refinement = 2,
        int l = 0,
        Sector sector = Sector.Symmetric,
        CentralPotential? potential = null
    )
    {
        this.term = term;
        kernel = Nystrom.Kernel(term, l, sector, refinement);
        rule = Nystrom.Rule(term, l, refinement);
        if (potential is not null)
        {
            SliceWeight weight = new(potential, term.Step);
            rule = new(Quadrature.Divide(PotentialTransfer.Panels(weight, term, l), refinement));
            halfSlice = r => Math.Sqrt(weight.At(r));
        }

        var transfer = Nystrom.Matrix(term, l, sector, refinement, rule).Scaled([.. rule.Nodes.Select(halfSlice)]);
        (Eigenvalue, double[] vector) = TransferLevels.Eigenpairs(transfer, term.Step, 1)[0];

        // The vector holds u times the root of each weight, with either sign.
        int sign = Math.Sign(vector.Sum());
        weighted = [.. vector.Zip(rule.Weights, (v, w) => sign * v * Math.Sqrt(w))];
    }

    public double Eigenvalue { get; }

    /// <summary>u(r), from one more application of the kernel.</summary>
    public double Value(double r)
    {
        if (r == 0)
        {
            return 0;
        }

        double image = halfSlice(r) * Overlap(s => Math.Abs(r - s) < term.Reach ? kernel(r, s) * halfSlice(s) : 0);
        double ofCrease = term.HasCreases ? Math.Pow(halfSlice(r), 2) * Nystrom.CreaseCorrection(kernel, rule, r) : 0;
        return image / (Eigenvalue - ofCrease);
    }

    /// <summary>∫ f u dr.</summary>
    public double Overlap(Func<double, double> f) => Blas.Dot([.. rule.Nodes.Select(f)], weighted);
}
