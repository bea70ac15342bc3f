using System.ComponentModel;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling;
using static System.FormattableString;

namespace PatchMonteCarlo.Analysis;

/// <summary>The masses of a simulation's states, and whatever speaks against trusting them.</summary>
public sealed class MassAnalysis
{
    /// <summary>Enough measurements a replica for a first look at most points.</summary>
    internal const int FirstLook = 200;

    internal MassAnalysis(Problem problem, ProjectedRun run, SamplerKind sampler)
    {
        Problem = problem;
        (Masses, Warnings, WaveFunction) = Analyse(problem, run, sampler);
    }

    /// <summary>What was simulated.</summary>
    public Problem Problem { get; }

    /// <summary>One entry for each state of the model, in its order.</summary>
    public IReadOnlyList<StateMass> Masses { get; }

    /// <summary>Those of the whole run, then those of single states. Empty for a sound run.</summary>
    public IReadOnlyList<RunProblem> Warnings { get; }

    /// <summary>The same as <see cref="Warnings"/>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public IReadOnlyList<RunProblem> Problems => Warnings;

    /// <summary>
    /// The ground state's u = rψ, with ∫ u² dr = 1, as the root of the histogram of the radius in equal bins. For
    /// several vectors, u² is the distribution of any one radius. Its error of order a² stays under either action.
    /// </summary>
    public IReadOnlyList<(double Radius, Estimate Amplitude)> WaveFunction { get; }

    /// <summary>The entry of one state.</summary>
    public StateMass this[string state]
    {
        get
        {
            Require.OneOf(state, Problem.Model.States, nameof(state));
            return Masses.First(mass => mass.State == state);
        }
    }

    /// <summary>One state's mass over another's. The noise that they share cancels in its error.</summary>
    public MassRatio Ratio(string numerator, string denominator)
    {
        MassRatio.CheckStates(numerator, denominator, Problem.Model.States);
        var (top, bottom) = (this[numerator], this[denominator]);
        if (top.Mass is null || bottom.Mass is null)
        {
            return MassRatio.Lacking(top.Mass is null ? numerator : denominator);
        }

        IEnumerable<string> warnings = WarningsOf(numerator, denominator).Select(warning => warning.Message);
        return MassRatio.OfMeasured(top.Mass.Value, bottom.Mass.Value, top.Correlations[denominator], warnings);
    }

    /// <summary>Analyses a simulation as it stands between two runs, without a copy of its measurements.</summary>
    public static MassAnalysis Of(Simulation simulation)
    {
        ArgumentNullException.ThrowIfNull(simulation);
        return Of(simulation.Plan, [.. simulation.Replicas.Select(replica => replica.Series.View())]);
    }

    /// <summary>Those that bear on any of some states.</summary>
    internal RunProblem[] WarningsOf(params string[] states) =>
        [.. Warnings.Intersect(states.SelectMany(state => this[state].Warnings))];

    /// <summary>Analyses bins that were stored, or measured by several processes.</summary>
    /// <param name="plan">What they were measured with.</param>
    /// <param name="replicas">It is gone through twice, and only one replica is held at a time.</param>
    internal static MassAnalysis Of(SimulationPlan plan, IEnumerable<ReplicaData> replicas) =>
        new(plan.Problem, Projected(plan, replicas), plan.Settings.Sampler);

    /// <summary>
    /// The correlators from which the masses of such bins come. Each state has C(0), C(1), … in each bin, and all
    /// replicas have bins of one size.
    /// </summary>
    internal static IReadOnlyList<(string State, IReadOnlyList<ReplicaData> Replicas)> Correlators(
        SimulationPlan plan,
        IEnumerable<ReplicaData> replicas
    ) => [.. Projected(plan, replicas).States.Select(state => (state.Name, state.Correlator.Replicas))];

    /// <summary>The most memory that the analysis of a plan's stored bins takes.</summary>
    internal static long BytesFor(SimulationPlan plan)
    {
        // One replica is whole at a time, and the others are projected. Each is copied once on the way.
        long projected = BinnedSeries.MostBytes(ProjectedRun.RecordLength(plan.Layout));
        return 2 * (plan.BytesOfBins + plan.Settings.Replicas * projected);
    }

    private static ProjectedRun Projected(SimulationPlan plan, IEnumerable<ReplicaData> replicas) =>
        ProjectedRun.Of(plan.Layout, plan.SweepsPerMeasurement, replicas);

    private static (StateMass[], RunProblem[], (double, Estimate)[]) Analyse(
        Problem problem,
        ProjectedRun run,
        SamplerKind sampler
    )
    {
        Dictionary<string, StateAnalysis> states = StatesOf(run);
        bool isTabulated = sampler == SamplerKind.Fast;
        RunProblem[] ofRun = [.. ChainWarnings(run, states), .. Caveats.OfRun(problem, run.Layout, isTabulated)];
        string[] names = [.. run.Layout.Channels.SelectMany(channel => channel.States)];

        RunProblem? fatal =
            ofRun.FirstOrDefault(warning => warning.Kind == RunProblemKind.Stuck)
            ?? ofRun.FirstOrDefault(warning => warning.Kind == RunProblemKind.TooShort);
        if (fatal is not null)
        {
            return (Array.ConvertAll(names, name => new StateMass(name) { Reason = fatal.Message }), ofRun, []);
        }

        StateMass Measure(string name) => states.GetValueOrDefault(name)?.Measure() ?? OutOfReach(name);
        StateMass[] masses = Array.ConvertAll(names, Measure);
        StateMass[] measured = Array.FindAll(masses, state => state.Mass is not null);
        var correlations = MassCorrelations.WithinRun(measured, mass => states[mass.State].Linearised(mass.Gradient));

        // There is at most one warning of a kind.
        var ofMasses = Caveats
            .OfMasses(masses, wrappedWeight: states.Values.Sum(state => state.WrappedWeight))
            .ExceptBy(ofRun.Select(warning => warning.Kind), caveat => caveat.Warning.Kind)
            .ToArray();
        StateMass Completed(StateMass mass) =>
            mass with
            {
                Warnings = [.. ofRun, .. ofMasses.Where(one => one.States.Contains(mass)).Select(one => one.Warning)],
                Correlations = correlations[mass.State],
            };
        return (
            Array.ConvertAll(masses, mass => mass.Mass is null ? mass : Completed(mass)),
            [.. ofRun, .. ofMasses.Select(caveat => caveat.Warning)],
            RadialHistogram.WaveFunction(run.Histogram)
        );
    }

    private static Dictionary<string, StateAnalysis> StatesOf(ProjectedRun run) =>
        run.Bins < Diagnostics.MinBins
            ? []
            : run.States.ToDictionary(s => s.Name, s => new StateAnalysis(run.Layout, run.SweepsPerMeasurement, s));

    private static IEnumerable<RunProblem> ChainWarnings(ProjectedRun run, Dictionary<string, StateAnalysis> states)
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
}
