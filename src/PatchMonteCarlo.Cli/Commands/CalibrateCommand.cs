using System.Text.Json.Nodes;
using PatchMonteCarlo.Cli.Calibrating;
using PatchMonteCarlo.Cli.Input;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Runs;
using PatchMonteCarlo.Sampling;
using static System.FormattableString;

namespace PatchMonteCarlo.Cli.Commands;

internal static class CalibrateCommand
{
    private static readonly Flag[] OfOnePoint =
    [
        Flags.Coupling(),
        Flag.For(Inputs.SimulatedStep, "E", "The kinetic step", Flags.ImprovedFrom),
        Flag.For(Limits.Seeds, "N", "How many runs, with seeds from --seed on"),
        Flags.Kinetic,
        Flags.Detour,
        Flags.Action,
        Flags.Wall,
        Flags.Hamiltonian,
        Flags.Potential,
        .. Flags.Sampling,
        Flags.Ratio,
        .. Flags.Coefficients,
    ];

    public static CommandSpec Spec { get; } =
        new(
            "calibrate",
            "Test the error bars: simulate with many seeds or at random points, and compare with exact values.",
            "calibrate toy --step 0.6",
            [
                .. OfOnePoint,
                Flag.For(Limits.RandomPoints, "N", "In place of one point, how many to draw from the whole range"),
                Flag.For(Limits.MaxTime, "SECONDS", "With --random, when to start no more points"),
            ],
            Run
        )
        {
            Operand = Flags.Model,
        };

    private static Output Run(Invocation call)
    {
        if (!call.Given.Has(Limits.RandomPoints.Name))
        {
            return AtOnePoint(call);
        }

        IEnumerable<string> drawn = OfOnePoint.Except([Flags.Seed, Flags.Threads]).Select(f => f.Name).Append("model");
        if (drawn.FirstOrDefault(call.Given.Has) is string misplaced)
        {
            throw new InputException(misplaced, "must be left out with --random, which chooses the points itself");
        }

        call.Terminal.NoteIfSlow();
        return RandomCalibration.Run(call);
    }

    private static Output AtOnePoint(Invocation call)
    {
        if (call.Given.Has(Limits.MaxTime.Name))
        {
            throw new InputException(Limits.MaxTime.Name, "applies only with --random");
        }

        Study study = call.Given.Study();
        if (study.Points is not [RunPoint point])
        {
            throw new InputException("step", "and --g must be single values here");
        }

        IReadOnlyList<RatioName> ratios = RatioName.AllIn(call.Given, point.Problem.Model);
        int seeds = call.Given.Value(Limits.Seeds);
        if (point.Settings.Sampler == SamplerKind.Fast)
        {
            call.Terminal.NoteIfSlow();
        }

        using StopSignals stop = new();
        long sweeps = study.Sweeps ?? point.Plan.DefaultSweeps;
        IReadOnlyList<Calibration> states = Calibration.Run(
            point.Problem,
            point.Settings,
            sweeps,
            seeds,
            done => call.Terminal.Progress((double)done / seeds, Invariant($"{done} of {seeds} seeds")),
            call.Compute(stop.Token),
            ratios
        );
        int finished = states[0].Seeds;
        if (finished < seeds)
        {
            call.Terminal.Note(Invariant($"stopped after {finished} of {seeds} seeds"));
        }

        JsonObject json = new()
        {
            ["seeds"] = finished,
            ["sweeps"] = sweeps,
            ["states"] = Output.Object(states.SkipLast(ratios.Count), state => state.State, Json),
            ["complete"] = finished == seeds,
        };
        if (ratios.Count > 0)
        {
            json["ratios"] = Output.Object(states.TakeLast(ratios.Count), ratio => ratio.State, Json);
        }

        object?[] header = ["state", "runs", "mean", "width", "verdict", "warned"];
        Status verdict = states.Any(state => state.Verdict == Honesty.Failed) ? Status.ClaimFailed : Status.Success;
        return new(json, Text(states, finished), [header, .. states.Select(Csv)])
        {
            Status = finished < seeds ? Status.Stopped : verdict,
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
            ["verdict"] = state.Verdict.Name(),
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
            state.Verdict.Name(),
            state.Warned,
        ];

    private static string Text(IReadOnlyList<Calibration> states, int seeds)
    {
        static string Signed(double? value) => Invariant($"{value:+0.00;-0.00;0.00}");
        static object?[] Row(Calibration state) =>
            [
                state.State,
                state.Pulls.Count,
                state.Warned,
                Signed(Known(state.Pulls.Mean)),
                state.Pulls.MeanRange is var (low, high) ? $"{Signed(low)} to {Signed(high)}" : null,
                Invariant($"{Known(state.Pulls.Width):F2}"),
                state.Pulls.WidthRange is var (narrow, wide) ? Invariant($"{narrow:F2} to {wide:F2}") : null,
                state.Verdict.Name(),
            ];
        string[] header = ["state", "runs", "warned", "mean", "range", "width", "range", "errors"];
        string table = Output.Table([header, .. states.Select(Row)]);
        const int Enough = Calibration.FullSeeds;
        string advice = Invariant($"{seeds} seeds are too few to vouch for errors; that takes {Enough}.\n");
        return "(measured - exact)/error. The seeds exclude what lies outside each range, at 95% confidence.\n"
            + table
            + (seeds < Enough ? advice : "");
    }
}
