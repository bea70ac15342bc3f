using System.Text.Json;
using Field = (string Name, string Text);

namespace PatchMonteCarlo.Tables.Formats;

/// <summary>Our own JSON, or a list of flat records. Each number becomes a row, and counts as a line.</summary>
internal static class JsonTable
{
    public static bool Begins(string text) => Regex.IsMatch(text, @"^[\s\[]*\{\s*""");

    public static Content Read(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            List<Row> rows = [];
            string[] names = [];
            foreach (var (index, fields) in Records(document.RootElement).Index())
            {
                Row RowOf(IEnumerable<string> texts) =>
                    new([.. texts.Select((cell, column) => new Cell(cell, new(null, index + 1), column + 1))]);
                if (!fields.Select(field => field.Name).SequenceEqual(names))
                {
                    rows.Add(RowOf(names = Array.ConvertAll(fields, field => field.Name)) with { IsHeading = true });
                }

                rows.Add(RowOf(fields.Select(field => field.Text)));
            }

            return new([new(new(null, 1), rows)], []);
        }
        catch (Exception fault) when (fault is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            const string Demand = "must be the JSON of simulate, analyze or spectrum, or a list of records";
            throw Content.Fault($"{Demand}: {fault.Message}");
        }
    }

    private static IEnumerable<Field[]> Records(JsonElement root) =>
        root.ValueKind == JsonValueKind.Array
            ? root.EnumerateArray().Select(record => Fields(record).ToArray())
            : Items(root, "scan", "runs", "extrapolations").DefaultIfEmpty(root).SelectMany(OfResult);

    private static IEnumerable<Field[]> OfResult(JsonElement result)
    {
        // The other parameters of a run say how it was sampled.
        Field[] problem = [.. Fields(result.GetProperty("parameters")).Where(one => Settings.All.Contains(one.Name))];
        Field[] Record(JsonElement value, JsonElement error, string state, int level) =>
            [.. problem, ("state", state), ("level", $"{level}"), ("value", $"{value}"), ("error", $"{error}")];
        IEnumerable<Field[]> Levels(JsonProperty state) =>
            Items(state.Value, "excited")
                .Prepend(state.Value)
                .Select((one, level) => Record(one.GetProperty("value"), one.GetProperty("error"), state.Name, level));

        if (result.TryGetProperty("energies", out _))
        {
            var levels = Items(result, "energies").Zip(Items(result, "errors"));
            return levels.Select((energy, level) => Record(energy.First, energy.Second, "", level));
        }

        Field[][] vacuum = result.TryGetProperty("groundEnergy", out JsonElement ground)
            ? [Record(ground, result.GetProperty("groundEnergyError"), "vacuum", 0)]
            : [];
        JsonProperty[] ratios = result.TryGetProperty("ratios", out JsonElement all) ? [.. all.EnumerateObject()] : [];
        return vacuum.Concat(result.GetProperty("masses").EnumerateObject().Concat(ratios).SelectMany(Levels));
    }

    // The coefficients stand in an object of their own. A number keeps its digits, and null is empty.
    private static IEnumerable<Field> Fields(JsonElement record) =>
        record.EnumerateObject().SelectMany(field =>
            field switch
            {
                { Name: "coefficients", Value.ValueKind: JsonValueKind.Null } => [],
                { Name: "coefficients" } => Fields(field.Value),
                _ => [(field.Name, $"{field.Value}")],
            }
        );

    private static IEnumerable<JsonElement> Items(JsonElement parent, params string[] lists) =>
        parent.EnumerateObject().Where(one => lists.Contains(one.Name)).SelectMany(one => one.Value.EnumerateArray());
}
