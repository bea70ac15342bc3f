using System.Text;
using static PatchMonteCarlo.Tables.Cells.TexText;

namespace PatchMonteCarlo.Tables.Tex;

/// <summary>A LaTeX file and those that it includes as one text, without what is commented out.</summary>
internal sealed class TexSource
{
    // TeX itself opens no more files at once.
    private const int DeepestInput = 15;

    private static readonly Regex Comment = Pattern(
        """
            \\begin\{(?<name>comment|[vV]erbatim\*?|lstlisting|minted)\} .*? (\\end\{\k<name>\}|\z) | \\endinput\s*\z
            | \\verb\*?(?<mark>[^a-zA-Z\s]) [^\n]{0,500}? \k<mark> | \\(url|href)\{[^{}\n]*\}
            | (?<kept>\\[\\%]) | %[^\n]*
            """
    );

    // A plain \iffalse holds no other conditional and no \else, and does not give its meaning to another name.
    private static readonly Regex PlainFalse = Pattern(
        $@"\\iffalse{End} (?<!\\(let|ifx|unless|expandafter)[^\n]{{0,50}})"
            + $@"(?<inside>(?>([^\\]+ | \\(?!if(?!f{End})|else{End}|fi{End}).)*)) \\fi{End}"
    );

    private static readonly Regex Balanced = Pattern($@"^{Braced}\z");
    private static readonly Regex Package = Pattern($@"\\usepackage{Options}\s*\{{(\s*(?<name>[\w-]+)\s*,?)+\}}");
    private static readonly Regex Inclusion = Pattern(
        $$"""
            \\(?<how>input|include) ( \s*\{(?<name>[^{}]*)\} | \ +(?<name>[^\s\\{}]+) )
            | \\(?<how>subfile|(sub)?import|InputIfFileExists|includestandalone|csv\w+|pgfplotstable\w+) \*?{{Options}}
              \s*\{(?<name>[^{}]*)\}
            """
    );

    private readonly string folder;
    private readonly StringBuilder text = new();
    private readonly List<Place> places = [];
    private int charactersRead;

    public TexSource(string path, string content)
    {
        folder = RealPath.Of(Path.GetDirectoryName(Path.GetFullPath(path))!);
        Append(content, new(null, 1), depth: 0);
        Text = text.ToString();
        var packages = Package.Matches(Text).SelectMany(use => use.Groups["name"].Captures, (_, one) => $"{one}.sty");
        Packages = [.. packages.Distinct().Select(Inside).OfType<string>().Select(Read)];
    }

    public string Text { get; }

    /// <summary>The packages in the manuscript's folder. They are not followed, but may redefine its macros.</summary>
    public string[] Packages { get; }

    public HashSet<Question> Unread { get; } = [];

    /// <summary>Where a line of <see cref="Text"/> comes from, or its very end.</summary>
    public Place PlaceOf(int line) => places[Math.Min(line, places.Count - 1)];

    private static string Read(string path) => TextFile.Read(path, Content.Parameter, Content.MaxBytes);

    private void Append(string content, Place place, int depth)
    {
        if ((charactersRead += content.Length) > Content.MaxBytes)
        {
            throw Content.Fault("must hold at most 8 MiB, with the files that it includes");
        }

        string source = Markup.Without(Comment, content, comment => comment.Groups["kept"].Success);
        source = Markup.Without(PlainFalse, source, hidden => !Balanced.IsMatch($"{{{hidden.Groups["inside"]}}}"));
        int done = 0;
        foreach (Match inclusion in Inclusion.Matches(source))
        {
            place = Write(source.AsSpan(done..inclusion.Index), place);
            var (how, name) = (inclusion.Groups["how"].Value, inclusion.Groups["name"].Value.Trim().Trim('"'));
            string? path = Inside($"{name}.tex") ?? Inside(name);
            if (how is "input" or "include" && path is not null && depth < DeepestInput)
            {
                Append(Read(path), new(Path.GetRelativePath(folder, path), 1), depth + 1);
            }
            else
            {
                string why = path is null ? "is missing, or lies outside the manuscript's folder" : "is not followed";
                Unread.Add(new(place, $@"\{how}{{{name}}} {why}; if it holds no table", (name, "note")));
            }

            place = place with { Line = place.Line + inclusion.ValueSpan.Count('\n') };
            done = inclusion.Index + inclusion.Length;
        }

        Write(source.AsSpan(done), place);
    }

    // Each piece ends its line, so that a line has one origin. Returns the place of that last line.
    private Place Write(ReadOnlySpan<char> piece, Place start)
    {
        text.Append(piece).Append('\n');
        places.AddRange(Enumerable.Range(start.Line, piece.Count('\n') + 1).Select(line => start with { Line = line }));
        return places[^1];
    }

    private string? Inside(string name)
    {
        string? path = File.Exists(Path.Combine(folder, name)) ? RealPath.Of(Path.Combine(folder, name)) : null;
        string within = Path.TrimEndingDirectorySeparator(folder).TrimEnd('/') + Path.DirectorySeparatorChar;
        return path?.StartsWith(within, StringComparison.Ordinal) == true ? path : null;
    }
}
