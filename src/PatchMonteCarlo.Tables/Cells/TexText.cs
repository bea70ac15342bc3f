namespace PatchMonteCarlo.Tables.Cells;

/// <summary>The closed list of commands that a cell may hold, and what each prints.</summary>
internal static class TexText
{
    /// <summary>The pattern of a group with its braces, however it is nested.</summary>
    public const string Braced = @"(?:\{(?>(?:[^\\{}]+|\\.|(?<open>\{)|(?<-open>\}))*)(?(open)(?!))\})";

    /// <summary>The pattern of any optional arguments.</summary>
    public const string Options = @"(?:\s*\[[^\[\]]{0,500}\])*";

    /// <summary>The pattern of the end of a command's name.</summary>
    public const string End = "(?![a-zA-Z@])";

    private const string OnlyStyle =
        "rm bf it sf tt em bfseries itshape rmfamily sffamily normalfont boldmath tiny scriptsize footnotesize small "
        + "normalsize large displaystyle textstyle centering raggedright raggedleft arraybackslash left right big "
        + "protect relax xspace strut hfil hfill mathrm mathbf mathit mathsf boldsymbol bm text textrm textbf textit "
        + "textsf texttt textnormal emph underline mbox ensuremath operatorname ! / ( )";

    private const string Signs =
        "pm=± times=× cdot=· to=→ rightarrow=→ approx=≈ infty=∞ ldots=… dots=… ell=l alpha=α beta=β gamma=γ Delta=Δ "
        + "delta=δ epsilon=ε varepsilon=ε lambda=λ mu=μ pi=π sigma=σ tau=τ chi=χ sqrt=sqrt exp=exp log=log ln=log "
        + "sin=sin cos=cos cosh=cosh tanh=tanh textsubscript=_ textsuperscript=^ textendash=- textemdash=- "
        + "textminus=- textpm=± %=% _=_ #=# &=&";

    private static readonly Dictionary<string, string> Printed = Signs
        .Split(' ')
        .Select(sign => (sign.Split('=')[0], sign.Split('=')[1]))
        .Concat(OnlyStyle.Split(' ').Select(name => (name, "")))
        .Concat(new[] { " ", ",", ";", ":", "quad", "qquad", "enspace", "thinspace" }.Select(name => (name, " ")))
        .ToDictionary();

    // What takes an argument and prints nothing. White letters would hide a number.
    private static readonly Regex Unprinted = Pattern(
        $$"""
            \\( [hv]?phantom | vspace\*? | label | cellcolor | extracolsep | caption\*?
              | rule{{Options}}\s*{{Braced}} | (text)?color(?!\s*\{white) ) {{Options}} \s* {{Braced}}
            """
    );

    private static readonly Regex Space = Pattern($@"\\hspace\*?\s*{Braced} | (?<!\\)~");
    private static readonly Regex Citation = Pattern($@"\\(cite[pt]?|onlinecite){Options}\s*{Braced}");
    private static readonly Regex Fraction = Pattern($@"\\[dt]?frac\s*(?<over>{Braced}|\w)\s*(?<under>{Braced}|\w)");
    private static readonly Regex Number = Pattern(@"\\(table)?num\s*\{(?<number>[^{}]*)\}");
    private static readonly Regex Power = Pattern(@"^(?<both>[-+\d\s.,]+(\\pm|±|\+-)[\d\s.,]+)[eEdD](?<power>.*)");
    private static readonly Regex Command = Pattern(@"\\((?<name>[a-zA-Z@]+)\ ?|(?<name>.))");

    // A heading that is broken into lines.
    private static readonly Regex Stacked = Pattern(
        $@"\\(makecell|shortstack|thead){End}{Options} | \\begin\s*\{{tabular\}}{Options}\s*{Braced}"
            + @"| \\end\s*\{tabular\} | \\\\"
    );

    public static Regex Pattern(string pattern) =>
        new(pattern, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.Singleline);

    /// <summary>What a cell prints, with its braces. Any other command stays as it is.</summary>
    public static string Of(string source)
    {
        string text = Space.Replace(Unprinted.Replace(Stacked.Replace(source, " "), ""), " ");
        text = Number.Replace(Citation.Replace(text, " [cite]"), match => OfSiunitx(match.Groups["number"].Value));

        // The space keeps the 1 of 1\frac12 apart.
        text = Fraction.Replace(text, " {${over}/${under}}");
        text = Command.Replace(text, command => Printed.GetValueOrDefault(command.Groups["name"].Value, command.Value));
        return text.Replace("$", "");
    }

    /// <summary>In siunitx, a power of ten belongs to both the value and its error.</summary>
    public static string OfSiunitx(string number) => Power.Replace(number, "(${both})e${power}");
}
