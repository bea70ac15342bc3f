using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Sampling.Fast;
using static System.FormattableString;

namespace PatchMonteCarlo.Analysis;

/// <summary>Reasons to doubt a mass even though its chains are sound.</summary>
internal static class Caveats
{
    // Below this kinetic time, states that wrap round the path carry more than 3 exp(-40 × 0.24) = 2e-4 of its weight.
    private const double ShortestPath = 40;

    // A skewness s shifts the mean pull by s/2, and makes its tails far heavier on one side.
    private const double LargestSkewness = 0.1;

    // A shift of this share of the standard deviation adds 4% to the scatter of the pulls.
    private const double LargestShift = 0.3;

    // Every error allows for a table that moves a mass by 5e-5 of itself, and the lightest is about 0.25.
    private const double LargestMisfit = 1.25e-5;

    /// <summary>Those that follow from how the run was set up.</summary>
    public static IEnumerable<RunProblem> OfRun(Problem problem, RecordLayout layout, bool isTabulated = false)
    {
        double kineticLength = problem.Step * layout.Slices;
        if (kineticLength < ShortestPath)
        {
            yield return new(
                RunProblemKind.PathTooShort,
                Invariant($"path too short: slices × step is {kineticLength:G3}, and below {ShortestPath} ")
                    + "states that wrap round it bias the masses; use more slices"
            );
        }

        if (problem.Model.HasTwoPhases(problem.Step, problem.Term.BindingAt(problem.Step)))
        {
            yield return new(
                RunProblemKind.TwoPhases,
                "two phases: low states lie on both sides of a barrier, which the paths cross too seldom for a sure "
                    + "error; at a weak coupling of SU(2), use a smaller step, and b up to 0.5"
            );
        }

        if (problem.Model.IsTooSteepFor(problem.Step))
        {
            yield return new(RunProblemKind.SteepPotential, CentralPotential.TooSteep);
        }

        if (isTabulated && TableMisfit.OfTyped(problem) is { Shift: > LargestMisfit } misfit)
        {
            yield return new(
                RunProblemKind.RoughDetour,
                Invariant($"rough detour: the fast sampler's table moves levels by about {misfit.Shift:0e0}, and ")
                    + $"fits worst near {misfit.Worst}; use the plain sampler"
            );
        }

        if (layout.Channels.Any(channel => channel.Operators <= channel.Core))
        {
            yield return new(
                RunProblemKind.ExcitedStates,
                Invariant($"excited states: the run has only {layout.Operators} operators a channel, too few to ")
                    + "bound them, so masses may lie high by about their errors; a new run has more"
            );
        }
    }

    /// <summary>Those of single masses, each with the states that it concerns.</summary>
    /// <param name="wrappedWeight">The weight of paths that some state wraps round, relative to the vacuum's.</param>
    public static IEnumerable<(RunProblem Warning, StateMass[] States)> OfMasses(
        IReadOnlyList<StateMass> masses,
        double wrappedWeight
    )
    {
        (RunProblemKind Kind, Func<MassQuality, bool> Applies, Func<string, string> Message)[] tests =
        [
            (
                RunProblemKind.ExcitedStates,
                mass => mass.Bias > mass.Deviation,
                states => $"excited states: no plateau is reached for {states}; the error is mostly a bound on that"
            ),
            (
                RunProblemKind.AtResolution,
                mass => mass.Resolution > mass.Deviation,
                states => $"at resolution: the sampler's precision limits {states}; more sweeps will not help"
            ),
            (
                RunProblemKind.RareEvents,
                mass => Math.Abs(mass.Skewness) > LargestSkewness,
                states => $"rare events: a few measurements decide {states}, so the error is unsure; run more sweeps"
            ),
            (
                RunProblemKind.PathTooShort,
                mass => wrappedWeight * mass.ShiftPerWrappedWeight > LargestShift * mass.Deviation,
                states => $"path too short: a light state wraps round it, and may bias {states}; use more slices"
            ),
        ];
        foreach (var (kind, applies, message) in tests)
        {
            StateMass[] concerned = [.. masses.Where(mass => mass.Quality is { } quality && applies(quality))];
            if (concerned.Length > 0)
            {
                yield return (new(kind, message(string.Join(", ", concerned.Select(mass => mass.State)))), concerned);
            }
        }
    }
}
