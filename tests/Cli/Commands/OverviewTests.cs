using System.Text.RegularExpressions;
using PatchMonteCarlo.Claims;
using PatchMonteCarlo.Claims.Checks;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Cli;
using PatchMonteCarlo.Cli.Commands;
using static PatchMonteCarlo.Tests.Shared.WholeRun;

namespace PatchMonteCarlo.Tests.Cli;

/// <summary>What a person reads of a whole run: the one screen, the progress, and the report's links.</summary>
public class OverviewTests
{
    [ThoroughFact]
    [Trait(Tier.Name, Tier.Long)]
    public void TheExactLevelGivesTheSameVerdictsOnThePaperAndSaysWhatItLeftOut()
    {
        const string NotRun = "Our Monte Carlo was not run";
        using ScratchFolder scratch = new();
        string[] screen = OneScreen(Tool.Succeed("verify --level exact --out", scratch["report"]).Output);
        Assert.Empty(VerdictInTheReadme().SkipLast(1).Except(screen));
        Assert.Contains(screen, line => line.StartsWith(NotRun, StringComparison.Ordinal));

        string report = File.ReadAllText(scratch["report/report.html"]);
        Assert.Contains(NotRun, report);
        Assert.DoesNotContain("Filled", report);
        Assert.Contains("at second hand", report[..report.IndexOf("<nav", StringComparison.Ordinal)]);
        EachCellIsALink(report);

        // The parts of the first sentence add up, and the card of a cell says which it is.
        string sentence = Regex.Match(report, "We recomputed its [^.]*").Value;
        double[] counts = [.. Regex.Matches(sentence, @"\d+").Select(count => Repository.Number(count.Value))];
        Assert.Equal(counts[0], counts[1..].Sum());
        Assert.Contains("the row of the step ε = 2.0e-5, in the column “Eₐ − ½”", report);
    }

    [Fact]
    public void TheExactLevelHasEveryClaimOfTheQuickOneButTheSimulatedOnes()
    {
        var quick = Verification.OfPaper(ReferenceData.Embedded, Level.Quick, 1).Checks.Select(check => check.Id);
        Assert.Equal(
            quick.Where(id => !id.EndsWith("/simulated", StringComparison.Ordinal)),
            Verification.OfPaper(ReferenceData.Embedded, Level.Exact, 1).Checks.Select(check => check.Id)
        );
    }

    [Theory]
    [InlineData(
        "table3/",
        "Failed",
        "Checks that the paper's conclusions rest on have failed.",
        "holds holds fails holds"
    )]
    [InlineData("table4/", "Inconclusive", "This run could not test all", "holds holds holds open")]
    [InlineData("formula/1", "Failed", "The paper's conclusions hold.", "holds holds holds holds")]
    [InlineData("", "Failed", "Checks that", "fails fails fails fails")]
    public void AConclusionFallsWithItsClaimsAndTheScreenStaysOne(
        string prefix,
        string verdict,
        string first,
        string each
    )
    {
        var list = Verification.OfPaper(ReferenceData.Embedded, Level.Quick, 1);
        Claim Outcome(Check check) =>
            new(
                null,
                null,
                check.Id.StartsWith(prefix, StringComparison.Ordinal) ? Enum.Parse<Verdict>(verdict) : Verdict.Confirmed
            )
            {
                Place = check.Place,
                Topic = check.Topic,
            };
        Verification run = new(list, [.. list.Checks.Select(Outcome)]);
        string[] lines = new VerifyText(run, new(TextWriter.Null, TextWriter.Null)).Overview().Split('\n');
        Assert.StartsWith(first, lines[0]);
        Assert.Equal(each, string.Join(' ', lines[1..5].Select(line => line.Trim().Split(' ')[0])));

        // The findings and the closing lines take 27 more.
        Assert.InRange(lines.Length, 1, 60 - 27);
    }

    [Fact]
    public void TheTimeLeftFollowsThePaceSinceTheRunWasFirstSeen()
    {
        TimeLeft estimate = new();
        (double Share, int Seconds)[] seen = [(0.5, 10), (0.75, 11), (0.5, 20), (0.75, 75), (0.75, 2610)];
        Assert.Equal(
            ["-:-- left", "-:-- left", "-:-- left", "1:05 left", "43:20 left"],
            seen.Select(at => estimate.At(at.Share, TimeSpan.FromSeconds(at.Seconds)))
        );
        Assert.Equal("2:00:10 left", estimate.At(0.75, TimeSpan.FromSeconds(7220)));
    }

    [Theory]
    [InlineData(20)]
    [InlineData(60)]
    public void ALineOfProgressFitsTheTerminal(int width)
    {
        using StringWriter errors = new();
        Terminal terminal = new(TextWriter.Null, errors, IsInteractive: true) { Width = () => width };
        terminal.Progress(0.5, new string('x', 200));
        Assert.Equal(width - 1, errors.ToString().Replace("\r\e[K", "").Length);
        Assert.Contains("50%", errors.ToString());
    }
}
