using System.Text.RegularExpressions;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>What holds the repository together.</summary>
[Trait(Tier.Name, Tier.Long)]
public class RepositoryTests
{
    private static readonly string[] Layers =
    [
        "Expressions",
        "Numerics",
        "Geometry",
        "Kinetic",
        "Models",
        "Spectra",
        "Sampling",
        "Analysis",
        "Problems",
    ];

    [Fact]
    public void DocsNameOnlyCodeAndPagesThatExist()
    {
        string code = string.Concat(new[] { "src", "tests" }.SelectMany(Sources).Select(File.ReadAllText));
        foreach (
            string page in Directory
                .GetFiles(Repository.At("docs"), "*.md", SearchOption.AllDirectories)
                .Append(Repository.At("README.md"))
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
    public void FoldersUseOnlyThoseBeforeThemAndTheMonteCarloNeverUsesTheSolvers()
    {
        foreach (var (rank, layer) in Layers.Index())
        {
            string[] forbidden =
            [
                .. Layers[(rank + 1)..],
                .. layer is "Sampling" or "Analysis" ? ["Spectra"] : Array.Empty<string>(),
            ];
            Assert.NotEmpty(Sources($"src/PatchMonteCarlo/{layer}"));
            foreach (string file in Sources($"src/PatchMonteCarlo/{layer}"))
            {
                // Another folder's types can be reached only by naming its namespace, in a using or before a dot.
                string code = Regex.Replace(File.ReadAllText(file), "//.*", "");
                Assert.Contains($"namespace PatchMonteCarlo.{layer}", code);
                Assert.All(
                    forbidden,
                    other =>
                        Assert.False(
                            Regex.IsMatch(code, $@"PatchMonteCarlo\.{other}\b|(?<![.\w]){other}\.[A-Z]"),
                            $"{file} uses {other}"
                        )
                );
            }
        }

        Assert.All(
            Sources("src/PatchMonteCarlo"),
            file =>
                Assert.DoesNotMatch(
                    @"global using|\bConsole\.|\bFile\.|\bDirectory\.|reference-data",
                    File.ReadAllText(file)
                )
        );
    }

    [Fact]
    public void CodeKeepsTo120Columns()
    {
        foreach (string file in new[] { "src", "tests", "benchmarks", "examples" }.SelectMany(Sources))
        {
            Assert.All(File.ReadLines(file), line => Assert.True(line.Length <= 120, $"{file}: {line}"));
        }
    }

    private static IEnumerable<string> Sources(string folder) =>
        Directory
            .GetFiles(Repository.At(folder), "*.cs", SearchOption.AllDirectories)
            .Where(file => !Regex.IsMatch(file, @"[/\\](obj|bin)[/\\]"));
}
