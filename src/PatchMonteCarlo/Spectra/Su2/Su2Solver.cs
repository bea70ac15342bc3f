using System.Collections.Concurrent;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using static System.FormattableString;

namespace PatchMonteCarlo.Spectra.Su2;

/// <summary>The levels of a problem of SU(2), sector by sector.</summary>
internal static class Su2Solver
{
    // A mass is the difference of two levels. The vacuum, which converges soonest, gets this share of the tolerance.
    private const double VacuumShare = 0.2;

    /// <summary>
    /// The largest step that can be solved. Beyond it the lowest states lie at the wall, in a valley of the potential
    /// so narrow that no affordable basis sees them, and the levels at the centre would pass for the answer.
    /// </summary>
    public static double LargestStep(double g) => Math.Round(Inputs.SolvedStep.Max * Math.Min(1, Math.Pow(g, 5)), 3);

    public static void Check(Su2Model model, Problem problem)
    {
        if (!problem.IsContinuum)
        {
            StepsAt(model.G, problem.Term.Steps).Check(problem.Step);
            problem.Term.SurveyAt(problem.Step)?.RequirePrecision();
        }

        if (problem.HasExactFreeMotion)
        {
            Inputs.SolvedWall.Check(LimitingBoundary.OfContinuum(problem.Term).Value);
        }
    }

    /// <param name="problem">The problem.</param>
    /// <param name="motion">The free motion of one vector.</param>
    /// <param name="goal">What is wanted, with no default left open.</param>
    /// <param name="compute">How to use the machine.</param>
    public static Levels Solve(Problem problem, FreeMotion motion, SolverGoal goal, ComputeOptions compute)
    {
        Inputs.Su2Levels.Check(goal.Count);
        bool IsWanted(QuantumNumbers numbers) => goal.States!.Contains(numbers.State);
        QuantumNumbers[] sectors = [.. QuantumNumbers.All.Where(n => IsWanted(n) || n == QuantumNumbers.Vacuum)];
        ConcurrentDictionary<QuantumNumbers, Estimate[]> levels = [];
        void Report(QuantumNumbers sector, double error) =>
            compute.Progress?.Invoke(
                Invariant($"{levels.Count} of {sectors.Length} sectors solved; {sector.State} is good to {error:g2}")
            );
        var model = (Su2Model)problem.ModelUnderAction();
        TermSpec term = problem.Term;
        double b = problem.IsContinuum ? LimitingBoundary.OfContinuum(term).Value : term.BindingAt(problem.Step);
        ConcurrentBag<double> unseenFloors = [];
        void SolveSector(QuantumNumbers sector)
        {
            NestedBases bases = new(model, motion, problem.Step, sector)
            {
                Budget = BasisBudget.For(compute, goal.BestEffort),
                Cancellation = compute.Cancellation,
            };
            SingletSolver solver = new(bases, Tolerances(sector, IsWanted(sector), goal), motion.HasLayer)
            {
                Progress = error => Report(sector, error),
            };
            (levels[sector], double? floor) = solver.Solve(new Valleys(model, problem.Step, b, sector).Wells());
            if (floor is not null)
            {
                unseenFloors.Add(floor.Value);
            }
        }

        compute.ForEach(sectors, SolveSector);

        Estimate ground = levels[QuantumNumbers.Vacuum][0];
        Dictionary<string, IReadOnlyList<Estimate>> masses = [];
        foreach (QuantumNumbers sector in sectors.Where(IsWanted))
        {
            masses[sector.State] = Array.ConvertAll(levels[sector][^goal.Count..], e => Levels.Above(ground, e));
        }

        return new(ground, masses) { UnseenWell = unseenFloors.IsEmpty ? null : unseenFloors.Min() };
    }

    private static Parameter<double> StepsAt(double g, Parameter<double> ofTerm)
    {
        Parameter<double> solved = Inputs.SolvedStep;
        string atCoupling = g < 1 ? Invariant($" at g = {g}") : "";
        return solved with
        {
            Min = Math.Max(solved.Min, ofTerm.Min),
            Max = LargestStep(g),
            Scope = $"{solved.Scope}{atCoupling}, or 0 for the continuum",
        };
    }

    // The vacuum is the lowest level of its own sector.
    private static double[] Tolerances(QuantumNumbers sector, bool isWanted, SolverGoal goal)
    {
        double[] above = [.. Enumerable.Repeat((1 - VacuumShare) * goal.Tolerance!.Value, isWanted ? goal.Count : 0)];
        return sector == QuantumNumbers.Vacuum ? [VacuumShare * goal.Tolerance!.Value, .. above] : above;
    }
}
