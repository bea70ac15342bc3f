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

    private readonly int[] offsets;

    /// <param name="model">The model.</param>
    /// <param name="step">The kinetic step.</param>
    /// <param name="slices">The slices of a path.</param>
    /// <param name="operators">How many of each channel's operators are measured; by default all.</param>
    public RecordLayout(Model model, double step, int slices, int? operators = null)
    {
        Operators = operators ?? model.OperatorsPerChannel;
        Channels = [.. model.Channels.Select(channel => channel with { Operators = Operators })];
        Slices = slices;
        Stride = StrideFor(step);
        SliceTime = step * model.Mass;
        KineticLength = step * slices;
        offsets = new int[Channels.Count + 1];
        for (int c = 0; c < Channels.Count; c++)
        {
            offsets[c + 1] = offsets[c] + Lags * Triangle(Channels[c].Operators);
        }
    }

    public IReadOnlyList<Channel> Channels { get; }

    /// <summary>The operators of each channel.</summary>
    public int Operators { get; }

    public int Slices { get; }

    /// <summary>The slices in one lag.</summary>
    public int Stride { get; }

    /// <summary>aM, the time that one slice lasts. Masses are decay rates in this time.</summary>
    public double SliceTime { get; init; }

    /// <summary>The length of the path in kinetic time.</summary>
    public double KineticLength { get; }

    /// <summary>The action that the paths were drawn with.</summary>
    public ActionKind Action { get; init; }

    /// <summary>See <see cref="Model.HasTwoPhases"/>.</summary>
    public bool HasTwoPhases { get; init; }

    /// <summary>See <see cref="Model.IsTooSteepFor"/>.</summary>
    public bool IsTooSteep { get; init; }

    public int HistogramOffset => offsets[^1];

    public int Length => HistogramOffset + HistogramBins;

    public static int StrideFor(double step) => Math.Max(1, (int)Math.Round(Spacing / step));

    public int Index(int channel, int lag, int i, int j) =>
        offsets[channel] + lag * Triangle(Channels[channel].Operators) + Triangle(Math.Max(i, j)) + Math.Min(i, j);

    /// <summary>A record of a layout with more operators, cut down to those of this one.</summary>
    public double[] Narrowed(double[] record, RecordLayout wider)
    {
        // Row by row, the triangle of the first operators is the start of the whole triangle.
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
