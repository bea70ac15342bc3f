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
        weights =
        [
            .. Enumerable
                .Range(0, v.Count)
                .SelectMany(i => Enumerable.Range(0, i + 1).Select(j => (i == j ? 1 : 2) * v[i] * v[j])),
        ];
    }

    /// <summary>The projection of each state that its channel's operators reach, from the mean record.</summary>
    public static IEnumerable<(string Name, Channel Channel, Projection Projection)> OfStates(
        RecordLayout layout,
        double[] mean
    )
    {
        foreach (var (c, channel) in layout.Channels.Index())
        {
            Matrix<double> At(int lag) =>
                Matrix<double>.Build.Dense(
                    channel.Operators,
                    channel.Operators,
                    (i, j) => mean[layout.Index(c, lag, i, j)]
                );
            foreach (var (level, name) in channel.States.Index())
            {
                if (Eigenvector(At(0), At(1), channel.HasVacuum ? level + 1 : level) is { } v)
                {
                    yield return (name, channel, new(layout, c, v));
                }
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

    /// <summary>vᵀ C(lag) v for each lag.</summary>
    public double[] Correlator(double[] record) =>
        Array.ConvertAll(starts, start => Blas.Dot(weights, record.AsSpan(start)));
}
