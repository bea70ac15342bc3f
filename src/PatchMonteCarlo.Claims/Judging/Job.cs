using PatchMonteCarlo.Problems;

namespace PatchMonteCarlo.Claims.Judging;

/// <summary>When a job runs. Simulations fill every core by themselves, and extrapolations need them.</summary>
internal enum Stage
{
    Solve,
    Simulate,
    Extrapolate,
}

/// <summary>The computation that a check waits for. Checks with the same job run together.</summary>
/// <param name="Name">What the progress line calls it.</param>
/// <param name="Stage">When it runs.</param>
internal sealed record Job(string Name, Stage Stage = Stage.Solve)
{
    public static Job Solving(Problem problem) => new($"solve {problem.Id}");

    public static Job Simulating(Problem problem) => new($"simulate {problem.Id}", Stage.Simulate);
}
