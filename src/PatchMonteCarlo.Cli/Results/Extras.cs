using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Cli.Input;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Runs.Storage;
using PatchMonteCarlo.Spectra;
using static System.FormattableString;

namespace PatchMonteCarlo.Cli.Results;

/// <summary>What the solver says of a simulated problem. If it fails, only the exact values are lost.</summary>
/// <param name="Spectrum">Null if there are no exact values.</param>
/// <param name="Warnings">Why there are none, or what speaks against them.</param>
internal sealed record ExactMasses(Spectrum? Spectrum, IReadOnlyList<string> Warnings);

/// <summary>What <c>simulate</c> and <c>analyze</c> are asked to show besides the masses.</summary>
internal sealed record Extras(IReadOnlyList<RatioName> Ratios, bool WantsExact)
{
    /// <summary>Empty until the problems are solved.</summary>
    public Dictionary<Problem, ExactMasses> Exact { get; } = [];

    public static Extras Read(Arguments given, Model model) =>
        new(RatioName.AllIn(given, model), given.Choice("exact", "true", "false") == "true");

    /// <summary>If that is wanted, solves problems and the continuum of those that differ in step.</summary>
    public void Solve(IEnumerable<Problem> problems, ComputeOptions compute, Terminal terminal)
    {
        var limits = problems.CountBy(problem => problem.Continuum).Where(steps => steps.Value > 1);
        foreach (Problem problem in WantsExact ? problems.Concat(limits.Select(limit => limit.Key)) : [])
        {
            string where = Invariant($"{problem.Caption()}, step {problem.Step}");
            ComputeOptions watched = compute with { Progress = words => terminal.Progress($"{where}: {words}") };
            Exact[problem] = Solve(problem, watched);
            foreach (string warning in compute.Cancellation.IsCancellationRequested ? [] : Exact[problem].Warnings)
            {
                terminal.Note($"{where}: {warning}");
            }
        }
    }

    private static ExactMasses Solve(Problem problem, ComputeOptions compute)
    {
        static ExactMasses None(string cause) => new(null, [$"no exact values: {cause.TrimEnd('.')}"]);
        try
        {
            compute.Cancellation.ThrowIfCancellationRequested();
            Spectrum spectrum = ExactValues.Solve(problem, new(), compute);
            return new(spectrum, [.. spectrum.Warnings.Select(warning => $"exact values: {warning}")]);
        }
        catch (Exception fault) when (fault is InputException or ComputationException or NoExactValueException)
        {
            return None((fault as NoExactValueException)?.Cause ?? fault.Message);
        }
        catch (Exception fault) when (CorrelatorFile.IsOutOfMemory(fault))
        {
            return None("the solver ran out of memory");
        }
        catch (OperationCanceledException)
        {
            return None("stopped before they were solved");
        }
    }
}
