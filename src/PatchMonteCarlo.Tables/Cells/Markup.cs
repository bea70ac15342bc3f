using static PatchMonteCarlo.Expressions.Scripts;

namespace PatchMonteCarlo.Tables.Cells;

/// <summary>Removes the typography of TeX, Markdown and Unicode from a short text.</summary>
internal static class Markup
{
    // A formula of the greatest length fits, even in TeX.
    private const int Longest = 6000;

    private static readonly Regex Script = new($"[{Raised}]+|[{Lowered}]+");
    private static readonly Regex Command = new(@"\\([a-zA-Z@]+|.?)");
    private static readonly Regex Uncertain = new(
        @"(?<![0-9])[0-9]+[.,][0-9]+\s*(\([0-9.]+\)|\$?(±|\\pm|\+/?-)[\s$]*[0-9]*\.?[0-9]+)"
    );

    // Emphasis in Markdown, and two ways to make a spreadsheet keep trailing zeros.
    private static readonly Regex Wrapped = new(
        """(?<![^\s(])(\*\*?|__?|`)(?<inside>\S.*?)\1(?![^\s,)])|^="(?<inside>.*)"$|^'(?=[-+.0-9])"""
    );

    /// <summary>The text with the groups of a formula in braces. An unknown command of TeX stays in it.</summary>
    public static string Grouped(string source)
    {
        string text = Spaced(Characters(source));
        text = text.Length > Longest ? $"{text[..Longest]}…" : text;
        return Spaced(Wrapped.Replace(text.AsSpan().ContainsAny('\\', '$') ? TexText.Of(text) : text, "${inside}"));
    }

    /// <summary>A grouped text as it is read, if it is no formula.</summary>
    public static string Plain(string grouped) => Spaced(grouped.Replace("{", "").Replace("}", ""));

    public static string Shown(string source) => Plain(Grouped(source));

    /// <summary>Why a grouped text may not be what its author meant; otherwise null.</summary>
    public static string? DoubtOf(string grouped) =>
        grouped.Contains('\uFFFD') ? "is not UTF-8; save the file as that"
        : grouped.Contains('\\') ? $"holds {Command.Match(grouped)}, which is no command that we know"
        : null;

    /// <summary>The numbers with errors in running text, each with the number of lines before it.</summary>
    public static IEnumerable<(int Lines, string Text)> NumbersIn(string prose)
    {
        LineCounter lines = new(prose);
        return [.. Uncertain.Matches(prose).Select(number => (lines.Before(number.Index), Grouped(number.Value)))];
    }

    /// <summary>A text without what a pattern finds, unless that is to be kept. No line moves.</summary>
    public static string Without(Regex pattern, string text, Func<Match, bool> isKept) =>
        pattern.Replace(text, one => isKept(one) ? one.Value : new('\n', one.ValueSpan.Count('\n')));

    private static string Spaced(string text) =>
        string.Join(' ', text.Split(' ', StringSplitOptions.RemoveEmptyEntries));

    // The program runs without the system's Unicode tables, so this cannot be left to normalisation.
    private static string Characters(string source)
    {
        string scripted = Script.Replace(source, run => $"{(Raised.Contains(run.Value[0]) ? '^' : '_')}{{{run}}}");
        return new([.. scripted.Where(c => char.GetUnicodeCategory(c) != UnicodeCategory.Format).Select(Character)]);
    }

    private static char Character(char c) =>
        c switch
        {
            >= ' ' and <= '~' => c,
            '−' or '–' or '—' or '‑' or '‐' or '‒' => '-',
            'ϵ' => 'ε',
            'ï' => 'i',
            '⋅' => '·',
            _ when char.IsWhiteSpace(c) || char.IsControl(c) => ' ',
            _ => Levelled(c),
        };
}
