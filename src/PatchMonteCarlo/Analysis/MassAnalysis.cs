using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Sampling;
using static System.FormattableString;

namespace PatchMonteCarlo.Analysis;

/// <summary>The masses of a simulation's states, and whatever speaks against trusting them.</summary>
public sealed class MassAnalysis
{
    // Below this kinetic time, states that wrap round the path carry more than 3 exp(-40 × 0.24) = 2e-4 of its weight.
    private const double ShortestPath = 40;

    /// <summary>Analyses what a simulation has measured.</summary>
    public MassAnalysis(Ensemble ensemble)
    {
        ArgumentNullException.ThrowIfNull(ensemble);
        RecordLayout layout = ensemble.Layout;
        double[][] bins = [.. ensemble.Replicas.SelectMany(replica => replica.Means)];
        List<RunProblem> problems = [];
        Dictionary<string, StateAnalysis> states = [];
        if (bins.Length < Diagnostics.MinBins)
        {
            problems.Add(
                new(
                    RunProblemKind.TooShort,
                    Invariant(
                        $"too short: {bins.Length} measurements, and an error needs {Diagnostics.MinBins}; run more sweeps"
                    )
                )
            );
        }
        else
        {
            states = Projection
                .OfStates(layout, ReplicaData.Mean(bins))
                .ToDictionary(
                    state => state.Name,
                    state => new StateAnalysis(ensemble, state.Projection, state.Channel.IsPeriodic)
                );
            problems.AddRange(
                Diagnostics.Check(
                    states
                        .Select(state => ($"the {state.Key} correlator", state.Value.Decay))
                        .Prepend(
                            (
                                "the mean radius",
                                ensemble.Series(record => MeanBin(record.AsSpan(layout.HistogramOffset)))
                            )
                        )
                )
            );
        }

        if (layout.KineticLength < ShortestPath)
        {
            problems.Add(
                new(
                    RunProblemKind.PathTooShort,
                    Invariant(
                        $"path too short: slices × step is {layout.KineticLength:G3}, and below {ShortestPath} states that wrap round it bias the masses; use more slices"
                    )
                )
            );
        }

        string? fatal = problems
            .OrderBy(problem => problem.Kind != RunProblemKind.Stuck)
            .FirstOrDefault(problem => problem.Kind is RunProblemKind.TooShort or RunProblemKind.Stuck)
            ?.Message;
        Problems = problems;
        Masses =
        [
            .. layout
                .Channels.SelectMany(channel => channel.States)
                .Select(name =>
                    fatal is null && states.TryGetValue(name, out var state)
                        ? state.Measure(name)
                        : new StateMass(name) { Reason = fatal ?? "no signal: the operators do not reach this level" }
                ),
        ];
        WaveFunction = fatal is null
            ? [.. Enumerable.Range(0, RecordLayout.HistogramBins).Select(bin => Amplitude(ensemble, bin))]
            : [];
    }

    /// <summary>One entry for each state of the model, in its order.</summary>
    public IReadOnlyList<StateMass> Masses { get; }

    /// <summary>Empty for a sound run.</summary>
    public IReadOnlyList<RunProblem> Problems { get; }

    /// <summary>
    /// The ground state's u = rψ, with ∫ u² dr = 1, as the root of the histogram of the radius in equal bins. For
    /// several vectors, u² is the distribution of any one radius.
    /// </summary>
    public IReadOnlyList<(double Radius, Estimate Amplitude)> WaveFunction { get; }

    /// <summary>The entry of one state.</summary>
    public StateMass this[string state] =>
        Masses.FirstOrDefault(mass => mass.State == state)
        ?? throw new InputException(
            nameof(state),
            $"must be one of {string.Join(", ", Masses.Select(m => m.State))}; got {state}"
        );

    private static double MeanBin(ReadOnlySpan<double> histogram)
    {
        double mean = 0;
        for (int bin = 0; bin < histogram.Length; bin++)
        {
            mean += bin * histogram[bin];
        }

        return mean;
    }

    private static (double, Estimate) Amplitude(Ensemble ensemble, int bin)
    {
        const double Width = Ball.Radius / RecordLayout.HistogramBins;
        double[][] series = ensemble.Series(record => record[ensemble.Layout.HistogramOffset + bin] / Width);

        // A bin near the centre may stay empty in a replica. Joined end to end they still give an error.
        var density =
            Autocorrelation.Of(series)
            ?? Autocorrelation.Of(
                [
                    [.. series.SelectMany(s => s)],
                ]
            );
        return (
            (bin + 0.5) * Width,
            density is null ? default : new(Math.Sqrt(density.Mean), density.Error / (2 * Math.Sqrt(density.Mean)))
        );
    }
}
