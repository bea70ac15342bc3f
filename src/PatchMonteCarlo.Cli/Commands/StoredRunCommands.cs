using System.Text.Json.Nodes;
using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Cli.Input;
using PatchMonteCarlo.Cli.Results;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Runs;
using PatchMonteCarlo.Runs.Storage;

namespace PatchMonteCarlo.Cli.Commands;

/// <summary>The commands that read what <c>simulate --out</c> has stored. None of them changes it.</summary>
internal static class StoredRunCommands
{
    private static readonly Flag Discard =
        Flag.For(Limits.Discard, "SWEEPS", "What to leave out at the start of each replica", "Whole bins go.");

    public static CommandSpec Analyze { get; } =
        new(
            "analyze",
            "Compute the masses of stored runs again. Runs with different seeds are merged, "
                + "and different steps extrapolated.",
            "analyze runs/coarse runs/fine --plot plateaus.svg",
            [new("plot", "FILE.svg", "Draw the effective masses."), Discard, Flags.Ratio, Flags.Exact, Flags.Threads],
            RunAnalyze
        )
        {
            Operand = new("folder", "One or more folders that simulate has written.", Many: true),
            HasLatex = true,
        };

    public static CommandSpec Status { get; } =
        new("status", "Show how far a stored run has come.", "status runs/coarse", [], RunStatus)
        {
            Operand = new("folder", "A folder that simulate has written."),
        };

    public static CommandSpec Export { get; } =
        new(
            "export",
            "Write a stored run's correlators for another program.",
            "export runs/coarse --pyerrors correlators.json.gz",
            [
                new("pyerrors", "FILE", "The file for pyerrors. A name that ends in .gz is compressed."),
                new(
                    "matrices",
                    null,
                    "Write each channel's whole matrix, in place of each state's projected correlator."
                ),
                Discard,
            ],
            RunExport
        )
        {
            Operand = new("folder", "The folders of one point. Runs with different seeds are merged.", Many: true),
        };

    private static IReadOnlyList<string> Folders(Invocation call)
    {
        if (call.Operands.Count == 0)
        {
            throw Arguments.Missing("folder");
        }

        return [.. call.Operands.Select(folder => UserPath.FromShell("folder", folder))];
    }

    private static IReadOnlyList<StoredPoint> Points(Invocation call) =>
        StoredRuns.Find(Folders(call), call.Given.Value(Limits.Discard), call.Terminal.Note);

    // A run's files may be links to others, with any name.
    private static void SpareInputs(Invocation call, string name, string? output)
    {
        if (output is not null)
        {
            var runs = Folders(call).SelectMany(folder => RunFolder.Find(folder, call.Terminal.Note));
            OutputGuard.Spare(name, [output], runs.SelectMany(run => run.Files));
        }
    }

    private static Output RunAnalyze(Invocation call)
    {
        string? plot = call.PlotFile();
        SpareInputs(call, "plot", plot);
        IReadOnlyList<StoredPoint> points = Points(call);

        // A folder may hold runs of several models, and a ratio must suit them all.
        Extras extras = points.Select(point => Extras.Read(call.Given, point.Point.Problem.Model)).ToArray()[0];
        IReadOnlyList<PointResult> results = [.. points.Select(point => point.Analyse())];
        if (plot is not null)
        {
            Chart Plateau(PointResult run, StateMass state) =>
                PlateauChart.Of(state, $"{state.State}, {run.Point.Name(", ")}");
            UserFile.WriteText(plot, Chart.Sheet([.. results.SelectMany(run => run.Analysis.Masses, Plateau)]));
        }

        using StopSignals stop = new();
        extras.Solve(results.Select(result => result.Point.Problem), call.Compute(stop.Token), call.Terminal);
        Output output = MassOutput.Of(results, extras, isScan: results.Count > 1);
        output.Json["complete"] = results.SelectMany(result => result.Parts).All(part => part.IsComplete);
        return stop.Token.IsCancellationRequested ? output with { Status = Cli.Status.Stopped } : output;
    }

    private static Output RunStatus(Invocation call)
    {
        List<object?[]> rows = [];
        bool isComplete = true;
        foreach (RunFolder folder in RunFolder.Find(Folders(call)[0], call.Terminal.Note))
        {
            for (int index = 0; index < folder.Point.Replicas; index++)
            {
                ReplicaHeader? checkpoint = folder.Latest(index)?.Header;
                ReplicaHeader? saved = checkpoint ?? folder.CorrelatorsAsWritten(index)?.Header;
                string state = StateOf(saved, canGoOn: checkpoint is not null);
                rows.Add([folder.Point.Label, index, Math.Max(0, saved?.Sweeps ?? 0), saved?.Goal, state]);
                isComplete &= saved is { Sweeps: >= 0, IsDone: true };
            }
        }

        string[] header = ["run", "replica", "sweeps", "goal", "state"];
        JsonObject json = new() { ["complete"] = isComplete, ["replicas"] = Output.Objects(header, rows) };
        return new(json, Output.Table([header, .. rows]), [header, .. rows]);
    }

    private static string StateOf(ReplicaHeader? saved, bool canGoOn) =>
        saved switch
        {
            null => "not saved yet",
            { Sweeps: < 0 } => "warming up",
            _ => (saved.IsDone ? "done" : "unfinished") + (canGoOn ? "" : "; no checkpoint, so only for analyze"),
        };

    private static Output RunExport(Invocation call)
    {
        string path = call.OutputFile("pyerrors") ?? throw Arguments.Missing("pyerrors");
        SpareInputs(call, "pyerrors", path);
        if (Points(call) is not [StoredPoint run])
        {
            throw new InputException("folder", "must hold runs of one point; of a scan, name a folder within it");
        }

        IReadOnlyList<string> tags = PyerrorsExport.Write(run, path, call.Given.Has("matrices"));
        if (PyerrorsExport.LoadingAdvice(path) is string advice)
        {
            call.Terminal.Note(advice);
        }

        return new(
            new() { ["file"] = path, ["correlators"] = Output.Array(tags, tag => tag) },
            $"{path} holds the correlators of {string.Join(", ", tags)}\n",
            [
                ["file", "correlator"],
                .. tags.Select(tag => new object[] { path, tag }),
            ]
        );
    }
}
