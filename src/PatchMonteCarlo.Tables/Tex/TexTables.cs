using static PatchMonteCarlo.Tables.Cells.TexText;

namespace PatchMonteCarlo.Tables.Tex;

/// <summary>Finds the tables of a LaTeX file. One is surely typeset only if all that encloses it is known.</summary>
internal sealed class TexTables(TexSource source, TexMacros macros, string text)
{
    // The environments and commands that print what they enclose, or that enclose nothing. A bare group has no name.
    private static readonly Regex Transparent = Pattern(
        """
            ^( | document | (sub|sideways|wrap|threepart)?table\*? | figure\*? | center | flush(left|right) | minipage
               | ruledtabular | landscape | widetext | appendi(x|ces) | quote | equation\*? | displaymath | adjustbox
               | (resize|scale|rotate|make|par|m|f)box | centerline | subfloat | centering | noindent | [hv]space
               | tiny | scriptsize | footnotesize | small | setlength | caption | label | (big|med|small)skip )$
            """
    );

    // Each of these may keep any table from the page: a macro whose argument runs up to some mark, or files cut short.
    private static readonly Regex Trick = Pattern(@"\\def\s*\\\w+\s*(\#[1-9])+\\[a-z] | \\endinput | \\includeonly");

    private static readonly Regex Tabular = Pattern(@"^(tabular[*xy]?|longtable|xltabular|array)$");
    private static readonly Regex Mathematics = Pattern("equation|eqnarray|align|gather|split|cases|matrix");
    private static readonly Regex ThenANumber = Pattern(@"\G(?<!(=|\\approx|\\sim(eq)?)\s*&)[\s$-]*[0-9]*[.,][0-9]");
    private static readonly Regex BetweenArguments = Pattern(@"\G(\s|\#[1-9])*\{");
    private static readonly Regex Caption = Pattern($@"\\caption\s*\*?(?!\s*\[\]){Options}\s*(?<text>{Braced})");
    private static readonly Regex Label = Pattern(@"\\label\s*\{(?<name>[^{}]*)\}");
    private static readonly Regex Token = Pattern(
        $@"\\(?<edge>begin|end)\s*\{{(?<name>[^{{}}]*)\}} | (?<if>{TexMacros.Conditional})"
            + $@"| \\(?<name>[a-zA-Z@]+)\ ?\*?{Options} | \\. | \}}{Options} | [{{&]"
    );

    // All that a file may hold beside a bare table.
    private static readonly Regex NoWords = Pattern(
        $@"\\(document(class|style)|usepackage|begin|end|label|sisetup)({Options}\s*{Braced})+{Options}"
            + @"| \\[a-zA-Z@]+ | (?<=[0-9])\s*(pt|em|ex|cm|mm|in)"
    );

    private readonly TexColumns columns = new(macros, [text, .. source.Packages]);
    private readonly Stack<Scope> scopes = new([new("document", 0, 0, 0, IsGroup: false, IsSure: true)]);
    private readonly List<Grid> grids = [];
    private readonly char[] prose = text.ToCharArray();
    private (string Name, int End) owner = ("", 0);
    private int conditions;
    private int lastCondition;
    private bool hasATrick = Trick.IsMatch(text);

    public static Content Read(string path, string content)
    {
        TexSource source = new(path, content);
        TexMacros macros = new([source.Text, .. source.Packages]);
        return new TexTables(source, macros, macros.Expanded(source.Text)).Scan();
    }

    private Content Scan()
    {
        LineCounter lines = new(text);
        Match token = Token.Match(text);
        bool IsTheEnd() => Regex.IsMatch(token.Value, @"^\\end\s*{document}") && conditions == 0 && scopes.Count <= 2;
        for (; token.Success && !IsTheEnd(); token = token.NextMatch())
        {
            Take(token, token.Groups["name"].Value, lines.Before(token.Index));
        }

        int end = token.Success ? token.Index : text.Length;
        Close(scopes.Count - 1, end);
        string words = new(prose, 0, end);
        bool hasWords = grids.Any(grid => grid.Caption is not null) || NoWords.Replace(words, "").Any(char.IsLetter);
        var inText = Markup.NumbersIn(words).Select(number => (source.PlaceOf(number.Lines), number.Text));
        var tables = grids.Select(grid => grid with { MayNotBeTypeset = grid.MayNotBeTypeset || hasATrick });
        return new([.. tables], [.. inText], IsTypeset: true, hasWords) { UnreadFiles = source.Unread };
    }

