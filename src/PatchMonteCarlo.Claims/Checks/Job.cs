using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;

namespace PatchMonteCarlo.Claims.Checks;

/// <summary>The computation that a check waits for. Checks with the same job run together.</summary>
/// <param name="Name">What the progress line calls it.</param>
internal sealed record Job(string Name, Stage Stage = Stage.Solve)
{
    /// <summary>About how long it takes, in the time of an SU(2) solution. It orders the jobs of a stage.</summary>
    public double Cost { get; init; } = Stage == Stage.Extrapolate ? 0.1 : 1;

    public static Job Solving(Problem problem) =>
        new($"solve {problem.Id()}")
        {
            Cost = problem.Model is ToyModel && problem.Term != TermSpec.Geodesic ? 0.3 : 1,
        };

    /// <summary>A proof costs in proportion to its panels, which are √ε wide, or for SU(2) to a power of M.</summary>
    public static Job Proving(Problem problem, string level) =>
        new($"prove {problem.Id()}/{level}")
        {
            Cost = problem.IsContinuum ? 10 * Math.Pow(problem.Model.Mass, 2) : 0.02 / Math.Sqrt(problem.Step),
        };

    public static Job Simulating(Problem problem, double cost) =>
        new($"simulate {problem.Id()}", Stage.Simulate) { Cost = cost };
}
