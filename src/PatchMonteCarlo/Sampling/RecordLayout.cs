using PatchMonteCarlo.Models;

namespace PatchMonteCarlo.Sampling;

/// <summary>
/// What one measurement holds: for each channel and lag the lower triangle of the symmetrised correlator matrix, row by
/// row; then the histogram of the radius.
/// </summary>
internal sealed class RecordLayout
{
    /// <summary>Correlators are measured 0, 1, … Lags - 1 strides apart.</summary>
    public const int Lags = 6;

    /// <summary>Equal bins in r, from 0 to π.</summary>
    public const int HistogramBins = 64;

    // The kinetic time between measured slices. Closer ones tell nothing new, and cost as much.
    private const double Spacing = 0.3;

    /// <summary>By default all the operators of each channel are measured.</summary>
    public RecordLayout(Model model, double step, int slices, int? operators = null)
    {
        Operators = operators ?? model.OperatorsPerChannel;
        Channels = [.. model.Channels.Select(channel => channel with { Operators = Operators })];
        Slices = slices;
        Stride = StrideFor(step);
        SliceTime = step * model.Mass;
    }

    /// <summary>Each channel by the name of its lowest state, in the order of the record.</summary>
    public IReadOnlyList<string> ChannelNames => [.. Channels.Select(channel => channel.States[0])];

    /// <summary>The operators of each channel.</summary>
    public int Operators { get; }

    /// <summary>The slices of a path.</summary>
    public int Slices { get; }

    /// <summary>The slices in one lag.</summary>
    public int Stride { get; }

    /// <summary>aM, the time that one slice lasts. Masses are decay rates in this time.</summary>
    public double SliceTime { get; internal init; }

    /// <summary>Where the histogram begins.</summary>
    public int HistogramOffset => Channels.Count * Lags * Triangle(Operators);

    /// <summary>The numbers in a record.</summary>
    public int Length => HistogramOffset + HistogramBins;

    public IReadOnlyList<Channel> Channels { get; }

    /// <summary>Where the correlator of the operators i and j stands.</summary>
    public int Index(int channel, int lag, int i, int j) =>
        (channel * Lags + lag) * Triangle(Operators) + Triangle(Math.Max(i, j)) + Math.Min(i, j);

    /// <summary>Bins that were measured with more operators, cut down to those of this layout.</summary>
    public ReplicaData Narrowed(ReplicaData bins, RecordLayout wider)
    {
        Require.InRange(wider.Operators, Operators, int.MaxValue, "operators");
        return wider.Operators == Operators ? bins : bins.Mapped(record => Narrowed(record, wider));
    }

    public static int StrideFor(double step) => Math.Max(1, (int)Math.Round(Spacing / step));

    // Row by row, the triangle of the first operators is the start of the whole triangle.
    private double[] Narrowed(double[] record, RecordLayout wider)
    {
        var narrowed = new double[Length];
        for (int channel = 0; channel < Channels.Count; channel++)
        {
            for (int lag = 0; lag < Lags; lag++)
            {
                ReadOnlySpan<double> triangle = record.AsSpan(wider.Index(channel, lag, 0, 0), Triangle(Operators));
                triangle.CopyTo(narrowed.AsSpan(Index(channel, lag, 0, 0)));
            }
        }

        Array.Copy(record, wider.HistogramOffset, narrowed, HistogramOffset, HistogramBins);
        return narrowed;
    }

    private static int Triangle(int n) => n * (n + 1) / 2;
}
