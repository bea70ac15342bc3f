using System.Diagnostics;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Spectra;
using static PatchMonteCarlo.Benchmarks.Clock;

namespace PatchMonteCarlo.Benchmarks;

/// <summary>
/// All nine masses at g = 1.4, to 1e-6, or 1e-5 at a finite step. Nothing is kept from one solution to the next.
/// </summary>
internal static class SolverBenchmark
{
    public static void Run()
    {
        Print($"first call, with compilation: {Cpu(() => Spectrum.Solve(Problem.Su2(1.4, 0))):F2} CPU s");
        foreach (double step in new[] { 0, 0.05, 0.15, 0.6, 1 })
        {
            int repeats = step == 0 ? 7 : 3;
            double seconds = Median(repeats, () => Cpu(() => Spectrum.Solve(Problem.Su2(1.4, step))));
            double megabytes = Process.GetCurrentProcess().PeakWorkingSet64 / 1e6;
            Print($"step {step}: {seconds:F2} CPU s, peak memory so far {megabytes:F0} MB");
        }
    }
}
