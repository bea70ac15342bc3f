using MathNet.Numerics.LinearAlgebra;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Analysis;

/// <summary>
/// The combination v of a channel's operators that best isolates one level. It turns the matrices C(lag) of a record
/// into one correlator.
/// </summary>
internal sealed class Projection
{
    // Combinations with less of the variance than this are lost in single-precision rounding.
    private const double Cutoff = 1e-7;

    private readonly RecordLayout layout;
    private readonly int channel;

    // The factor of each C_ij in vᵀ C v. A record holds the lower triangle, row by row, so C_ij stands for C_ji too.
    private readonly double[] weights;

    private Projection(RecordLayout layout, int channel, Vector<double> v)
    {
        this.layout = layout;
        this.channel = channel;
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

    /// <summary>The projection on a level; null if the operators do not reach it.</summary>
    /// <param name="channel">The channel's index.</param>
    /// <param name="operators">How many of its operators to combine, from the first on.</param>
    /// <param name="level">0 for the lowest of the channel.</param>
    public static Projection? Find(RecordLayout layout, double[] mean, int channel, int operators, int level)
    {
        Matrix<double> C(int lag) =>
            Matrix<double>.Build.Dense(operators, operators, (i, j) => mean[layout.Index(channel, lag, i, j)]);
        return Eigenvector(C(0), C(1), level) is { } v ? new(layout, channel, v) : null;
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
    public double[] Correlator(double[] record)
    {
        var correlator = new double[RecordLayout.Lags];
        for (int lag = 0; lag < correlator.Length; lag++)
        {
            correlator[lag] = Blas.Dot(weights, record.AsSpan(layout.Index(channel, lag, 0, 0)));
        }

        return correlator;
    }
}
