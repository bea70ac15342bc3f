namespace PatchMonteCarlo.Sampling.Fast;

/// <summary>Chooses the longest bridge of a sweep during the warm-up, and then keeps it.</summary>
internal sealed class BridgeTuner
{
    // The best bridge lasts about this kinetic time. So many lengths near it are tried.
    private const double BestDuration = 2;
    private const int Tried = 4;

    private static readonly int[] Lengths = [3, 4, 6, 8, 12, 16, 24, 32, 48, 64];

    // For each length that is tried: the squared shifts that it gave, and its number of sweeps.
    private readonly int[] candidates;
    private readonly double[] shifts;
    private readonly double[] trials;
    private int chosen;

    public BridgeTuner(double step, int slices)
    {
        double Misfit(int links) => Math.Abs(Math.Log(links * step / BestDuration));
        candidates = [.. Lengths.Where(links => links <= slices / 2).OrderBy(Misfit).Take(Tried)];
        shifts = new double[candidates.Length];
        trials = new double[candidates.Length];
        chosen = candidates[0];
    }

    /// <summary>The links of the longest bridge, once the warm-up is over.</summary>
    public int Chosen => chosen;

    /// <summary>The length that a sweep of the warm-up tries.</summary>
    public int Candidate(int sweep) => candidates[sweep % candidates.Length];

    /// <summary>The first half of the warm-up only relaxes. In the second, the length that moves most wins.</summary>
    public void Record(int sweep, int sweeps, double shift)
    {
        if (2 * sweep >= sweeps)
        {
            shifts[sweep % candidates.Length] += shift;
            trials[sweep % candidates.Length]++;
        }

        if (sweep == sweeps - 1)
        {
            int best = Enumerable.Range(0, candidates.Length).MaxBy(c => shifts[c] / Math.Max(1, trials[c]));
            chosen = candidates[best];
        }
    }

    public void Transfer(IStateTransfer state)
    {
        state.Transfer(shifts.AsSpan());
        state.Transfer(trials.AsSpan());
        state.Transfer(new Span<int>(ref chosen));
        state.Require(candidates.Contains(chosen));
    }
}
