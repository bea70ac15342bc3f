using System.Text.RegularExpressions;
using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling;
using static PatchMonteCarlo.Tests.Library.MadeRun;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>When the analysis warns of a mass, and when it gives a reason in its place.</summary>
public class MassAnalysisWarningTests
{
    [Fact]
    public void TheShortestSoundRunAndPathAreAccepted()
    {
        MassAnalysis shortest = Bins(32).Analysis();
        Assert.DoesNotContain(shortest.Warnings, problem => problem.Message.Contains("measurements"));
        Assert.DoesNotContain(shortest.Masses, state => state.Reason?.Contains("operators") is true);
        Assert.Equal(
            [RunProblemKind.TooShort],
            MassAnalysis.Of(new(Problem.Toy(TermSpec.Naive, 0.5)), []).Warnings.Select(problem => problem.Kind)
        );
    }

    [Fact]
    public void AShortPathIsNamedAndItsWrappingStatesAreFitted()
    {
        MassAnalysis analysis = Bins(200, slices: 40).Analysis();
        Assert.Equal([RunProblemKind.PathTooShort], analysis.Warnings.Select(problem => problem.Kind));
        Assert.StartsWith("path too short: slices × step is 6,", analysis.Warnings[0].Message);
        Expect.Statistically(0.3, analysis["p"].Mass, "p");
        Expect.Statistically(0.4, analysis["e"].Mass, "e");
    }

    [Theory]
    [InlineData(0, "too short: 0 measurements, and an error needs 64; run 600 sweeps or more")]
    [InlineData(31, "too short: 62 measurements, and an error needs 64; run 600 sweeps or more")]
    public void TooFewMeasurementsGiveReasonsNotNumbers(int bins, string reason)
    {
        MassAnalysis analysis = Bins(bins).Analysis();
        Assert.All(analysis.Masses, state => Assert.Equal((null, reason), (state.Mass, state.Reason)));
        Assert.Empty(analysis.WaveFunction);
    }

    [Fact]
    public void TheCorrelatorsAreExaminedFromTheSixtyFourthMeasurement()
    {
        MadeBins made = Bins(32, alter: (c, k, lag, value, _) => c == 1 ? Math.Exp(-(k + 1.0) * lag) : value);
        Assert.StartsWith("stuck: the e correlator", made.Analysis()["p"].Reason);
    }

    [Fact]
    public void ReplicasThatFillNoCommonBinAreTooShort()
    {
        // So it is after a long replica's bins have all been discarded.
        MadeBins small = Bins(10);
        MassAnalysis analysis = (small with { Replicas = [new(1024, [], []), .. small.Replicas] }).Analysis();
        Assert.StartsWith("too short: 0 measurements", analysis["e"].Reason);
    }

    [Fact]
    public void TheAdviceOnTheLengthIsInSweeps()
    {
        MadeBins drifting = Bins(50);
        LetTheRadiusDrift(drifting);
        double Advice(int binSize, int sweepsPerMeasurement)
        {
            ReplicaData[] replicas = [.. drifting.Replicas.Select(replica => replica with { BinSize = binSize })];
            MadeBins run = new(drifting.Problem, drifting.Layout, sweepsPerMeasurement, replicas);
            string reason = run.Analysis()["e"].Reason!;
            return Repository.Number(Regex.Match(reason, @"(?<=run about )\d+(?= sweeps)").Value);
        }

        // The same bins stand for ten times the sweeps if they are longer, or if their measurements lie further apart.
        double advice = Advice(16, 3);
        Assert.True(advice > 50 * 16 * 3, "the advice must exceed the sweeps that were run");
        Assert.Equal((10 * advice, 10 * advice), (Advice(160, 3), Advice(16, 30)));
    }

    [Fact]
    public void AStuckRunGivesNoMass() =>
        Assert.All(
            Bins(100, noise: 0).Analysis().Masses,
            state =>
                Assert.Equal(
                    (null, "stuck: the mean radius never changes in at least one replica"),
                    (state.Mass, state.Reason)
                )
        );

