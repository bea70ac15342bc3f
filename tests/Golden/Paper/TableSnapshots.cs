using System.Globalization;
using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Display.Naming;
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
    public Task Table1() => Verify(ToyTable(1));

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public Task Table2() => Verify(ToyTable(2));

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public Task Table3() => Verify(ToyTable(3));

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public Task Table4()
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
                    .Select(check => $"{check.Id} | {check.Topic.Source.Name()} | {check.Run().Outcome}")
            )
        );
    }

    // Each cell as it is printed, as we compute it, and its verdict.
    private static string ToyTable(int number) =>
        Lines(
            from check in ThePaper.List.Checks
            where check.Place.Part == PaperPart.Table && check.Place.Number == number
            where check.Topic.Source == Source.Paper
            let claim = check.Run()
            select Invariant($"{check.Id} {claim.Printed} {claim.Comparison!.Computed.Value:F8} {claim.Verdict.Name()}")
        );

    private static string Lines(IEnumerable<string> lines) => string.Join('\n', lines);
}
