using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>What each warning is for, and what it tells the user to do.</summary>
public class CaveatsTests
{
    // A shift of two standard deviations doubles the width of the pulls, and one of a fiftieth could never be seen.
    [Fact]
    public void AMassIsWarnedOfWhereItsPullWouldSuffer()
    {
        static StateMass At(string name, double shift) =>
            new(name) { Quality = new(Deviation: 1, Bias: shift, Resolution: shift, Skewness: -2 * shift, shift) };
        StateMass[] masses = [At("a", 2), At("b", 0.02), new("c"), At("d", 2)];
        Assert.Equal(
            [
                "excited states: no plateau is reached for a, d; the error is mostly a bound on that",
                "at resolution: the sampler's precision limits a, d; more sweeps will not help",
                "rare events: a few measurements decide a, d, so the error is unsure; run more sweeps",
                "path too short: a light state wraps round it, and may bias a, d; use more slices",
            ],
            Caveats.OfMasses(masses, wrappedWeight: 1).Select(caveat => caveat.Warning.Message)
        );
    }

    [Fact]
    public void ARunIsWarnedOfForHowItWasSetUp()
    {
        // Five operators are the toy model's core, with none beyond it. The potential has a barrier between two wells.
        Problem problem = new(ToyModel.Parse("8*sin(r)"), TermSpec.Improved, 0.25);
        RecordLayout layout = new(problem.Model, problem.Step, slices: 80, operators: 5);
        Assert.Equal(
            [
                "path too short: slices × step is 20, and below 40 states that wrap round it bias the masses; "
                    + "use more slices",
                "two phases: low states lie on both sides of a barrier, which the paths cross too seldom for a sure "
                    + "error; at a weak coupling of SU(2), use a smaller step, and b up to 0.5",
                "excited states: the run has only 5 operators a channel, too few to bound them, so masses may lie "
                    + "high by about their errors; a new run has more",
            ],
            Caveats.OfRun(problem, layout).Select(warning => warning.Message)
        );
    }

    [Fact]
    public void OneChannelWithoutSpareOperatorsIsEnough()
    {
        Problem problem = Problem.Su2(2, 0.5);
        Model model = problem.Model;
        RecordLayout layout = new(model, step: 0.5, slices: 80, model.Channels.Max(channel => channel.Core));
        Assert.Equal(RunProblemKind.ExcitedStates, Assert.Single(Caveats.OfRun(problem, layout)).Kind);
    }
}
