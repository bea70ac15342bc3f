using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Cli.Calibrating;
using PatchMonteCarlo.Cli.Input;
using PatchMonteCarlo.Cli.Results;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Tests.Cli;

/// <summary>What a calibration concludes from made-up pulls.</summary>
public class CalibrationTests
{
    [Fact]
    public void RangesAreStudentsAndPearsons()
    {
        // Ten pulls of ±3 about 1 have the width √10. With nine degrees of freedom, the tables give t = 2.262 and
        // χ² from 2.700 to 19.023.
        Pulls pulls = new(Alternating(10, mean: 1, size: 3));
        var (low, high) = pulls.MeanRange!.Value;
        var (narrow, wide) = pulls.WidthRange!.Value;
        Expect.AllClose([-1.262, 3.262, Math.Sqrt(90 / 19.023), Math.Sqrt(90 / 2.7)], [low, high, narrow, wide], 1e-3);
        Assert.Equal((null, null), (new Pulls([1]).MeanRange, new Pulls([1]).WidthRange));
    }

    [Theory]
    [InlineData(200, 200, 0.29, 1.19, "Honest")]
    [InlineData(200, 200, -0.31, 1, "Failed")]
    [InlineData(200, 200, 0, 1.21, "Failed")]
    [InlineData(200, 200, 0, 0.79, "Failed")]
    [InlineData(800, 800, 0.29, 1, "Honest")]
    [InlineData(200, 180, 0, 1, "Failed")]
    [InlineData(50, 50, 0.59, 0.61, "Inconclusive")]
    [InlineData(50, 50, 0.61, 1, "Failed")]
    [InlineData(24, 24, 0, 1, "Inconclusive")]
    public void ErrorsTooSmallOrTooLargeFailAndFewSeedsNeverVouch(
        int seeds,
        int masses,
        double mean,
        double width,
        string verdict
    )
    {
        Pulls pulls = new(Alternating(masses, mean, width * Math.Sqrt(1 - 1.0 / masses)));
        Assert.Equal(verdict, new Calibration("e", seeds, pulls, Warned: 0).Verdict.ToString());
    }

    [Theory]
    [InlineData(400, 0.09, 1, 0, "Honest")]
    [InlineData(400, 0.15, 1, 0, "Inconclusive")]
    [InlineData(400, 0.25, 1, 0, "Failed")]
    [InlineData(400, 0, 1.3, 0, "Failed")]
    [InlineData(98, 0, 1, 0, "Inconclusive")]
    [InlineData(400, 0, 1, 5.1, "Failed")]
    public void ARandomSearchJudgesOnlyTheMassesWithoutAWarning(
        int points,
        double mean,
        double width,
        double outlier,
        string verdict
    )
    {
        static Reading State(double pull, double twinError = 0, params RunProblem[] warnings) =>
            new("e", new(pull, 1), null) { Warnings = warnings, Exact = new(0, twinError) };
        Reading[] ignored =
        [
            State(9, twinError: 0.5),
            State(9, warnings: new RunProblem(RunProblemKind.RareEvents, "")),
            new("e", null, "withheld") { Warnings = [] },
        ];
        double[] pulls = [.. Alternating(points, mean, width), outlier];
        var anywhere = RandomPoint.Draw(1, 0);
        RandomSearch search = new([.. pulls.Select(pull => new Trial(anywhere, [State(pull), .. ignored]))]);
        Assert.Equal((verdict, points + 1), (search.Verdict.ToString(), search.Confident.Count));
    }

    [ThoroughFact]
    [Trait(Tier.Name, Tier.Long)]
    public void RandomPointsCanBeSimulatedAndSolvedAndFillTheRange()
    {
        RandomPoint[] points = [.. Enumerable.Range(0, 2000).Select(index => RandomPoint.Draw(1, index))];
        Problem[] problems = [.. points.Select(point => point.Problem)];

        // A typed term takes long to check, so only the first few are.
        ILookup<bool, Problem> isTyped = problems.ToLookup(problem => problem.Term.Detour is not null);
        foreach (Problem problem in isTyped[false].Concat(isTyped[true].Take(20)))
        {
            Spectrum.Check(problem);
            Assert.True(new SimulationPlan(problem).Warmup > 0);
        }

        // Each end is missed by this much with a chance below 1e-6.
        static void Spans(IEnumerable<double> values, double from, double to) =>
            Assert.True(values.Min() < from && values.Max() > to, $"{values.Min()} to {values.Max()}");
        Spans(problems.Select(problem => problem.Model).OfType<Su2Model>().Select(model => model.G), 0.53, 4.8);
        Spans(problems.Select(problem => problem.Step), 0.012, 1.9);
        Spans(problems.Select(problem => problem.Term.B), -4.8, 1.8);
        Spans(points.Select(point => (double)point.Sweeps), 105, 9500);
        Assert.Equal(
            ModelKind.All.Count * (TermNames.Terms.Count + 1),
            problems.DistinctBy(problem => (ModelKind.Of(problem.Model).Name, problem.Term.Name)).Count()
        );

        // Half of the 50% with the improved term; the limits are five standard deviations.
        RandomPoint[] corrected = [.. points.Where(point => point.Problem.Action == ActionKind.Corrected)];
        Assert.InRange(corrected.Length, 400, 600);
        Assert.All(corrected, point => Assert.Contains(" --action corrected ", point.Command));

        // A quarter each.
        Assert.InRange(points.Count(point => point.Command.Contains(" --hamiltonian extended ")), 400, 600);
        Assert.InRange(points.Count(point => point.Command.Contains(" --potential '")), 400, 600);
    }

    // The limits are four standard deviations: a false-alarm rate of about 1e-3 for the four states and a ratio.
    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void AShortCalibrationFindsNoFaultAndDoesNotVouch() =>
        Assert.All(
            Calibration.Run(
                Problem.Toy(TermSpec.Improved, 0.6),
                new() { Replicas = 2 },
                sweeps: 250,
                seeds: 50,
                _ => { },
                new(),
                new RatioName("e", "p")
            ),
            state =>
                Assert.True(
                    state.Verdict == Honesty.Inconclusive,
                    $"{state.State}: {state.Pulls.Count} runs, mean {state.Pulls.Mean}, width {state.Pulls.Width}"
                )
        );

    private static double[] Alternating(int count, double mean, double size) =>
        [.. Enumerable.Range(0, count).Select(i => mean + size * (i % 2 * 2 - 1))];
}
