using System.Text.Json.Nodes;
using PatchMonteCarlo.Claims.Report;
using PatchMonteCarlo.Runs;
using PatchMonteCarlo.Runs.Input;
using PatchMonteCarlo.Runs.Storage;
using static System.FormattableString;

namespace PatchMonteCarlo.Cli.Commands;

/// <summary>The commands that read what <c>simulate --out</c> has stored. None of them changes it.</summary>
internal static class StoredRunCommands
{
    public static CommandSpec Analyze { get; } =
        new(
            "analyze",
            "Compute the masses of stored runs again. Runs with different seeds are merged, "
                + "and different steps extrapolated.",
            "analyze runs/coarse runs/fine --plot plateaus.svg",
            [new("plot", "FILE.svg", "Draw the effective masses.")],
            RunAnalyze
        )
        {
            Operand = new("folder", "One or more folders that simulate has written.", Many: true),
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
            ],
            RunExport
        )
        {
            Operand = new("folder", "The folder of one run."),
        };

    private static IReadOnlyList<string> Folders(Invocation call)
    {
        if (call.Operands.Count == 0)
        {
            throw Arguments.Missing("folder");
        }

        return call.Operands;
    }

    private static Output RunAnalyze(Invocation call)
    {
        string? plot = call.OutputFile("plot");
        IReadOnlyList<PointResult> results =
        [
            .. StoredRuns.Load(Folders(call), call.Terminal.Note).Select(data => data.Analyse()),
        ];
        if (plot is not null)
        {
            AtomicFile.WriteText(
                plot,
                MassFigures.Sheet(
                    [
                        .. results.SelectMany(result =>
                            result.Analysis.Masses.Select(state =>
                                MassFigures.Plateau(state, $"{state.State}, {result.Point.Name(", ")}")
                            )
                        ),
                    ]
                )
            );
        }

        return MassOutput.Of(results, isScan: results.Count > 1);
    }

    private static Output RunStatus(Invocation call)
    {
        List<ReplicaStatus> replicas = [];
        foreach (RunFolder folder in RunFolder.Find(Folders(call)[0], call.Terminal.Note))
        {
            for (int index = 0; index < folder.Point.Replicas; index++)
            {
                replicas.Add(new(folder.Point.Label, index, folder.Latest(index)?.Header));
            }
        }

        return new(
            new()
            {
                ["complete"] = replicas.All(replica => replica.IsDone),
                ["replicas"] = Output.Array(
                    replicas,
                    r => new JsonObject
                    {
                        ["run"] = r.Run,
                        ["replica"] = r.Replica,
                        ["sweeps"] = r.Sweeps,
                        ["goal"] = r.Goal,
                        ["state"] = r.State,
                    }
                ),
            },
            Output.Table(
                [
                    ["run", "replica", "sweeps", "goal", "state"],
                    .. replicas.Select(r =>
                        new[]
                        {
                            r.Run,
                            Invariant($"{r.Replica}"),
                            Invariant($"{r.Sweeps}"),
                            Invariant($"{r.Goal}"),
                            r.State,
                        }
                    ),
                ]
            ),
            [
                ["run", "replica", "sweeps", "goal", "state"],
                .. replicas.Select(r => new object?[] { r.Run, r.Replica, r.Sweeps, r.Goal, r.State }),
            ]
        );
    }

    private static Output RunExport(Invocation call)
    {
        string path = call.OutputFile("pyerrors") ?? throw Arguments.Missing("pyerrors");
        if (StoredRuns.Load(Folders(call), call.Terminal.Note).Take(2).ToArray() is not [PointData run])
        {
            throw new InputException("folder", "must be one point of the scan: name one of the folders within it");
        }

        IReadOnlyList<string> tags = PyerrorsExport.Write(run, path, call.Given.Has("matrices"));
        return new(
            new() { ["file"] = path, ["correlators"] = Output.Array(tags, tag => tag) },
            $"{path} holds the correlators of {string.Join(", ", tags)}\n",
            [
                ["file", "correlator"],
                .. tags.Select(tag => new object[] { path, tag }),
            ]
        );
    }

    private sealed record ReplicaStatus(string Run, int Replica, ReplicaHeader? Saved)
    {
        public long Sweeps => Math.Max(0, Saved?.Sweeps ?? 0);

        public long? Goal => Saved?.Goal;

        public bool IsDone => Saved is { Sweeps: >= 0 } && Saved.Sweeps >= Saved.Goal;

        public string State =>
            Saved switch
            {
                null => "not saved yet",
                { Sweeps: < 0 } => "warming up",
                _ => IsDone ? "done" : "unfinished",
            };
    }
}
