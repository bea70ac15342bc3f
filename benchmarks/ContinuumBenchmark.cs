using System.Diagnostics;
using System.Text.Json.Nodes;
using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Spectra;
using static System.FormattableString;
using static PatchMonteCarlo.Benchmarks.Clock;

namespace PatchMonteCarlo.Benchmarks;

/// <summary>
/// The cost of a continuum mass of SU(2) at g = 1.4, as error² × CPU time: one run with the corrected action, against
/// an older release that extrapolates from two steps. Both run on one thread, and neither is charged for its start.
/// </summary>
/// <param name="release">The path of that release's <c>patchmc</c>.</param>
internal sealed class ContinuumBenchmark(string release)
{
    private const double Step = 0.3;

    // Each run is a default one. The three kinds take turns, so that a change in the machine's load falls on all.
    private const int Sweeps = 1000;
    private const int Seeds = 4;

    private static readonly Su2Model Model = new(1.4);

    public void Run()
    {
        List<Timed> corrected = [];
        List<Timed> coarse = [];
        List<Timed> fine = [];
        for (int seed = 1; seed <= Seeds; seed++)
        {
            corrected.Add(Corrected(seed));
            coarse.Add(Released(Step, seed));
            fine.Add(Released(Step / 2, seed));
        }

        double seconds = corrected.Average(run => run.Seconds);
        Print($"CPU s of a run: corrected {seconds:F1}");
        Print($"  release at {Step}: {coarse.Average(run => run.Seconds):F1}");
        Print($"  release at {Step / 2}: {fine.Average(run => run.Seconds):F1}");

        Dictionary<string, double> stepErrors = StepErrors();
        List<double> gains = [];
        foreach (string state in Model.States)
        {
            double Cost(List<Timed> runs) => runs.Average(run => Math.Pow(run.Errors[state], 2) * run.Seconds);

            // The release's limit is (4 m(a/2) - m(a))/3. Its cost is least if each run gets time in proportion to its
            // weight times the root of its cost. It is granted that split for every state, and no step error.
            double old = Math.Pow(4.0 / 3 * Math.Sqrt(Cost(fine)) + 1.0 / 3 * Math.Sqrt(Cost(coarse)), 2);
            double ours = Cost(corrected) + Math.Pow(stepErrors[state], 2) * seconds;
            gains.Add(old / ours);

            double share = 1 - Cost(corrected) / ours;
            Print($"{state,-5} release {old:e1}  corrected {ours:e1} ({share:P1} step error)  gain {old / ours:F1}");
        }

        Print($"geometric mean of the gains: {Math.Exp(gains.Average(Math.Log)):F1}");
    }

    private static Dictionary<string, double> StepErrors()
    {
        var continuum = Su2Spectrum.Solve(Model);
        Su2SpectrumOptions corrected = new() { Action = ActionKind.Corrected, Tolerance = 1e-5 };
        var atStep = Su2Spectrum.Solve(Model, Step, options: corrected);
        return Model.States.ToDictionary(s => s, s => atStep.Masses[s][0].Value - continuum.Masses[s][0].Value);
    }

    private static Timed Corrected(int seed)
    {
        SimulationSettings settings = new() { Action = ActionKind.Corrected, Seed = seed, Threads = 1 };
        Simulation simulation = new(Model, new ImprovedKinetic(Step), settings);
        simulation.RunTo(1);
        double seconds = Cpu(() => simulation.RunTo(Sweeps));
        MassAnalysis analysis = new(simulation.Measurements());
        return new(seconds, analysis.Masses.ToDictionary(state => state.State, state => state.Mass!.Value.Error));
    }

    // A run of one sweep tells what the tables, the compiler and the warm-up take.
    private Timed Released(double step, int seed)
    {
        JsonNode start = Simulate(step, seed, sweeps: 1);
        JsonNode whole = Simulate(step, seed, Sweeps);
        return new(
            (double)whole["cpuSeconds"]! - (double)start["cpuSeconds"]!,
            Model.States.ToDictionary(state => state, state => (double)whole["masses"]![state]!["error"]!)
        );
    }

    private JsonNode Simulate(double step, int seed, int sweeps)
    {
        string line = Invariant($"simulate su2 --g {Model.G} --step {step} --sweeps {sweeps} --seed {seed}");
        ProcessStartInfo call = new(release, $"{line} --threads 1 --format json") { RedirectStandardOutput = true };
        using Process process = Process.Start(call)!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException(Invariant($"{release} {line} ended with {process.ExitCode}."));
        }

        return JsonNode.Parse(output)!;
    }

    /// <summary>The processor time of a run, and the error of each of its masses.</summary>
    private sealed record Timed(double Seconds, Dictionary<string, double> Errors);
}
