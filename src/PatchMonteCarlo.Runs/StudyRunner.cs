using System.Diagnostics;
using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Runs.Storage;
using PatchMonteCarlo.Sampling;
using static System.FormattableString;

namespace PatchMonteCarlo.Runs;

/// <summary>Runs a study: resumes it, saves it as it goes, and stops cleanly when told to or out of time.</summary>
/// <param name="study">What to do.</param>
/// <param name="report">Told of notable events, a line each.</param>
/// <param name="progress">Told about once a second the share of the run that is done, and where it is.</param>
/// <param name="stop">Ends the run after the current sweep.</param>
internal sealed class StudyRunner(
    Study study,
    Action<string> report,
    Action<double, string> progress,
    CancellationToken stop
)
{
    // With a target error and no cap given, a run may grow to so many times the default length.
    private const int TargetCap = 1000;

    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);

    // Runs from the first sweep on, so that even the shortest limit lets a run advance.
    private readonly Stopwatch clock = new();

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
            SimulationPlan plan = point.Plan();
            plan.RequireMemory(only?.Length ?? replicas, study.Folder is null ? 0 : CorrelatorFile.BytesToWrite(plan));
        }

        using IDisposable? claim = study.Folder is null ? null : RunFolder.Claim(study);
        List<PointResult> results = [];
        foreach (RunPoint point in points.TakeWhile(_ => !Stopped))
        {
            results.Add(Run(point, point.Start(study.Threads, only)));
        }

        return results;
    }

    private PointResult Run(RunPoint point, Simulation simulation)
    {
        RunFolder? folder = study.FolderOf(point) is string path ? new(path, point, report) : null;
        RunningPoint running = new(simulation, folder);
        long sweeps = study.Sweeps ?? simulation.Plan.DefaultSweeps * (study.Target is null ? 1L : TargetCap);
        if (simulation.Replicas.Any(replica => replica.Sweeps > -simulation.Plan.Warmup))
        {
            string surplus = simulation.Sweeps > sweeps ? ", more than asked for; all are used" : "";
            report(Invariant($"{point.Label}: resumed at sweep {simulation.Sweeps}{surplus}"));
        }

        (MassAnalysis Analysis, bool Reached)? lastLook = null;
        try
        {
            if (study.Target is null)
            {
                RunTo(sweeps, point, running);
            }
            else
            {
                lastLook = PrecisionTarget.RunUntil(simulation, study.Target, sweeps, goal =>
                    RunTo(goal, point, running)
                );
            }
        }
        catch (OperationCanceledException)
        {
            Stopped = true;
        }

        running.Save();
        return new(
            point.WithReplicas(simulation.Replicas.Count),
            lastLook?.Analysis ?? new(simulation.Measurements()),
            simulation.Sweeps,
            running.CpuSeconds
        )
        {
            TargetReached = lastLook?.Reached,
        };
    }

    private void RunTo(long sweeps, RunPoint point, RunningPoint running)
    {
        running.Goal = sweeps;
        while (running.Simulation.Sweeps < sweeps)
        {
            TimeSpan left = (study.MaxTime ?? TimeSpan.MaxValue) - clock.Elapsed;
            if (stop.IsCancellationRequested || left <= TimeSpan.Zero)
            {
                throw new OperationCanceledException();
            }

            if (running.SinceSave >= study.CheckpointInterval)
            {
                running.Save();
            }

            clock.Start();
            using var pause = CancellationTokenSource.CreateLinkedTokenSource(stop);
            pause.CancelAfter(new[] { Tick, left, study.CheckpointInterval }.Min());
            running.Advance(pause.Token);
            progress(
                Share(point, running.Simulation.Progress(sweeps)),
                Invariant($"{point.Label}, to {sweeps} sweeps")
            );
        }
    }

    // A point of a scan costs about as much as its path has slices. A time limit may end the run sooner.
    private double Share(RunPoint point, double ofPoint)
    {
        IReadOnlyList<RunPoint> points = study.Task is null ? study.Points : [point];
        static double Cost(RunPoint point) => 1 / point.Problem.Step.Length;
        double ofWork =
            (points.TakeWhile(other => other != point).Sum(Cost) + ofPoint * Cost(point)) / points.Sum(Cost);
        return Math.Min(1, Math.Max(ofWork, clock.Elapsed / (study.MaxTime ?? TimeSpan.MaxValue)));
    }

    /// <summary>One process's share of a run, with its account of time.</summary>
    private sealed class RunningPoint(Simulation simulation, RunFolder? folder)
    {
        private readonly double[] cpuSeconds =
        [
            .. simulation.Replicas.Select(replica => folder?.Restore(replica) ?? 0),
        ];
        private readonly Stopwatch sinceSave = Stopwatch.StartNew();

        public Simulation Simulation => simulation;

        public long Goal { get; set; }

        public double CpuSeconds => cpuSeconds.Sum();

        public TimeSpan SinceSave => sinceSave.Elapsed;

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
