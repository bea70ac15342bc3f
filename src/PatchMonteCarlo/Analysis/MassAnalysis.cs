using PatchMonteCarlo.Models;
using PatchMonteCarlo.Sampling;
using static System.FormattableString;

namespace PatchMonteCarlo.Analysis;

/// <summary>The masses of a simulation's states, and whatever speaks against trusting them.</summary>
public sealed class MassAnalysis
{
    /// <summary>Enough measurements a replica for a first look at most points.</summary>
    internal const int FirstLook = 200;

    /// <summary>Analyses what a simulation has measured.</summary>
    public MassAnalysis(Ensemble ensemble)
        : this(Projected(ensemble)) { }

    private MassAnalysis(ProjectedRun run)
    {
        (Masses, Problems, WaveFunction) = Analyse(run);
        Action = run.Layout.Action;
    }

    /// <summary>One entry for each state of the model, in its order.</summary>
    public IReadOnlyList<StateMass> Masses { get; }

    /// <summary>Those of the whole run, then those of single states. Empty for a sound run.</summary>
    public IReadOnlyList<RunProblem> Problems { get; }

    /// <summary>
    /// The ground state's u = rψ, with ∫ u² dr = 1, as the root of the histogram of the radius in equal bins. For
    /// several vectors, u² is the distribution of any one radius. Its error of order a² stays under either action.
    /// </summary>
    public IReadOnlyList<(double Radius, Estimate Amplitude)> WaveFunction { get; }

    /// <summary>The action of the run, on which the way to zero step depends.</summary>
    internal ActionKind Action { get; }

    /// <summary>The entry of one state.</summary>
    public StateMass this[string state] =>
        Masses.FirstOrDefault(mass => mass.State == state)
        ?? throw new InputException(
            nameof(state),
            $"must be one of {string.Join(", ", Masses.Select(m => m.State))}; got {state}"
        );

    internal static MassAnalysis Of(ProjectedRun run) => new(run);

    private static ProjectedRun Projected(Ensemble ensemble)
    {
        ArgumentNullException.ThrowIfNull(ensemble);
        return ProjectedRun.Of(ensemble.Layout, ensemble.SweepsPerMeasurement, ensemble.Replicas);
    }

    private static (StateMass[], RunProblem[], (double, Estimate)[]) Analyse(ProjectedRun run)
    {
        Dictionary<string, StateAnalysis> states = StatesOf(run);
        RunProblem[] ofRun = [.. ChainProblems(run, states), .. Caveats.OfRun(run.Layout)];
        string[] names = [.. run.Layout.Channels.SelectMany(channel => channel.States)];

        RunProblem? fatal =
            ofRun.FirstOrDefault(problem => problem.Kind == RunProblemKind.Stuck)
            ?? ofRun.FirstOrDefault(problem => problem.Kind == RunProblemKind.TooShort);
        if (fatal is not null)
        {
            return (Array.ConvertAll(names, name => new StateMass(name) { Reason = fatal.Message }), ofRun, []);
        }

        StateMass Measure(string name) => states.GetValueOrDefault(name)?.Measure() ?? OutOfReach(name);
        StateMass[] masses = Array.ConvertAll(names, Measure);
        RunProblem[] problems = Warn(masses, ofRun, wrappedWeight: states.Values.Sum(state => state.WrappedWeight));
        return (masses, problems, RadialHistogram.WaveFunction(run.Histogram));
    }

    private static Dictionary<string, StateAnalysis> StatesOf(ProjectedRun run) =>
        run.Bins < Diagnostics.MinBins
            ? []
            : run.States.ToDictionary(s => s.Name, s => new StateAnalysis(run.Layout, run.SweepsPerMeasurement, s));

    private static IEnumerable<RunProblem> ChainProblems(ProjectedRun run, Dictionary<string, StateAnalysis> states)
    {
        if (run.Bins < Diagnostics.MinBins)
        {
            string message =
                Invariant($"too short: {run.Bins} measurements, and an error needs {Diagnostics.MinBins}; ")
                + Invariant($"run {FirstLook * run.SweepsPerMeasurement} sweeps or more");
            return [new(RunProblemKind.TooShort, message)];
        }

        return Diagnostics.Check(
            [
                ("the mean radius", RadialHistogram.MeanRadius(run.Histogram)),
                .. states.Select(state => ($"the {state.Key} correlator", state.Value.Decay)),
            ],
            run.BinSize * run.SweepsPerMeasurement
        );
    }

    private static StateMass OutOfReach(string name) =>
        new(name) { Reason = "no signal: the operators do not reach this level" };

    // Gives each mass its warnings, and returns them all. There is at most one of a kind.
    private static RunProblem[] Warn(StateMass[] masses, RunProblem[] ofRun, double wrappedWeight)
    {
        var ofMasses = Caveats
            .OfMasses(masses, wrappedWeight)
            .Where(caveat => ofRun.All(problem => problem.Kind != caveat.Problem.Kind))
            .ToArray();
        foreach (StateMass mass in masses.Where(state => state.Mass is not null))
        {
            var own = ofMasses.Where(caveat => caveat.States.Contains(mass));
            mass.Warnings = [.. ofRun, .. own.Select(caveat => caveat.Problem)];
        }

        return [.. ofRun, .. ofMasses.Select(caveat => caveat.Problem)];
    }
}
