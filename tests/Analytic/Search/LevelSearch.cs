using System.Globalization;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Spectra;
using Xunit.Abstractions;
using static System.FormattableString;

namespace PatchMonteCarlo.Tests.Analytic;

/// <summary>
/// Holds the toy model's solvers to a count of the levels, in drawn wells. PATCHMC_WELLS sets how many are drawn.
/// </summary>
[Trait(Tier.Name, Tier.Long)]
public class LevelSearch(ITestOutputHelper output)
{
    private const int Levels = 3;

    private static int Wells =>
        int.Parse(Environment.GetEnvironmentVariable("PATCHMC_WELLS") ?? "5", CultureInfo.InvariantCulture);

    [Fact]
    public void NoLevelOfTheHamiltonianIsMissedOrOutsideItsError() =>
        Search(index => (DrawnWell.Draw(index, deepest: 3e5, highestL: 1000), Step: 0));

    [Fact]
    public void NoLevelOfTheTransferMatrixIsMissedOrOutsideItsError() =>
        Search(index =>
        {
            // At greater depths or l, nearly every second level is lost in rounding, and refused.
            var well = DrawnWell.Draw(index, deepest: 3e3, highestL: 30);
            double b = Math.Clamp(well.B, Inputs.ImprovedWall.Min, Inputs.ImprovedWall.Max);
            return (well with { B = b }, Step: new[] { 0.05, 0.1, 0.3, 1 }[index % 4]);
        });

    private void Search(Func<int, (DrawnWell Well, double Step)> draw)
    {
        List<string> outcomes = [];
        List<string> faults = [];
        foreach (var (well, step) in Enumerable.Range(0, Wells).Select(draw))
        {
            try
            {
                Problem problem = new(ToyModel.Parse(well.Formula), TermSpec.ImprovedWith(well.B), step);
                var (levels, warnings) = ToySpectrum.Solve(problem, well.L, well.Sector, Levels);
                outcomes.Add(warnings.Count == 0 ? "without a warning" : $"warned: {warnings[^1].Split(':', ',')[0]}");
                faults.AddRange(Faults(well, step, levels));
            }
            catch (InputException)
            {
                outcomes.Add("refused as too rough");
            }
            catch (ComputationException fault) when (fault.Message.Contains("rounding noise"))
            {
                outcomes.Add("refused as lost in rounding");
            }
        }

        foreach (var (outcome, count) in outcomes.CountBy(outcome => outcome))
        {
            output.WriteLine(Invariant($"{count} of {Wells} {outcome}"));
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
        Assert.Contains("without a warning", outcomes);
    }

    // A warning excuses nothing: the error must cover the level all the same.
    private static IEnumerable<string> Faults(DrawnWell well, double step, IReadOnlyList<Estimate> levels)
    {
        var countBelow = step == 0 ? BruteForce.OfHamiltonian(well) : BruteForce.OfTransferMatrix(well, step);
        foreach (var (k, (value, error)) in levels.Index())
        {
            // The count has its own rounding.
            double reach = error + Tolerance.Rounding * (1 + Math.Abs(value));
            var (below, within) = (countBelow(value - reach), countBelow(value + reach));
            if (below > k || within <= k)
            {
                yield return Invariant($"{well}, step {step}: level {k} is {value} ± {error:g2}, ")
                    + Invariant($"but {below} lie below that range and {within} below its top");
            }
        }
    }
}
