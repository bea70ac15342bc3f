using System.Text;
using static PatchMonteCarlo.Tables.Cells.TexText;

namespace PatchMonteCarlo.Tables.Tex;

/// <summary>
/// Expands each macro that is defined once, at the top level and under no condition. No line moves. Any other name
/// that the texts define stays as it is, and is no known command.
/// </summary>
internal sealed class TexMacros(IEnumerable<string> texts)
{
    /// <summary>The pattern of what \fi closes. A test whose branches are in braces is a command like others.</summary>
    public const string Conditional = $@"\\if(?!f{End})(?>[a-zA-Z@]*)(?!\s*\{{)";

    // TeX's own limit on nested groups bounds the work of looking for their ends.
    private const int DeepestGroup = 255;
    private const int DeepestMacro = 30;

    // Anything that may give a name a meaning, in LaTeX or in a package.
    private static readonly Regex Definer = Pattern(
        @"\\([a-zA-Z@]{0,20}?(def|(?<!bul)let|[cC]ommand(Copy)?|cmd|appto|preto|macro|[eE]nvironment|cludecomment)"
            + @"| new(?<column>column)type) (?![a-zA-Z]) [*\s{]* (\\csname\s*)? \\?(?<name>[a-zA-Z@]+)"
    );

    private static readonly Regex Definition = Pattern(
        $$"""
            \G ( \\((re)?newcommand|DeclareRobustCommand|new(?<column>column)type) \*? \s*
                 ( \{\s*\\?(?<name>[a-zA-Z]+)\s*\} | \\(?<name>[a-zA-Z]+) ) (\s*\[(?<count>[0-9])\])?
               | \\def \s* \\(?<name>[a-zA-Z]+) (\s*\#(?<count>[1-9]))* ) \s* (?<body>{{Braced}})
            """
    );

    private static readonly Regex Argument = Pattern($@"\G\s*(?<text>{Braced}|\\[a-zA-Z]+|[^\\{{}}&\s])");
    private static readonly Regex Slot = Pattern(@"\#(?<index>[1-9])");
    private static readonly Regex EndOfName = Pattern(@"(?<=\\[a-zA-Z]+)(?=\#|\z)");
    private static readonly Regex Token = Pattern(
        $$"""
            (?<unused>\\(let\s*\\[a-zA-Z@]+\s*=?|newif)\s*\\[a-zA-Z@]+)
            | (?<open>(?=\{|\\(begin(?!\s*\{document)|begingroup|bgroup){{End}}|{{Conditional}}))?
              (?<close>(?=\}|\\(end|endgroup|egroup|fi){{End}}))? (\\(?<name>[a-zA-Z@]+) | \\. | [{}])
            """
    );

    private readonly Dictionary<string, int> definitions =
        texts.SelectMany(text => Definer.Matches(text)).CountBy(NameOf).ToDictionary();

    private readonly Dictionary<string, Match> macros = [];
    private int depth;
    private int work;

    public bool IsDefined(string name) => definitions.ContainsKey(name);

    /// <summary>The text with its macros expanded, and without their definitions.</summary>
    public string Expanded(string text, int nesting = 0)
    {
        StringBuilder result = new();
        int at = 0;
        for (Match token = Token.Match(text); token.Success; token = Token.Match(text, at))
        {
            result.Append(text, at, token.Index - at);
            at = token.Index + token.Length;
            Match macro = nesting + depth == 0 ? Definition.Match(text, token.Index) : Match.Empty;
            string printed = "";
            if (macro.Success && definitions.GetValueOrDefault(NameOf(macro)) == 1)
            {
                (macros[NameOf(macro)], at) = (macro, macro.Index + macro.Length);
            }
            else if (nesting < DeepestMacro && Applied(token.Groups["name"].Value, text, ref at) is string body)
            {
                printed = Expanded(body, nesting + 1);
            }
            else if (!token.Groups["unused"].Success)
            {
                depth = Math.Max(0, depth + token.Groups["open"].Captures.Count - token.Groups["close"].Captures.Count);
                printed = depth <= DeepestGroup ? token.Value : throw Content.Fault("nests too many groups");
            }

            int lines = text.AsSpan(token.Index..at).Count('\n');
            printed = printed.AsSpan().Count('\n') > lines ? printed.Replace('\n', ' ') : printed;
            result.Append(Parted(printed)).Append('\n', lines - printed.AsSpan().Count('\n'));
        }

        return result.Append(text, at, text.Length - at).ToString();
    }

    /// <summary>A macro's body with the arguments that follow, which are passed. Null if it is none.</summary>
    public string? Applied(string name, string text, ref int at)
    {
        if (!macros.TryGetValue(name, out Match? macro))
        {
            return null;
        }

        List<string> arguments = [];
        int count = macro.Groups["count"].Value is [char digit] ? digit - '0' : 0;
        while (arguments.Count < count && Argument.Match(text, at) is { Success: true } argument)
        {
            arguments.Add(Parted(Unbraced(argument.Groups["text"].Value)));
            at += argument.Length;
        }

        // An argument that is not there leaves the macro's name, which is no known command.
        string Filled(Match slot) => Counted(arguments.ElementAtOrDefault(slot.Value[1] - '1') ?? $@"\{name} ");
        return Slot.Replace(Counted(Parted(Unbraced(macro.Groups["body"].Value)).Replace('\n', ' ')), Filled);
    }

    public static string Unbraced(string group) => group is ['{', .. var inside, '}'] ? inside : group;

    // TeX ignores a space after a command. Here it keeps the name apart from letters that come to follow it.
    private static string Parted(string text) => EndOfName.Replace(text, " ");

    private static string NameOf(Match definition) => $"{definition.Groups["column"]}{definition.Groups["name"]}";

    private string Counted(string text) =>
        (work += text.Length + 10) <= 2 * Content.MaxBytes ? text : throw Content.Fault("has macros without end");
}
