using MathNet.Numerics.LinearAlgebra;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Analysis;

/// <summary>The combination of a channel's operators that best isolates one state.</summary>
internal sealed class Projection
{
    // Combinations with less of the variance than this are lost in single-precision rounding.
    private const double Cutoff = 1e-7;

    private readonly int[] starts;
    private readonly double[] weights;

    private Projection(RecordLayout layout, int channel, Vector<double> v)
    {
        starts = [.. Enumerable.Range(0, RecordLayout.Lags).Select(lag => layout.Index(channel, lag, 0, 0))];

        // A record holds the lower triangle, row by row.
        List<double> triangle = [];
        for (int i = 0; i < v.Count; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                triangle.Add((i == j ? 1 : 2) * v[i] * v[j]);
            }
        }

        weights = [.. triangle];
    }

    private Projection(int start)
    {
        starts = [.. Enumerable.Range(start, RecordLayout.Lags)];
        weights = [1];
    }

    /// <summary>The best combination of the channel's core operators alone; null if they miss the state.</summary>
    public Projection? OfCore { get; private init; }

    /// <summary>The projection of each state that its channel's operators reach, from the mean record.</summary>
    public static IEnumerable<(string Name, Channel Channel, Projection Projection)> OfStates(
        RecordLayout layout,
        double[] mean
    )
    {
        foreach (var (c, channel) in layout.Channels.Index())
        {
            Matrix<double> At(int lag, int operators) =>
                Matrix<double>.Build.Dense(operators, operators, (i, j) => mean[layout.Index(c, lag, i, j)]);
            int core = Math.Min(channel.Core, channel.Operators);
            foreach (var (state, name) in channel.States.Index())
            {
                int level = channel.HasVacuum ? state + 1 : state;
                Vector<double>? best = Eigenvector(At(0, channel.Operators), At(1, channel.Operators), level);
                if (best is null)
                {
                    continue;
                }

                Vector<double>? rough = Eigenvector(At(0, core), At(1, core), level);
                Projection? ofCore = rough is null ? null : new(layout, c, rough);
                yield return (name, channel, new(layout, c, best) { OfCore = ofCore });
            }
        }
    }

    /// <summary>
    /// Solves C(later) v = λ C(earlier) v. Levels are ordered once, here, by falling λ; the vector then serves at every
    /// lag, so states cannot change places.
    /// </summary>
    public static Vector<double>? Eigenvector(Matrix<double> earlier, Matrix<double> later, int level) =>
        SymmetricEigen.Generalised(later, earlier, Cutoff) is { } solved && level < solved.Values.Length
            ? solved.Vectors.Column(solved.Values.Length - 1 - level)
            : null;

    /// <summary>Reads a record that holds this correlator from some place on, and then that of the core.</summary>
    public Projection StoredAt(int start) =>
        new(start) { OfCore = OfCore is null ? null : new(start + RecordLayout.Lags) };

    /// <summary>vᵀ C(lag) v for each lag.</summary>
    public double[] Correlator(double[] record) =>
        Array.ConvertAll(starts, start => Blas.Dot(weights, record.AsSpan(start)));
}
