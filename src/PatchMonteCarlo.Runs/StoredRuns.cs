using System.Text.Json.Nodes;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Runs.Storage;
using static System.FormattableString;

namespace PatchMonteCarlo.Runs;

/// <summary>Finds stored runs, and groups those that sampled the same distribution.</summary>
internal static class StoredRuns
{
    /// <summary>The runs of each coupling and step, by rising coupling and falling step. Nothing is read yet.</summary>
    public static IReadOnlyList<StoredPoint> Find(IReadOnlyList<string> paths, long discard, Action<string> report)
    {
        var found = paths.Select(path => RunFolder.Find(path, report)).ToArray();

        // One scan may hold several couplings. Separate folders must be about the same ones.
        foreach (var (these, those) in found.SelectMany(_ => found, (a, b) => (a, b)))
        {
            if (these.ExceptBy(those.Select(Theory), Theory).FirstOrDefault() is { } odd)
            {
                throw Mixed(odd, those[0], folder => Theory(folder).ToJson());
            }
        }

        var ordered = found
            .SelectMany(folders => folders)
            .OrderBy(folder => folder.Point.Problem.Setting(Settings.Coupling))
            .ThenByDescending(folder => folder.Point.Step);
        return [.. ordered.GroupBy(folder => folder.Point.Problem).Select(same => Merge([.. same], discard, report))];
    }

    private static Problem Theory(RunFolder folder) => folder.Point.Problem.Continuum;

    // What runs must share for their replicas to be merged.
    private static JsonObject Distribution(RunFolder folder)
    {
        JsonObject parameters = folder.Point.ToJson();
        Array.ForEach(["warmup", "replicas", "seed", "operators"], free => parameters.Remove(free));
        return parameters;
    }

    private static StoredPoint Merge(RunFolder[] folders, long discard, Action<string> report)
    {
        JsonObject first = Distribution(folders[0]);
        if (folders.FirstOrDefault(folder => !JsonNode.DeepEquals(Distribution(folder), first)) is { } odd)
        {
            throw Mixed(folders[0], odd, Distribution);
        }

        // A stream is fixed by its seed and index, and every run has a replica 0.
        if (folders.GroupBy(folder => folder.Point.Settings.Seed).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new InputException(
                "folder",
                Invariant($"{twice.First().Location} and {twice.Last().Location} both have seed {twice.Key}: ")
                    + "their replicas would count twice"
            );
        }

        int? operators = folders.Min(folder => folder.Point.Settings.Operators);
        RunFolder[] bySeed = [.. folders.OrderBy(folder => folder.Point.Settings.Seed)];
        RunPoint shared = new(bySeed[0].Point.Problem, bySeed[0].Point.Settings with { Operators = operators });
        return new(shared, bySeed, discard, report);
    }

    private static InputException Mixed(RunFolder one, RunFolder other, Func<RunFolder, JsonObject> mustBeShared)
    {
        string difference = RunPointJson.Difference(mustBeShared(one), mustBeShared(other));
        return new("folder", $"{one.Location} and {other.Location} cannot be mixed: {difference}");
    }
}
