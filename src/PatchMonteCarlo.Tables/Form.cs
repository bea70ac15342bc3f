using PatchMonteCarlo.Tables.Labels;

namespace PatchMonteCarlo.Tables;

/// <summary>What a form says of the tables with one label or number. A false Skip picks them.</summary>
internal sealed record Section(string Name, string Origin, Assumption[] Assumptions, bool? Skip);

/// <summary>All that the user states about a file: by --assume, by --table, and in a form.</summary>
internal sealed class Form(Assumption[] flags, int[]? picked, Assumption[] top, Section[] sections)
{
    public const string TableParameter = "table";

    private readonly ILookup<string?, Section> byName = sections.ToLookup(section => (string?)section.Name);

    public IEnumerable<Assumption> All => sections.SelectMany(section => section.Assumptions).Concat(For(null));

    /// <summary>Those that hold for a table, or else for the whole file. The first that applies counts.</summary>
    public Assumption[] For(FileTable? table) => [.. Of(table).SelectMany(one => one.Assumptions), .. flags, .. top];

    /// <summary>True if the user leaves a table out, false if they pick it, and otherwise null.</summary>
    public bool? Skips(FileTable table) =>
        picked is null ? Of(table).Max(section => section.Skip) : !picked.Contains(table.Number);

    /// <summary>Once the file is read, refuses what matches nothing in it, since that is probably a slip.</summary>
    public void Check(List<FileTable> tables)
    {
        Parameter<int> number = new(TableParameter, 1, tables.Count) { Scope = "for this file" };
        Array.ForEach(picked ?? [], table => number.Check(table));
        if (sections.Except(tables.SelectMany(Of)).FirstOrDefault() is { } stray)
        {
            throw new InputException(stray.Origin, "must name a table of the file, by its \\label or its number");
        }

        foreach (Assumption[] together in sections.Select(section => section.Assumptions).Append(flags).Append(top))
        {
            var values = together.DistinctBy(one => $"{one}").ToLookup(one => one.Setting ?? one.Keys[^1]);
            string? FaultOf(Assumption one) =>
                values[one.Setting ?? one.Keys[^1]].Count() > 1 ? "must give each name one value"
                : one.IsUsed ? null
                : one.Setting is null ? $"must name one of {string.Join(", ", Settings.All)}, or a label"
                : one.Denial is not null && together != top ? $"contradicts the table on {one.Denial}"
                : null;
            if (together.FirstOrDefault(one => FaultOf(one) is not null) is { } faulty)
            {
                throw new InputException(faulty.Origin, $"{FaultOf(faulty)}; got '{faulty}'");
            }
        }
    }

    private IEnumerable<Section> Of(FileTable? table) =>
        table is null ? [] : byName[$"{table.Number}"].Concat(byName[table.Grid.Name]);
}
