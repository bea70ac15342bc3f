using System.Globalization;
using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using static System.FormattableString;

namespace PatchMonteCarlo.Tests.Golden;

/// <summary>
/// Our numbers, rounded well above the differences between processors. A changed snapshot needs a reason.
/// </summary>
public class TableSnapshots
{
    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public Task ToyTables()
    {
        var list = ThePaper.List;
        return Verify(
            Lines(
                list.Checks.Where(check =>
                        check.Place is { Part: PaperPart.Table, Number: < 4 } && check.Topic.Source == Source.Paper
                    )
                    .Select(check => (check.Id, Claim: check.Run()))
                    .Select(c =>
                        Invariant(
                            $"{c.Id} {c.Claim.Printed} {c.Claim.Comparison!.Computed.Value:F8} {c.Claim.VerdictName}"
                        )
                    )
            )
        );
    }

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public Task CompletedTable4()
    {
        ExactValues exact = ThePaper.List.Exact;
        double[] steps = [0.6, 0.3, 0.15, 0];
        return Verify(
            "g state a=0.6 a=0.3 a=0.15 continuum\n"
                + Lines(
                    from g in new[] { 1.4, 1.8, 2.0 }
                    from state in new Su2Model(g).States
                    select Invariant($"{g:F1} {state} ")
                        + string.Join(
                            ' ',
                            steps.Select(step =>
                                exact[Problem.Su2(g, step), state].Value.ToString("F4", CultureInfo.InvariantCulture)
                            )
                        )
                )
        );
    }

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public Task FormulasAndText()
    {
        var list = ThePaper.List;
        return Verify(
            Lines(
                list.Checks.Where(check =>
                        !check.Id.StartsWith("table", StringComparison.Ordinal) && !check.Id.Contains("su2-limit")
                    )
                    .Select(check => $"{check.Id} | {check.Topic.SourceName} | {check.Run().Outcome}")
            )
        );
    }

    private static string Lines(IEnumerable<string> lines) => string.Join('\n', lines);
}
