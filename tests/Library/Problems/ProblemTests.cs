using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>When two descriptions are of one problem, and how a problem reads.</summary>
public class ProblemTests
{
    [Fact]
    public void ProblemsAreEqualJustIfAllThatAMassDependsOnIs()
    {
        static Problem[] Different() =>
            [
                Problem.Su2(2, 0.6),
                Problem.Su2(2, 0.3),
                Problem.Su2(1, 0.6),
                Problem.Su2(2, 0.6) with { Action = ActionKind.Corrected },
                Problem.Su2(2, 0.6, TermSpec.Naive),
                Problem.Su2(2, 0.6, TermSpec.Geodesic),
                Problem.Su2(2, 0.6, TermSpec.ImprovedWith(0.5)),
                Problem.Su2(2, 0.6, TermSpec.Own("mine", step => new NaiveKinetic(step))),
                new(new Su2Model(2, Su2Coefficients.Extended), TermSpec.Improved, 0.6),
                new(new ToyModel(), TermSpec.Improved, 0.6),
                new(ToyModel.Parse("r"), TermSpec.Improved, 0.6),
                new(ToyModel.Parse("2*r"), TermSpec.Improved, 0.6),
            ];
        Assert.Equal(Different(), Different().Concat(Different()).Distinct());
        Assert.Distinct(Different().Select(problem => problem.ToString()));
    }

    [Fact]
    public void BlanksMakeNoOtherModelButAFunctionEqualsOnlyItself()
    {
        ToyModel function = new(r => r);
        Assert.Equal(ToyModel.Parse("2*r"), ToyModel.Parse(" 2 *\tr"));
        Assert.Throws<InputException>(() => ToyModel.Parse("1 2"));
        Assert.Equal(2, new[] { function, function, new(r => 2 * r) }.Distinct().Count());
    }

    [Fact]
    public void AProblemReadsAsItsPartsThatAreNotDefaults()
    {
        Problem problem = new(new Su2Model(1.5, new() { Gamma2 = 0.25 }), TermSpec.ImprovedWith(-1), 0.6);
        Assert.Equal(
            "su2, g = 1.5, gamma2 = 0.25, improved term, b = -1, corrected action, step 0.6",
            (problem with { Action = ActionKind.Corrected }).ToString()
        );
        Assert.Equal("toy, naive term, step 0", Problem.Toy(TermSpec.Naive, 1).Continuum.ToString());
    }

    [Fact]
    public void ATermOfYourOwnCannotPassForTheImprovedOneOrIgnoreItsStep()
    {
        var own = TermSpec.Own("improved", _ => new NaiveKinetic(1));
        Assert.False(own.IsImproved || own == TermSpec.Improved);
        Expect.Refusal("termAt must make a term of the step that it is given; got 1", () => own.Create(0.5));
    }

    [Fact]
    public void APlanRefusesWhatTheTermWould() =>
        Expect.Refusal(
            "step must be from 0.05 to 2 for the improved term; got 0.02",
            () => new SimulationPlan(Problem.Toy(TermSpec.Improved, 0.02))
        );
}