    private void Take(Match token, string name, int line)
    {
        int after = token.Index + token.Length;
        bool opensAGroup = token.Value == "{";
        if (opensAGroup || token.Groups["edge"].Value == "begin")
        {
            // A group is named for the command whose argument it may be.
            bool isAnArgument = opensAGroup && owner.End + BetweenArguments.Match(text, owner.End).Length == after;
            name = isAnArgument ? owner.Name : name;
            bool isKnown = !macros.IsDefined(name) && (Transparent.IsMatch(name) || Tabular.IsMatch(name));
            bool isSure = isKnown && conditions == 0 && scopes.Peek() is { IsSure: true, IsTabular: false };
            scopes.Push(new(name, after, line, grids.Count, opensAGroup, isSure));
            owner = scopes.Count < 500 ? ("", after) : throw Content.Fault("nests too many environments");
        }
        else if (token.Groups["edge"].Success)
        {
            int inner = scopes.TakeWhile(scope => scope.IsGroup || scope.Name != name).Count();
            Close(inner < scopes.Count - 1 ? inner + 1 : 0, token.Index);
        }
        else if (token.Groups["if"].Success || name == "fi")
        {
            hasATrick |= name == "fi" && conditions == 0;
            (conditions, lastCondition) = (Math.Max(0, conditions + (name == "fi" ? -1 : 1)), token.Index);
        }
        else if (token.Value == "&" && scopes.First(one => !one.IsGroup) is var scope)
        {
            // Cells in an unknown environment or command are still a table, and must not vanish.
            bool isStray = !scope.IsTabular && !Mathematics.IsMatch(scope.Name) && ThenANumber.IsMatch(text, after);
            bool isListed = scope.HasCells && grids is [.., { Rows: null }];
            grids.AddRange(isStray && !isListed ? [new(source.PlaceOf(line), Rows: null)] : []);
            scope.HasCells |= scope.IsTabular || isStray;
        }
        else
        {
            owner = (token.Value[0] == '}' && scopes.Peek().IsGroup ? scopes.Pop().Name : name, after);
        }
    }

    private void Close(int count, int end)
    {
        foreach (Scope scope in Enumerable.Range(0, count).Select(_ => scopes.Pop()))
        {
            string body = scope.IsTabular || scope.IsFloat ? text[scope.Start..end] : "";
            int floats = scopes.Count(outer => outer.IsFloat);

            // Within a cell, a tabular of one column only breaks a line. An array is mostly a formula.
            bool isATable = scopes.Any(outer => outer.IsTabular)
                ? scope.HasCells && scope.Name != "array"
                : scope.Name != "array" || floats > 0 || body.Contains("hline");
            if (scope.IsTabular && isATable)
            {
                var rows = new TexRows(columns, line => source.PlaceOf(scope.Line + line)).Of(scope.Name, body);
                bool isUnsure = !scope.IsSure || lastCondition > scope.Start;
                grids.Insert(scope.TablesBefore, new(source.PlaceOf(scope.Line), rows, MayNotBeTypeset: isUnsure));
                body.Select(c => c == '\n' ? c : ' ').ToArray().CopyTo(prose, scope.Start);
            }

            if (scope.IsFloat && floats < 2)
            {
                grids.AddRange(grids.Count == scope.TablesBefore ? [new(source.PlaceOf(scope.Line), null)] : []);
                Entitle(scope.TablesBefore, body);
            }
        }
    }

    // Several captions in a float go to as many tables in their order. Otherwise each table shows them all.
    private void Entitle(int first, string body)
    {
        string[] captions = [.. Caption.Matches(body).Select(one => Markup.Shown(one.Groups["text"].Value))];
        string[] labels = [.. Label.Matches(body).Select(one => one.Groups["name"].Value)];
        string? sharedCaption = captions is [] ? null : string.Join(' ', captions.Take(9));
        string? sharedLabel = captions.Length <= 1 ? labels.FirstOrDefault() : null;
        for (int index = 0, count = grids.Count - first; index < count; index++)
        {
            Grid own = grids[first + index];
            string? caption = own.Caption ?? (captions.Length == count ? captions[index] : sharedCaption);
            string? name = own.Name ?? (labels.Length == count ? labels[index] : sharedLabel);
            grids[first + index] = own with { Caption = caption, Name = name };
        }
    }

    /// <summary>An environment or a group that is open.</summary>
    private sealed record Scope(string Name, int Start, int Line, int TablesBefore, bool IsGroup, bool IsSure)
    {
        public bool IsFloat { get; } = !IsGroup && Regex.IsMatch(Name, @"table\*?$|^tabbing$");

        public bool IsTabular { get; } = !IsGroup && Tabular.IsMatch(Name);

        public bool HasCells { get; set; }
    }
}
