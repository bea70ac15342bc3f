using System.Text.Json.Nodes;
using PatchMonteCarlo.Claims.Calibrating;
using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Runs;
using static System.FormattableString;

namespace PatchMonteCarlo.Cli.Commands;

internal static class CalibrateCommand
{
    private static readonly Flag[] OfOnePoint =
    [
        new("g", "G", "The coupling of su2, from 0.5 to 5."),
        new("step", "E", "The kinetic step."),
        new("seeds", "N", "How many runs, with seeds from --seed on. Default: 200."),
        .. Flags.Term,
        .. Flags.Sampling,
    ];

    public static CommandSpec Spec { get; } =
        new(
            "calibrate",
            "Test the error bars: simulate with many seeds or at random points, and compare with exact values.",
            "calibrate toy --step 0.6",
            [
                .. OfOnePoint,
                new("random", "N", "In place of one point, draw so many from the whole range that has exact values."),
                new("max-time", "SECONDS", "With --random, start no more points after this long."),
            ],
            Run
        )
        {
            Operand = Flags.Model,
        };

    public static string Name(Honesty verdict) => verdict.ToString().ToLowerInvariant();

    private static Output Run(Invocation call)
    {
        if (!call.Given.Has("random"))
        {
            return call.Given.Has("max-time")
                ? throw new InputException("max-time", "applies only with --random")
                : AtOnePoint(call);
        }

        IEnumerable<string> drawn = OfOnePoint.Select(flag => flag.Name).Except(["seed", "threads"]).Append("model");
        if (drawn.FirstOrDefault(call.Given.Has) is string misplaced)
        {
            throw new InputException(misplaced, "must be left out with --random, which chooses the points itself");
        }

        return RandomCalibration.Run(call);
    }

    private static Output AtOnePoint(Invocation call)
    {
        Study study = new(call.Given);
        RunPoint point = study.Points is [RunPoint only]
            ? only
            : throw new InputException("step", "and --g must be single values here");
        int seeds = call.Given.Int("seeds") ?? Calibration.FullSeeds;
        long sweeps = study.Sweeps ?? point.Plan().DefaultSweeps;
        IReadOnlyList<Calibration> states = Calibration.Run(
            new Setup(point.G, point.Kinetic, point.Step, point.B),
            Study.SettingsFrom(call.Given),
            sweeps,
            seeds,
            done => call.Terminal.Progress(Invariant($"{done} of {seeds} seeds"))
        );
        JsonObject json = new()
        {
            ["seeds"] = seeds,
            ["sweeps"] = sweeps,
            ["states"] = Output.Object(states, state => state.State, Json),
        };
        object?[] header = ["state", "runs", "mean", "width", "honest", "verdict", "warned"];
        return new(json, Text(states, seeds), [header, .. states.Select(Csv)])
        {
            Status = states.Any(state => state.Verdict == Honesty.Failed) ? Status.ClaimFailed : Status.Success,
        };
    }

    private static double? Known(double value) => double.IsFinite(value) ? value : null;

    private static JsonObject Json(Calibration state)
    {
        static JsonArray? Range((double, double)? range) => range is var (from, to) ? new(from, to) : null;
        return new()
        {
            ["mean"] = Known(state.Pulls.Mean),
            ["width"] = Known(state.Pulls.Width),
            ["meanRange"] = Range(state.Pulls.MeanRange),
            ["widthRange"] = Range(state.Pulls.WidthRange),
            ["honest"] = state.Verdict == Honesty.Honest,
            ["verdict"] = Name(state.Verdict),
            ["warned"] = state.Warned,
            ["pulls"] = Output.Array(state.Pulls.Values, pull => pull),
        };
    }

    private static object?[] Csv(Calibration state) =>
        [
            state.State,
            state.Pulls.Count,
            Known(state.Pulls.Mean),
            Known(state.Pulls.Width),
            state.Verdict == Honesty.Honest,
            Name(state.Verdict),
            state.Warned,
        ];

    private static string Text(IReadOnlyList<Calibration> states, int seeds)
    {
        static string Signed(double? value) => Invariant($"{value:+0.00;-0.00;0.00}");
        static string?[] Row(Calibration state) =>
            [
                state.State,
                Invariant($"{state.Pulls.Count}"),
                Invariant($"{state.Warned}"),
                Signed(Known(state.Pulls.Mean)),
                state.Pulls.MeanRange is var (low, high) ? $"{Signed(low)} to {Signed(high)}" : null,
                Invariant($"{Known(state.Pulls.Width):F2}"),
                state.Pulls.WidthRange is var (narrow, wide) ? Invariant($"{narrow:F2} to {wide:F2}") : null,
                Name(state.Verdict),
            ];
        string[] header = ["state", "runs", "warned", "mean", "range", "width", "range", "errors"];
        string table = Output.Table([header, .. states.Select(Row)]);
        string advice = Invariant($"{seeds} seeds are too few to vouch for errors; that takes {Calibration.FullSeeds}.\n");
        return "(measured - exact)/error. The seeds exclude what lies outside each range, at 95% confidence.\n"
            + table
            + (seeds < Calibration.FullSeeds ? advice : "");
    }
}
