// A particle in a well: its masses without Monte Carlo, and from simulations at two steps.
using PatchMonteCarlo;
using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Spectra;

Problem problem = new(ToyModel.Parse("(r/pi)^4"), TermSpec.Improved, Step: 0.6);
Spectrum exact = Spectrum.Solve(problem.Continuum);

Simulation coarse = Simulation.Start(problem);
coarse.RunTo(sweeps: 2000);

// The finer run is stopped after a moment, saved, and resumed. Its data are those of an unbroken run.
Problem finer = problem with { Step = 0.3 };
using CancellationTokenSource stop = new(TimeSpan.FromMilliseconds(50));
Simulation fine = Simulation.Start(finer, new() { Seed = 2 }, new ComputeOptions { Cancellation = stop.Token });
fine.RunTo(sweeps: 2000);
using MemoryStream saved = new();
fine.Save(saved);
saved.Position = 0;
fine = Simulation.Resume(finer, saved);
fine.RunTo(sweeps: 2000);

ContinuumLimit limit = Extrapolation.ToZeroStep([MassAnalysis.Of(coarse), MassAnalysis.Of(fine)]);
foreach (var (state, fit) in limit.Masses)
{
    var (mass, error) = fit.Mass;
    Console.WriteLine(FormattableString.Invariant($"{state,-2} {mass:F4} ± {error:F4}, exact {exact[state].Value:F4}"));
}

foreach (string warning in limit.Warnings)
{
    Console.WriteLine($"warning: {warning}");
}
