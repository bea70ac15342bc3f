using ByState = System.Collections.Generic.Dictionary<string, double>;

namespace PatchMonteCarlo.Analysis;

/// <summary>
/// The correlations of the masses' whole errors. Only the statistical parts are shared between states. The systematic
/// ones count as independent, so that they never cancel. See docs/derivations/masses.md.
/// </summary>
internal static class MassCorrelations
{
    /// <summary>Those of one run, for each state that has a mass.</summary>
    /// <param name="masses">The states that have a mass.</param>
    /// <param name="linearised">A mass's fluctuation in each bin of each replica.</param>
    public static Dictionary<string, ByState> WithinRun(StateMass[] masses, Func<StateMass, double[][]> linearised)
    {
        if (masses.Length == 0)
        {
            return [];
        }

        // bins[replica][bin][state]
        double[][][] series = [.. masses.Select(linearised)];
        double[][] BinsOf(int replica) =>
            [.. series[0][replica].Select((_, bin) => Array.ConvertAll(series, state => state[replica][bin]))];
        double[][][] bins = [.. Enumerable.Range(0, series[0].Length).Select(BinsOf)];

        // One length of block for all states keeps the matrix positive.
        int blockLength = Jackknife.BlockLength(LongestTau(masses, bins), Array.ConvertAll(bins, r => r.Length));
        var covariance = Jackknife.Covariance(Jackknife.Blocks(bins, blockLength), mean => mean);

        double StatisticalShare(int i) => masses[i].Quality!.Deviation / masses[i].Quality!.Error;
        double Correlation(int i, int j)
        {
            double ofNoise = covariance[i, j] / Math.Sqrt(covariance[i, i] * covariance[j, j]);
            return i == j ? 1 : ofNoise * (StatisticalShare(i) * StatisticalShare(j));
        }

        ByState Row(int i) => masses.Index().ToDictionary(j => j.Item.State, j => Correlation(i, j.Index));
        return masses.Index().ToDictionary(i => i.Item.State, i => Row(i.Index));
    }

    /// <summary>Those of one limit. Each is a weighted sum of masses, and the runs are independent.</summary>
    public static ByState AtZeroStep(
        string state,
        Dictionary<string, ContinuumMass> limits,
        IReadOnlyList<(double Step, IReadOnlyList<StateMass> Masses)> runs
    )
    {
        double Covariance(string first, string second)
        {
            double sum = 0;
            foreach (var (step, masses) in runs)
            {
                StateMass? Measured(string name) => masses.FirstOrDefault(m => m.State == name && m.Mass is not null);
                double ErrorInLimit(StateMass mass) => limits[mass.State].Weights[step] * mass.Mass!.Value.Error;
                if (Measured(first) is { } a && Measured(second) is { } b)
                {
                    sum += a.Correlations.GetValueOrDefault(second) * (ErrorInLimit(a) * ErrorInLimit(b));
                }
            }

            return sum;
        }

        double Correlation(string first, string second) =>
            first == second ? 1 : Covariance(first, second) / (limits[first].Mass.Error * limits[second].Mass.Error);
        return limits.Keys.ToDictionary(other => other, other => Correlation(state, other));
    }

    // Of any mass or ratio. What is left in a ratio may be slower than the noise that cancels in it.
    private static double LongestTau(StateMass[] masses, double[][][] bins)
    {
        double TauOf(Func<double[], double> observable) =>
            Autocorrelation.Of([.. bins.Select(replica => replica.Select(observable).ToArray())])?.Tau ?? 0;

        double longest = 0.5;
        for (int i = 0; i < masses.Length; i++)
        {
            longest = Math.Max(longest, TauOf(bin => bin[i]));
            for (int j = 0; j < i; j++)
            {
                var (top, bottom) = (masses[i].Mass!.Value.Value, masses[j].Mass!.Value.Value);
                longest = Math.Max(longest, TauOf(bin => bottom * bin[i] - top * bin[j]));
            }
        }

        return longest;
    }
}
