using System.Text.RegularExpressions;

namespace PatchMonteCarlo.Tests.EndToEnd;

/// <summary>What holds the repository together.</summary>
[Trait(Tier.Name, Tier.Long)]
public class RepositoryTests
{
    [Fact]
    public void DocsNameOnlyCodeAndPagesThatExist()
    {
        // A name in a comment or a message is no code.
        var sources = new[] { "src", "tests" }.SelectMany(Repository.Sources).Select(File.ReadAllText);
        string code = Regex.Replace(string.Concat(sources), "\"[^\"\\n]*\"|//.*", "");
        foreach (
            string page in Directory
                .GetFiles(Repository.At("docs"), "*.md", SearchOption.AllDirectories)
                .Concat([Repository.At("README.md"), Repository.At("CONTRIBUTING.md")])
        )
        {
            string text = File.ReadAllText(page);
            Assert.All(
                Regex.Matches(text, @"\]\(([^)#:]+)[)#]"),
                link =>
                    Assert.True(
                        Path.Exists(Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value)),
                        $"{page}: {link}"
                    )
            );
            Assert.All(Regex.Matches(text, @"\]\(([^)#:]*)#([^)]+)\)"), link =>
            {
                string target = Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value);
                Assert.Contains(link.Groups[2].Value, Anchors(link.Groups[1].Length == 0 ? page : target));
            });
            foreach (Match line in Regex.Matches(text, @"^\*\*(Code|Tests)\.\*\*.*(\n.+)*", RegexOptions.Multiline))
            {
                Assert.All(
                    Regex.Matches(line.Value, "(?<=[`.])[A-Z]\\w+(?=[`.])"),
                    name => Assert.True(Regex.IsMatch(code, $@"\b{name.Value}\b"), $"{page}: {name}")
                );
            }
        }
    }

    [Fact]
    public void TheCodeInTheLibrarysReadmeIsFromAnExample()
    {
        string readme = File.ReadAllText(Repository.At("src/PatchMonteCarlo/README.md"));
        string code = readme.Split("```csharp\n")[1].Split("```")[0];
        Assert.Contains(Repository.Sources("examples"), file => File.ReadAllText(file).Contains(code));
    }

    [Fact]
    public void TheChangelogAndTheCitationNameThisVersion()
    {
        string properties = File.ReadAllText(Repository.At("Directory.Build.props"));
        string version = Regex.Match(properties, "<Version>(.+)</Version>").Groups[1].Value;
        Assert.Contains($"## {version}", File.ReadLines(Repository.At("CHANGELOG.md")));
        Assert.Contains($"version: {version}", File.ReadLines(Repository.At("CITATION.cff")));
    }

    [Fact]
    public void TheLibraryHasNoConsoleAndNoFiles() =>
        Assert.All(
            Repository.Sources("src/PatchMonteCarlo"),
            file => Assert.DoesNotMatch(@"\bConsole\.|\bFile\.|\bDirectory\.|reference-data", File.ReadAllText(file))
        );

    [Fact]
    public void CodeKeepsTo120Columns()
    {
        foreach (string file in new[] { "src", "tests", "benchmarks", "examples" }.SelectMany(Repository.Sources))
        {
            Assert.All(File.ReadLines(file), line => Assert.True(line.Length <= 120, $"{file}: {line}"));
        }
    }

    // As GitHub makes them from the headings.
    private static IEnumerable<string> Anchors(string page) =>
        File.ReadLines(page)
            .Where(line => line.StartsWith('#'))
            .Select(heading => Regex.Replace(heading.ToLowerInvariant(), @"[^\w -]", "").Trim().Replace(' ', '-'));
}
