using PatchMonteCarlo.Numerics;
using static System.FormattableString;

namespace PatchMonteCarlo.Transfer;

/// <summary>The energies E = -log(λ)/ε of a discretised transfer matrix.</summary>
internal static class TransferLevels
{
    // The rounding error of an eigenvalue near 1: each entry is a product of some ten rounded numbers.
    private const double Rounding = 2e-15;

    // An eigenvalue counts if it is so many times its rounding.
    private const double Resolved = 1e3;

    // The shift must lie below every level. It is doubled from the first of these to the last.
    private const double FirstEnergy = -0.25;
    private const double LowestEnergy = -32;

    /// <summary>The lowest energies, each with the error that rounding leaves in it.</summary>
    /// <remarks>Two like wells with a high barrier between them make levels that are degenerate to rounding.</remarks>
    public static Estimate[] Lowest(
        SkylineMatrix transfer,
        double step,
        int count,
        bool mayBeDegenerate = false,
        double lowestEnergy = LowestEnergy
    )
    {
        double[] values = [.. Eigenpairs(transfer, step, count, mayBeDegenerate, lowestEnergy).Select(p => p.Value)];
        double noise = Rounding * Math.Max(1, values[0] * values[0]);
        int resolved = values.Count(value => value > Resolved * noise);
        if (resolved < count)
        {
            throw new ComputationException(
                Invariant($"Only {resolved} levels stand above rounding noise at step {step}: ")
                    + "ask for fewer, a lower l or a smaller step."
            );
        }

        return [.. values.Select(value => new Estimate(-Math.Log(value) / step, noise / (value * step)))];
    }

    /// <summary>The largest eigenvalues, with their unit vectors.</summary>
    /// <remarks>
    /// At a small step they crowd at 1. The resolvent just above them spreads them out, and gives their distance from
    /// the shift to full precision.
    /// </remarks>
    public static (double Value, double[] Vector)[] Eigenpairs(
        SkylineMatrix transfer,
        double step,
        int count,
        bool mayBeDegenerate = false,
        double lowestEnergy = LowestEnergy
    )
    {
        for (double energy = FirstEnergy; energy >= lowestEnergy; energy *= 2)
        {
            double shift = Math.Exp(-step * energy);
            if (transfer.Resolvent(shift) is { } resolvent)
            {
                // The resolvent has the eigenvalues 1/(shift - λ).
                var top = mayBeDegenerate
                    ? Lanczos.TopWithRepeats(resolvent, transfer.Size, count)
                    : Lanczos.Top(resolvent, transfer.Size, count);
                return Array.ConvertAll(top, pair => (shift - 1 / pair.Value, pair.Vector));
            }
        }

        throw new ComputationException(
            Invariant($"The transfer matrix has an energy below {lowestEnergy}, or is not finite.")
        );
    }
}
