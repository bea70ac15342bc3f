using System.Text.RegularExpressions;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Tables;
using PatchMonteCarlo.Tables.Cells;
using static System.FormattableString;

namespace PatchMonteCarlo.Cli.Commands;

/// <summary>A form to fill in, with each table's caption and place and a commented line for all that is open.</summary>
internal static class FormDraft
{
    private static readonly string[] Guide =
    [
        "## Each commented key has an example for its value. Remove its # and make it true, or leave it out.",
        "## A label may mean what any label can say, such as \"E+\", \"a = 0.3\", \"cont.\", \"mass\" or \"error\".",
        "## \"note\" passes over its column or row. Keys at the top hold wherever nothing else says.",
    ];

    public static string Of(TableFile file)
    {
        static bool IsGeneral(Question question) => question.Answer?.Name == Settings.Defaults;
        List<string> lines = [$"## What {file.Name} leaves open.", .. Guide];
        lines.AddRange(Asked(file.Unread.Concat(file.Questions.Where(IsGeneral))));
        var namesakes = file.Tables.ToLookup(table => table.Grid.Name);
        foreach (FileTable table in file.Tables)
        {
            var (number, grid) = (Invariant($"{table.Number}"), table.Grid);
            bool hasALabel = grid.Name is [not (>= '0' and <= '9'), ..] && namesakes[grid.Name].Count() == 1;
            lines.AddRange(["", $"## Table {number}, {grid.Place}: {grid.Caption}".TrimEnd(' ', ':')]);
            lines.Add($"[table.{Key(hasALabel ? grid.Name! : number)}]");
            lines.AddRange(Asked(table.Questions.Select(one => one.Question).Where(one => !IsGeneral(one))));
            if (table.Questions.Count > 0)
            {
                lines.Add($"# skip = true    # to leave it out{(grid.MayNotBeTypeset ? ", or false to pick it" : "")}");
            }
        }

        // No text of the user's may end a comment.
        return string.Concat(lines.Select(line => Regex.Replace(line, @"[\p{Cc}\p{Cs}]", " ") + "\n"));
    }

    private static IEnumerable<string> Asked(IEnumerable<Question> questions) =>
        questions.DistinctBy(question => question.Answer?.Name ?? question.Cause).Select(Line);

    private static string Line(Question question) =>
        question.Answer is var (name, value) ? $"# {Key(name)} = \"{value}\"    # {question.Cause}" : $"## {question}";

    private static string Key(string name) =>
        Regex.IsMatch(name, @"^[A-Za-z0-9_]+\z") ? name : $"\"{name.Replace(@"\", @"\\").Replace("\"", "\\\"")}\"";
}
