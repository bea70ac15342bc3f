using PatchMonteCarlo.Problems;

namespace PatchMonteCarlo.Claims.Evidence;

/// <summary>The deterministic solvers' answer for any state of any problem. Each problem is solved once.</summary>
internal sealed class ExactValues(ComputeOptions compute)
{
    private readonly Memo<Problem, Func<string, Estimate>> solved = new(problem =>
        problem.Solve(GoalFor(problem) with { Compute = compute })
    );

    public ComputeOptions Compute => compute;

    /// <summary>The lowest energies of the toy model in one sector.</summary>
    public Memo<Problem, Memo<ToyLadder, IReadOnlyList<Estimate>>> ToyLevels { get; } =
        new(problem => ((ToySpec)problem.Model).Levels(problem.Term, problem.Step, problem.Action));

    /// <summary>The mass of a state, or one of the model's <see cref="ModelSpec.Energies"/>.</summary>
    public Estimate this[Problem problem, string state] => solved[problem](state);

    /// <summary>At a finite step the smallest error to be tested is 2e-4. A wall layer converges slowly.</summary>
    public static SolverGoal GoalFor(Problem problem) =>
        problem switch
        {
            { Step.IsContinuum: true } => new(1e-6),
            { Term.IsExact: true } => new(1e-5),
            _ => new(5e-5),
        };
}