    [Fact]
    public void AStuckCorrelatorOutranksARadiusThatIsTooSlow()
    {
        MadeBins made = Bins(50, alter: (c, k, lag, value, _) => c == 1 ? Math.Exp(-(k + 1.0) * lag) : value);
        LetTheRadiusDrift(made);

        MassAnalysis analysis = made.Analysis();
        Assert.Equal(
            [RunProblemKind.TooShort, RunProblemKind.Stuck],
            analysis.Warnings.Select(problem => problem.Kind)
        );
        Assert.Equal("stuck: the e correlator never changes in at least one replica", analysis["p"].Reason);
    }

    [Fact]
    public void AStateLostInNoiseGetsAReason()
    {
        // Absolute noise of 0.1 in 400 bins leaves lags with a correlator above 0.04: e^(-0.3 m lag) for m = 7 has one.
        MassAnalysis analysis = Bins(
            200,
            alter: (c, k, lag, value, x) =>
                c == 1 && k == 0 ? Math.Exp(-7 * 0.3 * lag) + 0.1 * x
                : c == 1 ? 0
                : c == 0 && k > 1 ? 0
                : value
        ).Analysis();
        Assert.Equal(
            (null, "no signal: the correlator is lost in noise 4 slices out"),
            (analysis["e"].Mass, analysis["e"].Reason)
        );
        Assert.Equal("no signal: the operators do not reach this level", analysis["A2"].Reason);
        Assert.NotNull(analysis["p"].Mass);
    }

    [Fact]
    public void AMassThatAFewBinsDecideIsWarnedOfAndTheOthersAreNot()
    {
        // One bin in 400 decays faster. Alone, it would give the mean a skewness of 1.
        int calls = 0;
        MassAnalysis analysis = Bins(
            200,
            alter: (c, k, lag, value, _) =>
                (c, k) == (1, 0) && calls++ / RecordLayout.Lags == 150 ? value * Math.Exp(-0.1 * lag) : value
        ).Analysis();
        RunProblem problem = Assert.Single(analysis.Warnings);
        Assert.Equal(RunProblemKind.RareEvents, problem.Kind);
        Assert.Contains("decide e,", problem.Message);
        Assert.Equal([0, 0, 1, 0], analysis.Masses.Select(state => state.Warnings.Count));
    }

    [Theory]
    [InlineData(0.12, true)]
    [InlineData(0.15, false)]
    public void ALightStateThatWrapsRoundALongPathIsWarnedOf(double light, bool warned)
    {
        // Three copies of p weigh 3 exp(-90 m): 6e-5 or 4e-6. That may move A2 by 5 times as much, against its error of
        // about 3e-4, of which three tenths are allowed.
        double Wrapping(int lag) => Math.Exp(-light * 0.3 * lag) + Math.Exp(-light * (90 - 0.3 * lag));
        MassAnalysis analysis = Bins(200, alter: (c, k, lag, value, x) =>
            (c, k) == (2, 0) ? Wrapping(lag) * (1 + Noise * x) : value
        ).Analysis();
        Assert.Equal(warned, analysis["A2"].Warnings.Any(problem => problem.Kind == RunProblemKind.PathTooShort));
        Assert.Empty(analysis["e"].Warnings);
    }

    [Fact]
    public void TheWeightsOfAllStatesThatWrapRoundAddUp()
    {
        // A1 and the three copies of p each weigh 1/3.5 of what the error of A2 allows.
        MassQuality heavy = Bins(200).Analysis()["A2"].Quality!;
        double light = -Math.Log(0.3 * heavy.Deviation / heavy.ShiftPerWrappedWeight / 3.5) / 90;
        double Light(int lag, double x) => Math.Exp(-light * 0.3 * lag) * (1 + 1e-5 * x);
        bool IsWarned(params (int Channel, int Level)[] states) =>
            Bins(200, alter: (c, k, lag, value, x) =>
                states.Contains((c, k)) ? Light(lag, x) : value
            ).Analysis()["A2"].Warnings.Any(problem => problem.Kind == RunProblemKind.PathTooShort);
        Assert.Equal((false, true), (IsWarned((2, 0)), IsWarned((2, 0), (0, 1))));
    }

    // A record ends with the outermost count of the radial histogram.
    private static void LetTheRadiusDrift(MadeBins made)
    {
        foreach (var (bin, record) in made.Replicas.SelectMany(replica => replica.Means).Index())
        {
            record[^1] += bin;
        }
    }
}
