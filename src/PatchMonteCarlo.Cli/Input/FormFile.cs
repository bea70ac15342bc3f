using PatchMonteCarlo.Display;
using PatchMonteCarlo.Tables;
using PatchMonteCarlo.Tables.Labels;
using Tomlyn;
using Tomlyn.Model;
using static System.FormattableString;
using Pair = System.Collections.Generic.KeyValuePair<string, object>;

namespace PatchMonteCarlo.Cli.Input;

/// <summary>A TOML file whose keys are those of --assume, at its top or in a section for one table.</summary>
internal static class FormFile
{
    public const string Parameter = "assumptions";

    private const int MaxBytes = 8 * 1024 * 1024;

    public static (Assumption[] Top, Section[] Sections) Read(string path)
    {
        string origin = $"{Parameter} {path}:";
        TomlTable form;
        try
        {
            form = TomlSerializer.Deserialize<TomlTable>(TextFile.Read(path, Parameter, MaxBytes))!;
        }
        catch (TomlException fault)
        {
            string cause = fault.Message.Split('\n')[0];
            throw new InputException(origin, $"{cause} (a line is key = value, with text in straight quotes)");
        }

        var tables = form.TryGetValue(Form.TableParameter, out object? all) ? all as TomlTable : null;
        var top = form.Where(pair => pair.Value != tables);
        return (Assumptions(top, origin), [.. (tables ?? []).Select(table => SectionOf(table, origin))]);
    }

    private static Section SectionOf(Pair named, string form)
    {
        string origin = $"{form} [table.{named.Key}]";
        var table = named.Value as TomlTable ?? throw new InputException(origin, "must be a section");
        bool IsSkip(Pair pair) => pair is { Key: "skip", Value: bool };
        var assumptions = Assumptions(table.Where(pair => !IsSkip(pair)), origin);
        return new(named.Key, origin, assumptions, table.FirstOrDefault(IsSkip).Value as bool?);
    }

    private static Assumption[] Assumptions(IEnumerable<Pair> pairs, string origin)
    {
        string Text(Pair pair) =>
            pair.Value is string or long or double
                ? Invariant($"{pair.Value}")
                : throw new InputException(origin, $"'{pair.Key}' must be a number or a text, or skip in a section");
        return [.. pairs.Select(pair => Assumption.Of(pair.Key, Text(pair), origin))];
    }
}
