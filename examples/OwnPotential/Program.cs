// A particle in the two patches, in a potential of our own: a barrier along the wall that it must tunnel through.
using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Sampling;

ToyModel model = new(r => Math.Pow(r / Math.PI, 4));
Simulation simulation = new(model, new ImprovedKinetic(step: 0.3), new() { Seed = 7 });
var (analysis, reached) = PrecisionTarget.RunUntil(simulation, targetError: 0.01, maxSweeps: 10_000);

foreach (StateMass state in analysis.Masses)
{
    Console.WriteLine(
        state.Mass is { } mass
            ? FormattableString.Invariant($"{state.State,-2} {mass.Value:F4} ± {mass.Error:F4}")
            : $"{state.State,-2} {state.Reason}"
    );
}

foreach (RunProblem problem in analysis.Problems)
{
    Console.WriteLine($"warning: {problem.Message}");
}

return reached ? 0 : 1;
