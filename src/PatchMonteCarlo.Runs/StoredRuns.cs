using System.Text.Json.Nodes;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Runs.Storage;
using PatchMonteCarlo.Sampling;
using static System.FormattableString;

namespace PatchMonteCarlo.Runs;

/// <summary>Reads stored runs back, and merges those that sampled the same distribution.</summary>
internal static class StoredRuns
{
    /// <summary>The data of each coupling and step, read one by one, by rising coupling and falling step.</summary>
    public static IEnumerable<PointData> Load(IReadOnlyList<string> paths, Action<string> report)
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

        IEnumerable<RunFolder> ordered = found.SelectMany(folders => folders).OrderByDescending(f => f.Point.Step);
        foreach (Parameter<double> coupling in ModelKind.AllCouplings.Reverse())
        {
            ordered = ordered.OrderBy(folder => folder.Point.Problem.Model.ValueOf(coupling));
        }

        return ordered.GroupBy(folder => folder.Point.Problem).Select(group => Merge([.. group], report));
    }

    private static Problem Theory(RunFolder folder) => folder.Point.Problem.Continuum;

    private static PointData Merge(RunFolder[] folders, Action<string> report)
    {
        RunPoint point = folders[0].Point;
        if (folders.FirstOrDefault(folder => folder.Point.Distribution != point.Distribution) is { } odd)
        {
            throw Mixed(folders[0], odd, folder => folder.Point.Distribution.ToJson());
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

        CorrelatorFile[] files =
        [
            .. folders
                .OrderBy(folder => folder.Point.Settings.Seed)
                .SelectMany(folder => Enumerable.Range(0, folder.Point.Replicas).Select(folder.Correlators))
                .OfType<CorrelatorFile>(),
        ];
        int expected = folders.Sum(folder => folder.Point.Replicas);
        if (files.Length < expected)
        {
            report(Invariant($"{point.Label}: only {files.Length} of {expected} replicas have stored data"));
        }

        // Runs with different numbers of operators are merged on those that they share.
        int? operators = folders.Min(folder => folder.Point.Settings.Operators);
        point = point with { Settings = point.Settings with { Operators = operators } };
        SimulationPlan plan = point.Plan();
        return new(
            point.WithReplicas(files.Length),
            new(plan.Layout, plan.SweepsPerMeasurement, [.. files.Select(file => Narrowed(file, plan.Layout))]),
            files.Select(file => file.Header.Sweeps).DefaultIfEmpty().Min(),
            files.Sum(file => file.Header.CpuSeconds)
        );
    }

    private static ReplicaData Narrowed(CorrelatorFile file, RecordLayout layout)
    {
        RecordLayout own = file.Header.Point.Plan().Layout;
        double[][] Narrow(double[][] records) => Array.ConvertAll(records, record => layout.Narrowed(record, own));
        return own.Operators == layout.Operators
            ? file.Data
            : new(file.Data.BinSize, Narrow(file.Data.Means), Narrow(file.Data.Firsts));
    }

    private static InputException Mixed(RunFolder one, RunFolder other, Func<RunFolder, JsonObject> mustBeShared)
    {
        string difference = RunPointJson.Difference(mustBeShared(one), mustBeShared(other));
        return new("folder", $"{one.Location} and {other.Location} cannot be mixed: {difference}");
    }
}
