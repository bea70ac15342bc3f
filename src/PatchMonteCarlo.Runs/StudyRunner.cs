using System.Diagnostics;
using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Runs.Storage;
using PatchMonteCarlo.Sampling;
using static System.FormattableString;

namespace PatchMonteCarlo.Runs;

/// <summary>Runs a study: resumes it, saves it as it goes, and stops cleanly when told to or out of time.</summary>
/// <param name="report">Told of notable events, a line each.</param>
/// <param name="progress">Told about once a second the share of the run that is done, and where it is.</param>
/// <param name="compute">The threads, and the request to stop.</param>
internal sealed class StudyRunner(
    Study study,
    Action<string> report,
    Action<double, string> progress,
    ComputeOptions compute
)
{
    // With a target error and no cap given, a run may grow to so many times the default length.
    private const int TargetCap = 1000;

    // The last look that is foreseen may fall short of the target, so the progress must not reach 100% there.
    private const double Reserve = 1.1;

    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);

    // Runs from the first sweep on, so that even the shortest limit lets a run advance.
    private readonly Stopwatch clock = new();

    // The progress waits here when a look moves the end further off.
    private double shown;

    /// <summary>Called before the first sweep, once the memory and the folder have been checked.</summary>
    public Action? BeforeSampling { get; init; }

    /// <summary>Whether the run ended before its work was done.</summary>
    public bool Stopped { get; private set; }

    /// <summary>The results of the points that were reached.</summary>
    public IReadOnlyList<PointResult> Run()
    {
        int replicas = study.Points[0].Replicas;
        IReadOnlyList<RunPoint> points = study.Task is int task ? [study.Points[task / replicas]] : study.Points;
        int[]? only = study.Task is null ? null : [study.Task.Value % replicas];
        foreach (RunPoint point in points)
        {
            SimulationPlan plan = point.Plan;
            plan.RequireMemory(only?.Length ?? replicas, study.Folder is null ? 0 : CorrelatorFile.BytesToWrite(plan));
        }

        using IDisposable? claim = study.Folder is null ? null : study.Claim();
        BeforeSampling?.Invoke();
        List<PointResult> results = [];
        foreach (RunPoint point in points.TakeWhile(_ => !Stopped))
        {
            results.Add(Run(point, new Simulation(point.Plan, compute, only)));
        }

        return results;
    }

    private PointResult Run(RunPoint point, Simulation simulation)
    {
        RunFolder? folder = study.FolderOf(point) is string path ? new(path, point, report) : null;
        long sweeps = study.Sweeps ?? simulation.Plan.DefaultSweeps * (study.Target is null ? 1L : TargetCap);
        RunningPoint running = new(simulation, folder, sweeps, compute.Threads);
        if (simulation.Replicas.Any(replica => replica.Sweeps > -simulation.Plan.Warmup))
        {
            string surplus = simulation.Sweeps > sweeps ? ", more than asked for; all are used" : "";
            report(Invariant($"{point.Label}: resumed at sweep {simulation.Sweeps}{surplus}"));
        }

        MassAnalysis? lastLook = null;
        try
        {
            if (study.Target is { } target)
            {
                lastLook = RunToTarget(target, point, running);
            }
            else
            {
                RunTo(running.Cap, point, running);
            }
        }
        catch (OperationCanceledException)
        {
            Stopped = true;
        }

        running.Save();
        MassAnalysis analysis = lastLook ?? MassAnalysis.Of(simulation);
        if (Stopped && study.Target is { } unmet && !unmet.IsMetBy(analysis))
        {
            running.Foresee(analysis, unmet);
            report($"{point.Label}: {running.OutlookInWords}");
        }

        return new(point, analysis, simulation.Replicas.Count, simulation.Sweeps, running.CpuSeconds)
        {
            TargetReached = lastLook is null ? null : study.Target!.IsMetBy(lastLook),
        };
    }

    private MassAnalysis RunToTarget(ErrorTarget target, RunPoint point, RunningPoint running)
    {
        Simulation simulation = running.Simulation;

        // A resumed run knows its way before its next look.
        var last = MassAnalysis.Of(simulation);
        running.Foresee(last, target);
        bool hasTold = false;
        foreach (long look in PrecisionTarget.Looks(simulation, running.Cap))
        {
            RunTo(look, point, running);
            last = MassAnalysis.Of(simulation);
            TargetOutlook outlook = running.Foresee(last, target);
            if (target.IsMetBy(last) || outlook.IsHopeless)
            {
                break;
            }

            if (!hasTold && outlook.IsKnown && simulation.Sweeps < running.Cap)
            {
                report($"{point.Label}: {running.OutlookInWords}");
                hasTold = true;
            }
        }

        if (!target.IsMetBy(last))
        {
            string end = Invariant($"{(simulation.Sweeps < running.Cap ? "" : "the cap of ")}{simulation.Sweeps}");
            report($"{point.Label}: the target error was not reached at {end} sweeps; {running.OutlookInWords}");

            // The run is unfinished, and its files must say so too.
            running.Goal = running.Outlook!.LastLook;
        }

        return last;
    }

    private void RunTo(long sweeps, RunPoint point, RunningPoint running)
    {
        running.Goal = sweeps;
        while (running.Simulation.Sweeps < sweeps)
        {
            TimeSpan left = (study.MaxTime ?? TimeSpan.MaxValue) - clock.Elapsed;
            if (compute.Cancellation.IsCancellationRequested || left <= TimeSpan.Zero)
            {
                throw new OperationCanceledException();
            }

            if (running.SinceSave >= study.CheckpointInterval)
            {
                running.Save();
            }

            clock.Start();
            using CancellationTokenSource pause = new(new[] { Tick, left, study.CheckpointInterval }.Min());
            running.Advance(pause.Token);
            shown = Math.Max(shown, Share(point, ShareOfPoint(running)));
            string outlook = running.Outlook is { IsKnown: true } ? $"; {running.OutlookInWords}" : "";
            progress(shown, Invariant($"{point.Label}, to {sweeps} sweeps{outlook}"));
        }
    }

    private double ShareOfPoint(RunningPoint running) =>
        running.Outlook switch
        {
            { IsKnown: true } outlook => running.Simulation.ShareDone(
                Math.Min(running.Cap, (long)(Reserve * outlook.LastLook))
            ),

            // The default cap says nothing of how long a run will be.
            not null when study.Sweeps is null => 0,
            _ => running.Simulation.ShareDone(running.Cap),
        };

    // A point of a scan costs about as much as its path has slices. A time limit may end the run sooner.
    private double Share(RunPoint point, double ofPoint)
    {
        IReadOnlyList<RunPoint> points = study.Task is null ? study.Points : [point];
        static double Cost(RunPoint point) => 1 / point.Step;
        double ofWork =
            (points.TakeWhile(other => other != point).Sum(Cost) + ofPoint * Cost(point)) / points.Sum(Cost);
        return Math.Min(1, Math.Max(ofWork, clock.Elapsed / (study.MaxTime ?? TimeSpan.MaxValue)));
    }

    /// <summary>One process's share of a run, with its account of time.</summary>
    private sealed class RunningPoint(Simulation simulation, RunFolder? folder, long cap, int threads)
    {
        private readonly double[] cpuSeconds =
        [
            .. simulation.Replicas.Select(replica => folder?.Restore(replica) ?? 0),
        ];
        private readonly Stopwatch sinceSave = Stopwatch.StartNew();

        public Simulation Simulation => simulation;

        public long Cap => cap;

        public long Goal { get; set; }

        /// <summary>Null for a run without a target.</summary>
        public TargetOutlook? Outlook { get; private set; }

        public string? OutlookInWords => Outlook?.Words(CpuSeconds, threads);

        public double CpuSeconds => cpuSeconds.Sum();

        public TimeSpan SinceSave => sinceSave.Elapsed;

        public TargetOutlook Foresee(MassAnalysis analysis, ErrorTarget target) =>
            Outlook = new(simulation, target.Forecast(analysis, simulation.Sweeps));

        public void Advance(CancellationToken pause)
        {
            TimeSpan before = Environment.CpuUsage.TotalTime;
            simulation.RunTo(Goal, pause);
            double each = (Environment.CpuUsage.TotalTime - before).TotalSeconds / cpuSeconds.Length;
            for (int i = 0; i < cpuSeconds.Length; i++)
            {
                cpuSeconds[i] += each;
            }
        }

        public void Save()
        {
            foreach (var (replica, cpu) in simulation.Replicas.Zip(cpuSeconds))
            {
                folder?.Save(replica, Goal, cpu);
            }

            sinceSave.Restart();
        }
    }
}
