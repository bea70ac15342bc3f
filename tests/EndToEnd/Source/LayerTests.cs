using System.Text.RegularExpressions;

namespace PatchMonteCarlo.Tests.EndToEnd;

/// <summary>Projects, and the folders of each, use one another only in the orders of docs/architecture.md.</summary>
public class LayerTests
{
    private static readonly string[] SampleOrder = ["Low", ProjectSource.Top, "High", "Main.cs"];

    public static TheoryData<string> OrderedProjects => [.. Projects];

    private static IEnumerable<string> Projects =>
        Directory
            .GetFiles(Repository.At("src"), "*.csproj", SearchOption.AllDirectories)
            .Select(file => Path.GetFileNameWithoutExtension(file));

    [Fact]
    public void AProjectUsesOnlyThoseBeforeIt()
    {
        string[] order = [.. FirstColumn("Project").Select(path => path["src/".Length..])];
        Assert.Equal(Projects.Order(), order.Order());
        foreach (var (rank, project) in order.Index())
        {
            string description = File.ReadAllText(Repository.At($"src/{project}/{project}.csproj"));
            Assert.All(
                Regex.Matches(description, @"[\w.]+(?=\.csproj"")"),
                used => Assert.True(order.Take(rank).Contains(used.Value), $"{project} uses {used}")
            );
        }
    }

    [Theory]
    [MemberData(nameof(OrderedProjects))]
    public void AFolderUsesOnlyThoseBeforeIt(string project) => AssertNone(Read(project).Faults());

    [Theory]
    [InlineData("Sampling")]
    [InlineData("Analysis")]
    public void TheMonteCarloNeverUsesTheSolvers(string folder) =>
        AssertNone(Read("PatchMonteCarlo").Uses(folder, "Spectra"));

    [Fact]
    public void OnlyTheExtrapolationAsksWhetherATermHasAWall()
    {
        ProjectSource library = Read("PatchMonteCarlo");
        AssertNone(library.Uses("Sampling", "Transfer"));
        Assert.Equal(["Analysis/StepLaw.cs uses Transfer"], library.Uses("Analysis", "Transfer"));
    }

    [Theory]
    [InlineData("Low/A.cs", "using PatchMonteCarlo.Sample.High;", "Low/A.cs uses High")]
    [InlineData("Low/A.cs", "using static PatchMonteCarlo.Sample.High.Roof;", "Low/A.cs uses High")]
    [InlineData("Low/A.cs", "using Alias = High;", "Low/A.cs uses High")]
    [InlineData("Low/A.cs", "int n = global::PatchMonteCarlo.Sample.High.Roof.Size;", "Low/A.cs uses High")]
    [InlineData("Low/A.cs", "int n = Sample.High.Roof.Size;", "Low/A.cs uses High")]
    [InlineData("Low/A.cs", "int n = High.Deep.Attic.Size;", "Low/A.cs uses High")]
    [InlineData("Low/A.cs", "string s = $\"http://{High.Roof.Size}\";", "Low/A.cs uses High")]
    [InlineData("Low/A.cs", "Hall hall = new();", "Low/A.cs uses *.cs")]
    [InlineData("Low/A.cs", "PatchMonteCarlo.Sample.Hall hall = new();", "Low/A.cs uses *.cs")]
    [InlineData("A.cs", "High.Roof roof = new();", "A.cs uses High")]
    [InlineData("A.cs", "Entry.Run();", "A.cs uses Main.cs")]
    [InlineData("Low/A.cs", "namespace PatchMonteCarlo.Sample;", "Low/A.cs is not in the namespace of its folder")]
    [InlineData("High/A.cs", "global using System.Text;", "High/A.cs has a global using")]
    [InlineData("New/A.cs", "", "New has no place in the order")]
    public void AFaultIsFoundHoweverItIsWritten(string path, string code, string fault) =>
        Assert.Equal([fault], SampleWith(path, code).Faults());

    [Theory]
    [InlineData("High/A.cs", "Hall hall = new(Low.Floor.Size);")]
    [InlineData("Low/A.cs", "string s = \"Hall\"; // High.Roof")]
    [InlineData("Low/A.cs", "int n = range.High.Length + High.Length + house.Hall;")]
    public void AUseOfAnEarlierPartOrAMereWordIsNoFault(string path, string code) =>
        AssertNone(SampleWith(path, code).Faults());

    private static void AssertNone(IEnumerable<string> faults) => Assert.False(faults.Any(), string.Join('\n', faults));

    private static ProjectSource SampleWith(string path, string code)
    {
        Dictionary<string, string> sources = new()
        {
            ["Low/Floor.cs"] = "internal static class Floor;",
            ["Hall.cs"] = "internal readonly record struct Hall;",
            ["High/Roof.cs"] = "internal sealed class Roof;",
            ["High/Deep/Attic.cs"] = "internal enum Attic;",
            ["Main.cs"] = "internal static class Entry;",
            [path] = code,
        };
        return new("PatchMonteCarlo.Sample", SampleOrder, sources);
    }

    // A project without folders needs no table.
    private static ProjectSource Read(string project)
    {
        string folder = $"src/{project}";
        string PathInProject(string file) => Path.GetRelativePath(Repository.At(folder), file).Replace('\\', '/');
        string[] order = [.. FirstColumn($"In `{folder}`").DefaultIfEmpty(ProjectSource.Top)];
        return new(project, order, Repository.Sources(folder).ToDictionary(PathInProject, File.ReadAllText));
    }

    private static IEnumerable<string> FirstColumn(string heading) =>
        File.ReadLines(Repository.At("docs/architecture.md"))
            .SkipWhile(line => !line.StartsWith($"| {heading} |", StringComparison.Ordinal))
            .TakeWhile(line => line.StartsWith('|'))
            .Skip(2)
            .Select(row => row.Split('`')[1]);
}
