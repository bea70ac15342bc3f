using System.Text.RegularExpressions;
using PatchMonteCarlo.Claims;
using PatchMonteCarlo.Claims.Checks;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Display.Naming;

namespace PatchMonteCarlo.Tests.Claims;

/// <summary>The checks of the paper as a whole.</summary>
[Trait(Tier.Name, Tier.Long)]
public class PaperTests
{
    private static readonly string[] InText =
    [
        .. ReferenceData.Embedded.Rows("text.csv").Select(row => row["claim"]),
        "formula/27/constant",
        "formula/28/limit",
        "formula/28/slope",
        "formula/33/linear-term",
    ];

    [Fact]
    public void ChangingTheLeadingDigitOfAnyPrintedNumberFailsItsClaim()
    {
        // The exact values are computed once. Each changed number is then judged as verify would judge it.
        var list = ThePaper.List;
        var numbers = list
            .Checks.Where(check =>
                Regex.IsMatch(check.Id, "^(table|text/one-loop)(?!.*(simulated|bias|basis|label|in-use|refit|residue))")
                || InText.Contains(check.Id)
            )
            .Select(check => (check.Id, Claim: check.Run()))
            .Where(pair => pair.Claim.Printed is not null)
            .ToArray();
        Assert.Equal(19 + 18 + 8 + 78 + 27 + 25 + 7 + 11, numbers.Length);
        foreach (var (id, claim) in numbers)
        {
            Assert.True(claim.Verdict is Verdict.Confirmed or Verdict.Corrected, id);
            int at = claim.Printed!.IndexOfAny([.. "123456789"]);
            foreach (char digit in "123456789".Where(digit => digit != claim.Printed[at]))
            {
                string changed = claim.Printed[..at] + digit + claim.Printed[(at + 1)..];
                Assert.True(
                    Judge.Number(changed, claim.Comparison!.Computed, list.Data.ErratumOf(id)).Verdict
                        == Verdict.Failed,
                    $"{id} as {changed}"
                );
            }
        }
    }

    [Theory]
    [InlineData("table1.csv", "0.066552", "0.076552", "table1/step=2.0e-1/E0")]
    [InlineData("table1.csv", "2.0e-1", "3.0e-1", "table1/step=3.0e-1/E0")]
    [InlineData("table1.csv", "2.0e-1", "3.0e+1", "table1/step=3.0e+1/E0")]
    [InlineData("table1.csv", "2.0e-5", "3.0e-5", "table1/step=2.0e-5/Ea-1/2")]
    [InlineData("errata.toml", "1.01533e-6", "2.01533e-6", "table1/step=2.0e-5/Ea-1/2")]
    [InlineData("errata.toml", "[\"a1-\"]", "[\"A1-\"]", "table4/g=2.0/label")]
    [InlineData("table1.csv", "2.0e-5,800", "2.0e-5,80", "table1/step=2.0e-5/basis")]
    [InlineData("table4.csv", "0.1954(6)", "0.1949(6)", "table4/g=1.4/a=0/e1/refit")]
    [InlineData("table4.csv", "0.1954(6)", "0.1954(4)", "table4/g=1.4/a=0/e1/refit")]
    [InlineData("coefficients.csv", "-3.0104661e-1", "-3.0405708e-1", "text/one-loop/gamma1")]
    public void AChangedFileFailsTheClaimByName(string file, string old, string changed, string id)
    {
        ReferenceData data = new(name =>
            name == file ? ReferenceData.Resource(name).Replace(old, changed) : ReferenceData.Resource(name)
        );
        Assert.Contains(Verification.Run(Verification.OfPaper(data, Level.Exact, 1), id, (_, _) => { }).Claims, claim =>
            claim.Id == id && claim.Verdict == Verdict.Failed
        );
    }

