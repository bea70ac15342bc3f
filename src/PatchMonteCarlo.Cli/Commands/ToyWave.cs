using PatchMonteCarlo.Display;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Runs.Storage;
using PatchMonteCarlo.Spectra;
using static System.FormattableString;

namespace PatchMonteCarlo.Cli.Commands;

/// <summary>What <c>spectrum toy --wave-function</c> and <c>--plot</c> add to the levels.</summary>
internal sealed class ToyWave
{
    private readonly IReadOnlyList<(double Radius, Estimate Amplitude)>? wave;

    public ToyWave(Problem problem, int l, Sector sector, string? plot)
    {
        try
        {
            wave = ToySpectrum.WaveFunction(problem, l, sector);
        }
        catch (ComputationException fault) when (plot is null)
        {
            Reason = fault.Message;
        }

        if (plot is not null)
        {
            WaveCharts charts = new(problem, l, sector, wave!);
            UserFile.WriteText(plot, Chart.Sheet([charts.Values(), charts.Slopes()], width: 560, height: 400));
        }
    }

    /// <summary>Why it is withheld; null if it is not.</summary>
    public string? Reason { get; }

    /// <summary>In CSV it takes the place of the levels.</summary>
    public Output AddedTo(Output output)
    {
        string[] header = ["r", "value", "error"];
        object[][] rows = [.. wave?.Select(object[] (at) => [at.Radius, at.Amplitude.Value, at.Amplitude.Error]) ?? []];
        output.Json["waveFunction"] = wave is null ? null : Output.Objects(header, rows);
        output.Json["waveFunctionReason"] = Reason;
        var lines = wave?.Select(object[] (at) => [Invariant($"{at.Radius:F9}"), Format.Estimate(at.Amplitude)]);
        return output with
        {
            Text = output.Text + (lines is null ? "" : "\n" + Output.Table([["r", "u = rψ"], .. lines])),
            Csv = [header, .. rows],
        };
    }
}
