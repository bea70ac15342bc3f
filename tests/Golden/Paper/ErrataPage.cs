using System.Text;
using System.Text.RegularExpressions;
using PatchMonteCarlo.Claims;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Claims.Report;

namespace PatchMonteCarlo.Tests.Golden;

/// <summary>The findings in docs/errata.md are written from the reference data and from their checks.</summary>
[Trait(Tier.Name, Tier.Long)]
public class ErrataPage
{
    private const string FirstFinding = "## Errors";
    private const string AfterTheFindings = "## Slips of notation";

    [Fact]
    public void HoldsWhatTheChecksFind()
    {
        ReferenceData data = ReferenceData.Embedded;
        var list = ThePaper.List;
        var run = Verification.Run(list, list.Checks.Where(check => data.ErratumIds.Contains(check.Id)), (_, _) => { });
        StringBuilder findings = new();
        foreach (var claims in run.Findings.GroupBy(claim => claim.Severity))
        {
            findings
                .Append("## ")
                .Append(claims.Key)
                .Append("s\n\n")
                .AppendJoin("", claims.Select(claim => Entry(claim, data)));
        }

        string page = File.ReadAllText(Repository.At("docs/errata.md"));
        string before = page[..page.IndexOf(FirstFinding, StringComparison.Ordinal)];
        string expected = before + findings + page[page.IndexOf(AfterTheFindings, StringComparison.Ordinal)..];
        if (page != expected)
        {
            File.WriteAllText(Repository.At("docs/errata.received.txt"), expected);
            Assert.Fail("docs/errata.md is out of date. Read docs/errata.received.txt, and put it in its place.");
        }
    }

    private static string Entry(Claim claim, ReferenceData data)
    {
        List<string> paragraphs = [$"### {FindingCard.Title(claim)}"];
        if (claim.Formula is { } formula)
        {
            var (printed, corrected) = FindingCard.Tex(formula);
            paragraphs.AddRange([
                "As printed:",
                $"```math\n{printed}\n```",
                "Corrected:",
                $"```math\n{corrected}\n```",
            ]);
            paragraphs.Add(ForGitHub(data.SymbolsOf(claim.Topic.Equation!)));
        }

        if (claim.Cell?.Place is string place)
        {
            paragraphs.Add(ForGitHub($"The number stands in {place}."));
        }

        // The last digits of an exact value, and of its error, differ between processors.
        var (where, rows) = ClaimNumbers.Of(claim);
        static string Stable(string value) => Regex.Replace(value, @"(?<=\.\d{3,})\d\d\(\d+\)", "…");
        string numbers = string.Join("; ", rows.Select(row => $"{row.Name} {Stable(row.Value)}"));
        string link = claim.Topic.Derivation.Link["docs/".Length..];
        paragraphs.Add(ForGitHub(claim.Correction!.Value.Erratum.Argument));
        paragraphs.Add(
            ForGitHub(
                $"{(where == "" ? "The numbers" : where)}: {numbers}. "
                    + $"See the [derivation]({link}), or the claim `{claim.Id}`."
            )
        );
        return string.Join("\n\n", paragraphs) + "\n\n";
    }

    // GitHub's notation for mathematics, in lines of at most 120 characters.
    private static string ForGitHub(string paragraph)
    {
        List<string> lines = [""];
        foreach (
            Match word in Regex.Matches(Regex.Replace(paragraph, @"\$([^$]+)\$", "$$`$1`$$"), @"(\$`[^`]+`\$|\S)+")
        )
        {
            if (lines[^1].Length + word.Length >= 120)
            {
                lines.Add("");
            }

            lines[^1] = $"{lines[^1]} {word.Value}".TrimStart();
        }

        return string.Join('\n', lines);
    }
}
