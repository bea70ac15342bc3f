using System.Text.RegularExpressions;

namespace PatchMonteCarlo.Tests.Shared;

/// <summary>What a run over the whole paper must show, at any level.</summary>
internal static class WholeRun
{
    public static string[] VerdictInTheReadme()
    {
        string readme = File.ReadAllText(Repository.At("README.md"));
        string block = readme.Split("\n\n").Single(part => part.Contains("    The paper's conclusions"));
        return [.. block.Split('\n').Select(line => line[4..]).Where(line => line != "…")];
    }

    public static string[] OneScreen(string output)
    {
        string overview = output[output.IndexOf("The paper's conclusions", StringComparison.Ordinal)..];
        string[] lines = Regex.Replace(overview, "The report is .*", "For the report, add --out DIR.").Split('\n');
        Assert.InRange(lines.Length, 1, 60);
        Assert.All(lines, line => Assert.InRange(line.Length, 0, 80));
        return lines;
    }

    public static void EachCellIsALink(string report)
    {
        string[] targets = [.. Regex.Matches(report, "(?<= id=\")[^\"]+").Select(match => match.Value)];
        Assert.Distinct(targets);
        Assert.Empty(Regex.Matches(report, "(?<=href=\"#)[^\"]+").Select(match => match.Value).Except(targets));
        Assert.DoesNotMatch("<td class=\"(printed|exact|ours)[^>]*>[0-9]", report);
        Assert.Matches("class=\"name misprint\"><a href=\"#table4/g=2.0/label\">a₁⁺", report);

        // As the key says, what is shaded is what is not confirmed: each cell that has a card, once.
        string[] Ids(string pattern) => [.. Regex.Matches(report, pattern).Select(m => m.Groups[1].Value).Order()];
        Assert.Equal(
            Ids("<article class=\"card\" id=\"(table[^\"]+)"),
            Ids("class=\"(?:name|printed|exact|ours) \\w+\"[^>]*><a href=\"#([^\"]+)")
        );
    }
}
