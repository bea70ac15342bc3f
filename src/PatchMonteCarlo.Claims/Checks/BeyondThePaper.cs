using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Claims.Comparing;
using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Claims.Checks;

/// <summary>A cheap claim for each feature that the paper lacks, so that a baseline notices its faults.</summary>
internal static class BeyondThePaper
{
    // The first look at each of these simulations reaches this error.
    private const double Error = 0.01;

    public static void AddTo(Checklist list)
    {
        Problem corrected = Problem.Su2(2, 0.6) with { Action = ActionKind.Corrected };
        Su2Model extended = new(2, Su2Coefficients.Extended);
        SecondOpinion(list, "corrected-action", "su2-corrected.csv", corrected);
        SecondOpinion(list, "extended-hamiltonian", "su2-sixth-order.csv", new(extended, TermSpec.Improved, 0));

        // The wall lies so far out in this oscillator that the ground energy is 3ω/2 to rounding.
        Problem oscillator = new(ToyModel.Parse("8*r^2"), TermSpec.Improved, 0);
        list.Statement(IdOf("potential"), () => Compare.Limit(list.Exact[oscillator, "E0"], new(6, 0)));

        Problem inAWell = corrected with { Model = ToyModel.Parse("(r/pi)^4") };
        Problem atAnotherWall = Problem.Toy(TermSpec.ImprovedWith(-1), 0.6);
        SimulationSettings fast = new() { Replicas = 2 };
        SimulationSettings plain = fast with { Sampler = SamplerKind.Plain };
        list.Simulated(IdOf("extended-and-corrected"), null, corrected with { Model = extended }, "e1", Error, fast);
        list.Simulated(IdOf("potential"), null, inAWell, "e", Error, fast);
        list.Simulated(IdOf("plain-sampler"), null, atAnotherWall, "e", Error, plain);
        ToZeroStep(list);
        Detours(list);
    }

    private static ClaimId IdOf(string name) => ClaimId.Text($"beyond/{name}");

    private static void SecondOpinion(Checklist list, string name, string file, Problem problem)
    {
        const string State = "e1";
        Comparison Agrees()
        {
            var row = list
                .Data.Rows($"independent/{file}")
                .Single(row =>
                    row["state"] == State
                    && ReferenceData.Number(row["g"]) == ((Su2Model)problem.Model).G
                    && ReferenceData.Number(row["step"]) == problem.Step
                );
            Estimate theirs = new(ReferenceData.Number(row["value"]), ReferenceData.Number(row["accuracy"]));
            SolverGoal goal = ExactValues.GoalFor(problem) with { States = [State] };
            return Compare.Limit(Spectrum.Solve(problem, goal, list.Compute)[State], theirs);
        }

        list.Statement(IdOf(name), Agrees);
    }

    private static void Detours(Checklist list)
    {
        Estimate Ground(TermSpec term) => list.Exact[Problem.Toy(term, 0.2), "E0"];
        list.Statement(IdOf("typed-term"), () =>
            Compare.Limit(Ground(TermSpec.Typed("(pi^2-r1^2)*(pi^2-r2^2)/pi^2")), Ground(TermSpec.Naive))
        );

        list.Statement(IdOf("mirror/wall"), () =>
            Compare.Limit(LimitingBoundary.Measure(TermSpec.Mirror.Create), new(0, 0))
        );

        double Energy(double step) => list.Exact[Problem.Toy(TermSpec.Mirror, step), "E1"].Value;
        double Coefficient(double step) => (Energy(step) - Energy(0)) / Math.Pow(step, 1.5);
        list.Statement(IdOf("mirror/step-error"), () =>
            Compare.Tending(Coefficient(0.2), Coefficient(0.002), SmallStepSeries.OfMirror(l: 1))
        );

        Problem improved = Problem.Su2(1.4, 0.3);
        Problem mirror = improved with { Term = TermSpec.Mirror };
        double Distance(string state) => list.Exact[mirror, state].Value / list.Exact[improved, state].Value - 1;
        list.Statement(IdOf("mirror/su2"), () =>
            Compare.AtMost(mirror.Model.States.Select(Distance).Max(Math.Abs), 0.003)
        );
    }

    // The runs are those of Table 2, so this costs nothing.
    private static void ToZeroStep(Checklist list)
    {
        const string State = "e";
        double[] steps = [.. list.Data.Rows("table2.csv").Select(row => ReferenceData.Number(row["step"]))];
        Problem[] problems = Array.ConvertAll(steps, step => Problem.Toy(TermSpec.Naive, step));
        (Estimate, Estimate) Limit(Estimate[] _)
        {
            var runs = Array.ConvertAll(problems, problem => list.Simulations[problem]);
            ContinuumMass limit = Extrapolation.ToZeroStep(runs).Masses[State];
            return (limit.Mass, list.Exact[problems[0].Continuum, State]);
        }

        (Problem, string)[] cells = Array.ConvertAll(problems, problem => (problem, State));
        Job job = new("extrapolate the toy model", Stage.Extrapolate);
        list.Statistical(IdOf("extrapolation"), "beyond/extrapolation", job, null, cells, Limit);
    }
}