    [Fact]
    public void EveryClaimHasItsOwnId()
    {
        var checks = Verification.OfPaper(ReferenceData.Embedded, Level.Full, 1).Checks;
        Assert.Distinct(checks.Select(check => check.Id));
        Assert.All(checks, check => Assert.Matches("^(table[1-4]|figure|formula|text)/", check.Id));
    }

    [Fact]
    public void EveryTopicNamesADerivationAndCodeThatExist()
    {
        ReferenceData data = ReferenceData.Embedded;
        foreach (Topic topic in data.TopicKeys.Select(data.TopicOf))
        {
            Assert.True(topic.Derivation.Section is not null, topic.Derivation.Link);
            Assert.NotEmpty(topic.Code);
            Assert.All(topic.Code, file => Assert.True(File.Exists(Repository.At($"src/{file}")), file));
        }
    }

    [Theory]
    [InlineData("table1/step=2.0e-5/Ea-1/2", "paper", "corrected (misprint)")]
    [InlineData("formula/34/normalisation", "paper", "corrected (error)")]
    [InlineData("formula/4/completeness", "paper", "confirmed")]
    [InlineData("text/energy-from-diagonal", "paper", "confirmed")]
    [InlineData("text/boundary-slope", "paper", "confirmed")]
    [InlineData("formula/20/true-overlap", "ours", "confirmed")]
    [InlineData("table4/g=1.8/cont/T2+", "quoted", "corrected (remark)")]
    [InlineData("text/one-loop/gamma5", "quoted", "corrected (remark)")]
    public void ThePaperAnswersOnlyForWhatItSays(string id, string source, string outcome)
    {
        var list = ThePaper.List;
        Claim claim = Verification.Run(list, list.Checks.Where(check => check.Id == id), (_, _) => { }).Claims[0];
        Assert.Equal((source, outcome), (claim.Topic.Source.Name(), claim.Outcome));
    }

    [Fact]
    public void EveryReleasedIdIsStillAClaim()
    {
        var checks = Verification.OfPaper(ReferenceData.Embedded, Level.Full, 1).Checks;
        string[] released = File.ReadAllLines(Repository.At("tests/Claims/Checks/released-claims.txt"));
        Assert.Empty(released.Except(checks.Select(check => check.Id)));
    }

    [Fact]
    public void EveryEquationFigureAndErratumIsAccountedFor()
    {
        var list = Verification.OfPaper(ReferenceData.Embedded, Level.Full, 1);
        string page = File.ReadAllText(Repository.At("docs/verification.md"));
        string excused = string.Concat(Regex.Matches(page.Split("## What is not checked")[1], "(?m)^- Equations.*"));
        string errata = File.ReadAllText(Repository.At("docs/errata.md"));
        bool Checked(string prefix) => list.Checks.Any(check => check.Id.StartsWith(prefix, StringComparison.Ordinal));
        Assert.All(Enumerable.Range(1, 40), n =>
            Assert.True(Checked($"formula/{n}/") != excused.Contains($"({n})"), $"equation {n}")
        );
        Assert.All(Enumerable.Range(1, 5), n => Assert.True(Checked($"figure/{n}/"), $"figure {n}"));
        Assert.All(list.Data.ErratumIds, id => Assert.Contains($"`{id}`", errata));
    }

    [Fact]
    public void TheReadmeGivesTheChiSquaredOfTheMonteCarloCells()
    {
        double[] distances =
        [
            .. ThePaper
                .List.Checks.Where(check => Regex.IsMatch(check.Id, @"^table4/g=[\d.]+/a=0\.\d+/[^/]+$"))
                .Select(check => check.Run().Comparison!.Distance),
        ];
        double chiSquared = distances.Sum(distance => distance * distance);
        string readme = Regex.Replace(File.ReadAllText(Repository.At("README.md")), @"\s+", " ");
        Assert.Contains($"Its {distances.Length} SU(2) Monte Carlo cells", readme);
        Assert.Contains(FormattableString.Invariant($"χ² = {chiSquared:F0}."), readme);
    }
}
