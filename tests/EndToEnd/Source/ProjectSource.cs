using System.Text.RegularExpressions;

namespace PatchMonteCarlo.Tests.EndToEnd;

/// <summary>
/// Which parts of a project name the types of which others. It reads the source, since a constant leaves no trace in
/// the compiled code that uses it.
/// </summary>
internal sealed partial class ProjectSource
{
    /// <summary>The part that holds each file at the top of a project, unless the order names that file.</summary>
    public const string Top = "*.cs";

    private readonly string project;
    private readonly IReadOnlyList<string> order;
    private readonly SourceFile[] files;

    /// <param name="project">Its name, which is its root namespace.</param>
    /// <param name="order">Its parts: folders, and files at its top. Each may use those before it.</param>
    /// <param name="sources">The text of each file, by its path in the project.</param>
    public ProjectSource(string project, IReadOnlyList<string> order, IReadOnlyDictionary<string, string> sources)
    {
        this.project = project;
        this.order = order;
        files = [.. sources.Select(source => new SourceFile(source.Key, PartOf(source.Key), CodeOf(source.Value)))];
    }

    /// <summary>All that contradicts the order, or would hide a use from it.</summary>
    public IEnumerable<string> Faults()
    {
        string[] parts = [.. files.Select(file => file.Part).Distinct()];
        foreach (string part in parts.Except(order))
        {
            yield return $"{part} has no place in the order";
        }

        foreach (string part in order.Except(parts))
        {
            yield return $"{part} is in the order, but has no code";
        }

        foreach (SourceFile file in files.Where(file => !HasItsFoldersNamespace(file)))
        {
            yield return $"{file.Path} is not in the namespace of its folder";
        }

        foreach (SourceFile file in files.Where(file => file.Code.Contains("global using")))
        {
            yield return $"{file.Path} has a global using";
        }

        foreach (var (rank, part) in order.Index())
        {
            foreach (string use in order.Skip(rank + 1).SelectMany(later => Uses(part, later)))
            {
                yield return use;
            }
        }
    }

    /// <summary>The files of one part that name another.</summary>
    public IEnumerable<string> Uses(string user, string used)
    {
        Regex mention = new(MentionOf(used));
        return files
            .Where(file => file.Part == user && mention.IsMatch(file.Code))
            .Select(file => $"{file.Path} uses {used}");
    }

    // A type at the top is in reach everywhere. One in a folder needs the folder's name, in a using or before a dot.
    private string MentionOf(string part)
    {
        const string Start = @"(?<![.\w])";
        string qualifier = $@"(PatchMonteCarlo\.)?{project.Split('.')[^1]}\.";
        SourceFile[] members = [.. files.Where(file => file.Part == part)];
        IEnumerable<string> types = members.SelectMany(file => Declaration().Matches(file.Code)).Select(m => m.Value);
        IEnumerable<string> subfolders = members.SelectMany(file => file.Path.Split('/').Skip(1).SkipLast(1));
        string[] names = [.. types, .. subfolders];
        string anyName = names.Length == 0 ? "(?!)" : $@"({string.Join('|', names)})\b";
        return part.EndsWith(".cs", StringComparison.Ordinal)
            ? $"{Start}({qualifier})?{anyName}"
            : $@"{Start}({qualifier}{part}\b|{part}\.{anyName}|using (\w+ = )?{part};)";
    }

    private string PartOf(string path) => path.Contains('/') || order.Contains(path) ? path.Split('/')[0] : Top;

    private bool HasItsFoldersNamespace(SourceFile file)
    {
        string expected = string.Join('.', file.Path.Split('/').SkipLast(1).Prepend(project));
        return Regex.Matches(file.Code, @"(?<=\bnamespace )[\w.]+").All(declared => declared.Value == expected);
    }

    // A string with holes is kept, since they hold code.
    private static string CodeOf(string source) =>
        CommentOrLiteral().Replace(source, match => match.Groups["holes"].Success ? match.Value : " ");

    [GeneratedRegex(
        """"
            (?<holes> \$+"""[\s\S]*?""" | \$@?"(\{\{|\{[^}\n]*\}|\\.|[^"\n])*" )
            | //.* | '(\\.|[^'\\\n])' | """[\s\S]*?""" | @"(""|[^"])*" | "(\\.|[^"\\\n])*"
            """",
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex CommentOrLiteral();

    // A type that is not nested starts its line.
    [GeneratedRegex(
        @"(?<=^(\w+ )*(class|record|struct|interface|enum|delegate \S+) )[A-Z]\w*",
        RegexOptions.Multiline | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Declaration();

    private sealed record SourceFile(string Path, string Part, string Code);
}
