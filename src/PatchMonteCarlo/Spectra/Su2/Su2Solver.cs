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

    /// <param name="motion">The free motion of one vector.</param>
    /// <param name="goal">What is wanted, with no default left open.</param>
    public static Levels Solve(Problem problem, FreeMotion motion, SolverGoal goal, ComputeOptions compute)
    {
        Inputs.Su2Levels.Check(goal.Count);
        var wanted = goal.States!.Distinct().Select(name => Rungs.Of(name, goal.Count)).ToLookup(one => one.Sector);
        QuantumNumbers[] sectors = [.. QuantumNumbers.All.Where(n => wanted.Contains(n) || n == QuantumNumbers.Vacuum)];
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
            SingletSolver solver = new(bases, Tolerances(sector, wanted[sector], goal), motion.HasLayer)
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
        foreach (var (name, sector, from, to) in sectors.SelectMany(one => wanted[one].OrderBy(rungs => rungs.From)))
        {
            masses[name] = Array.ConvertAll(levels[sector][from..to], level => Levels.Above(ground, level));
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

    private static double[] Tolerances(QuantumNumbers sector, IEnumerable<Rungs> wanted, SolverGoal goal)
    {
        double Share(int rung) => sector == QuantumNumbers.Vacuum && rung == 0 ? VacuumShare : 1 - VacuumShare;
        int count = wanted.Select(rungs => rungs.To).Append(1).Max();
        return [.. Enumerable.Range(0, count).Select(rung => Share(rung) * goal.Tolerance!.Value)];
    }

    /// <summary>The levels of a sector that a name asks for, counted from 0 and without the last.</summary>
    private sealed record Rungs(string Name, QuantumNumbers Sector, int From, int To)
    {
        public static Rungs Of(string name, int count)
        {
            var (state, level) = SolverGoal.LevelOf(name);
            QuantumNumbers sector = QuantumNumbers.All.Single(numbers => numbers.State == state);

            // The vacuum is the lowest level of its own sector.
            int from = level + (sector == QuantumNumbers.Vacuum ? 1 : 0);
            return new(name, sector, from, from + (level == 0 ? count : 1));
        }
    }
}
