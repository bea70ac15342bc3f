using System.Text.Json.Nodes;
using PatchMonteCarlo.Claims;
using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Runs;
using static System.FormattableString;

namespace PatchMonteCarlo.Cli.Commands;

internal static class CalibrateCommand
{
    public static CommandSpec Spec { get; } =
        new(
            "calibrate",
            "Test the error bars: simulate with many seeds, and compare each mass with its exact value.",
            "calibrate toy --step 0.6",
            [
                new("g", "G", "The coupling of su2, from 1 to 3."),
                new("step", "E", "The kinetic step."),
                new("seeds", "N", "How many runs, with seeds from --seed on. Default: 200."),
                .. Flags.Term,
                .. Flags.Sampling,
            ],
            Run
        )
        {
            Operand = Flags.Model,
        };

    private static Output Run(Invocation call)
    {
        Study study = new(call.Given);
        RunPoint point = study.Points is [RunPoint only]
            ? only
            : throw new InputException("step", "and --g must be single values here");
        int seeds = call.Given.Int("seeds") ?? 200;
        long sweeps = study.Sweeps ?? point.Plan().DefaultSweeps;
        var states = Calibration.Run(
            new Setup(point.G, point.Kinetic, point.Step, point.B),
            Study.SettingsFrom(call.Given),
            sweeps,
            seeds,
            done => call.Terminal.Progress(Invariant($"{done} of {seeds} seeds"))
        );
        static double? Known(double value) => double.IsFinite(value) ? value : null;
        return new(
            new()
            {
                ["seeds"] = seeds,
                ["sweeps"] = sweeps,
                ["states"] = Output.Object(
                    states,
                    state => state.State,
                    state => new JsonObject
                    {
                        ["mean"] = Known(state.Mean),
                        ["width"] = Known(state.Width),
                        ["honest"] = state.IsHonest,
                        ["pulls"] = Output.Array(state.Pulls, pull => pull),
                    }
                ),
            },
            "(measured - exact)/error\n"
                + Output.Table(
                    [
                        ["state", "runs", "mean", "width", "errors"],
                        .. states.Select(s =>
                            new[]
                            {
                                s.State,
                                Invariant($"{s.Pulls.Length}"),
                                Invariant($"{Known(s.Mean):+0.00;-0.00;0.00}"),
                                Invariant($"{Known(s.Width):F2}"),
                                s.IsHonest ? "honest" : "not shown honest",
                            }
                        ),
                    ]
                ),
            [
                ["state", "runs", "mean", "width", "honest"],
                .. states.Select(s =>
                    new object?[] { s.State, s.Pulls.Length, Known(s.Mean), Known(s.Width), s.IsHonest }
                ),
            ]
        )
        {
            Status = states.All(state => state.IsHonest) ? Status.Success : Status.ClaimFailed,
        };
    }
}
