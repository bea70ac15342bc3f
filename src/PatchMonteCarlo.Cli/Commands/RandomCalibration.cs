using System.Diagnostics;
using System.Text.Json.Nodes;
using PatchMonteCarlo.Cli.Calibrating;
using PatchMonteCarlo.Cli.Input;
using PatchMonteCarlo.Cli.Results;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Display.Naming;
using static System.FormattableString;

namespace PatchMonteCarlo.Cli.Commands;

/// <summary><c>calibrate --random</c>.</summary>
internal static class RandomCalibration
{
    private const int WorstShown = 5;

    public static Output Run(Invocation call)
    {
        Arguments given = call.Given;
        int points = given.Value(Limits.RandomPoints);
        var limit = TimeSpan.FromSeconds(given.Get(Limits.MaxTime) ?? Limits.MaxTime.Max);
        var clock = Stopwatch.StartNew();
        double Share(int done) => Math.Clamp(clock.Elapsed / limit, (double)done / points, 1);
        using StopSignals stop = new();
        var search = RandomSearch.Run(
            given.Value(Inputs.Seed),
            points,
            limit,
            call.Compute(stop.Token),
            done => call.Terminal.Progress(Share(done), Invariant($"{done} of {points} points"))
        );
        if (search.IsStopped)
        {
            call.Terminal.Note(Invariant($"stopped after {search.Trials.Count} of {points} points"));
        }

        Status verdict = search.Verdict == Honesty.Failed ? Status.ClaimFailed : Status.Success;
        return new(Json(search), Text(search), Csv(search)) { Status = search.IsStopped ? Status.Stopped : verdict };
    }

    // Every state falls into one of these.
    private static (string Name, string Meaning, int Count)[] Shares(RandomSearch search)
    {
        int withheld = search.States.Count(state => state.Value is null);
        int warned = search.States.Count(state => state.Warnings is [_, ..]);
        int confident = search.Confident.Count;
        return
        [
            ("confident", "without a warning", confident),
            ("warned", "with a warning", warned),
            ("withheld", "withheld", withheld),
            ("untested", "more precise than their exact values", search.States.Count() - withheld - warned - confident),
        ];
    }

    private static JsonObject Json(RandomSearch search) =>
        new()
        {
            ["verdict"] = search.Verdict.Name(),
            ["complete"] = !search.IsStopped,
            ["mean"] = Output.Of(search.Moments?.Mean),
            ["width"] = Output.Of(search.Moments?.Width),
            ["counts"] = Output.Object(Shares(search), share => share.Name, share => share.Count),
            ["points"] = Output.Array(
                search.Trials,
                trial => new JsonObject
                {
                    ["command"] = trial.Point.Command,
                    ["masses"] = Output.Object(trial.States, state => state.Name, Json),
                }
            ),
        };

    private static JsonObject Json(Reading mass) =>
        Output.Joined(mass.Json(), new() { ["exact"] = Output.Of(mass.Exact), ["pull"] = Trial.PullOf(mass) });

    private static IEnumerable<object?[]> Csv(RandomSearch search)
    {
        static object?[] Row(Trial trial, Reading mass) =>
            [
                trial.Point.Command,
                mass.Name,
                mass.Value?.Value,
                mass.Value?.Error,
                mass.Exact?.Value,
                Trial.PullOf(mass),
                mass.Warnings is [_, ..],
            ];
        string[] header = ["command", "state", "value", "error", "exact", "pull", "warned"];
        return [header, .. search.Trials.SelectMany(trial => trial.States, Row)];
    }

    private static string Text(RandomSearch search)
    {
        int masses = search.States.Count();
        List<string> lines = [Invariant($"{search.Trials.Count} random points, with {masses} masses:")];
        foreach (var (_, meaning, count) in Shares(search))
        {
            lines.Add(Invariant($"{count,7} ({100.0 * count / Math.Max(1, masses),4:F1}%) {meaning}"));
        }

        if (search.Moments is var (mean, width))
        {
            lines.Add(
                "Without a warning, (measured - exact)/error has "
                    + $"the mean {Format.Estimate(mean)} and the width {Format.Estimate(width)}."
            );
        }

        var worst = search
            .Trials.SelectMany(trial => trial.States, (trial, state) => (trial.Point, State: state))
            .Where(entry => entry.State.Warnings is [] && Trial.PullOf(entry.State) is not null)
            .OrderByDescending(entry => Math.Abs(entry.State.Distance!.Value))
            .Take(WorstShown);
        lines.Add("The largest of them:");
        foreach (var (point, state) in worst)
        {
            lines.Add(Invariant($"{state.Distance,7:+0.0;-0.0} {state.Name,-5} patchmc {point.Command}"));
        }

        lines.Add($"errors: {search.Verdict.Name()}");
        return string.Join('\n', lines) + "\n";
    }
}
