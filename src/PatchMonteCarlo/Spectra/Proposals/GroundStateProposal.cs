using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Proofs;

namespace PatchMonteCarlo.Spectra.Proposals;

/// <summary>
/// The top eigenvector of a band matrix, to about thirty digits. A proof starts from it, but does not trust it.
/// </summary>
internal static class GroundStateProposal
{
    private const int MostIterations = 100;
    private const int Refinements = 2;

    // The shift stays this far above the eigenvalue, where the factorisation is still sound.
    private const double Clearance = 1e-12;

    // Near the centre a state with angular momentum is smaller than a ball can hold.
    private static readonly RealBall Floor = RealBall.Near(1e-42);

    public static RealBall[] Of(BandMatrix band)
    {
        // With the roots of the weights on both sides, the matrix is symmetric.
        double[] roots = [.. band.Weights.Select(weight => Math.Sqrt(weight.Roughly()))];
        SkylineMatrix kernel = new([.. band.Rows.Select(row => row.Select(entry => entry.Roughly()).ToArray())]);
        var (vector, resolvent) = InDoubles(kernel.Scaled(roots), start: roots);

        RealBall[] state = [.. vector.Zip(roots, (entry, root) => RealBall.Near(entry / root))];
        for (int round = 0; round < Refinements; round++)
        {
            // The residual is tiny, so doubles can solve for its correction.
            RealBall[] image = band.Apply(state);
            RealBall eigenvalue = band.Product(state, image) / band.Product(state, state);
            double Residual(int i) => (image[i] - eigenvalue * state[i]).Roughly() * roots[i];
            double[] correction = resolvent([.. Enumerable.Range(0, state.Length).Select(Residual)]);
            state = [.. state.Select((entry, i) => entry + RealBall.Near(correction[i] / roots[i]))];
        }

        return Array.ConvertAll(state, entry => Floor.IsBelow(entry) ? entry : Floor);
    }

    // Inverse iteration, with a shift that comes down on the eigenvalue from above. If it hits its cap, the enclosure
    // comes out wide.
    private static (double[] Vector, Func<double[], double[]> Resolvent) InDoubles(SkylineMatrix matrix, double[] start)
    {
        double shift = 2;
        double[] vector = start;
        Func<double[], double[]> resolvent =
            matrix.Resolvent(shift) ?? throw new UndecidedException("the kernel is lost in rounding at this l");
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            double[] next = resolvent(vector);

            // The shift exceeds the eigenvalue by an amount between the least and the greatest of these.
            double[] gaps = [.. vector.Zip(next, (before, after) => before / after).Where(double.IsFinite)];
            double largest = next.Max();
            vector = Array.ConvertAll(next, entry => entry / largest);
            if (gaps.Length == 0 || gaps.Max() < 10 * Clearance)
            {
                break;
            }

            double lower = shift - gaps.Min() + Clearance;
            if (matrix.Resolvent(lower) is { } closer)
            {
                (shift, resolvent) = (lower, closer);
            }
        }

        return (vector, resolvent);
    }
}
