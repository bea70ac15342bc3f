using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Spectra;
using static System.FormattableString;

namespace PatchMonteCarlo.Claims.Calibrating;

/// <summary>A simulation drawn from the whole range that has exact twins. All else is left at its default.</summary>
/// <param name="Setup">The model and its kinetic term.</param>
/// <param name="Sweeps">The sweeps of each replica.</param>
/// <param name="Seed">The seed of the simulation.</param>
internal sealed record RandomPoint(Setup Setup, long Sweeps, long Seed)
{
    private const double FewestSweeps = 100;
    private const double MostSweeps = 10_000;

    // An SU(2) run lasts at most so many sweeps per unit of step, about a minute. A toy sweep costs a tenth as much.
    private const double SweepsPerStep = 20_000;
    private const double ToySweepsPerSu2Sweep = 10;

    /// <summary>The command that repeats it.</summary>
    public string Command =>
        (Setup.G is double g ? Invariant($"simulate su2 --g {g}") : "simulate toy")
        + Invariant($" --kinetic {Setup.Kinetic} --step {Setup.Step} --b {Setup.B} --sweeps {Sweeps} --seed {Seed}");

    /// <summary>The point with this place in the sequence of a seed.</summary>
    public static RandomPoint Draw(long seed, int index)
    {
        RandomStream random = new(seed, index);
        double LogUniform(double from, double to) => from * Math.Pow(to / from, random.Uniform());

        double? g = random.Uniform() < 0.5 ? Math.Round(LogUniform(0.5, 5), 2) : null;
        string kinetic = random.Uniform() switch
        {
            < 0.2 => KineticNames.Naive,
            < 0.4 => KineticNames.Geodesic,
            _ => KineticNames.Improved,
        };
        bool improved = kinetic == KineticNames.Improved;

        // The default wall is the one that people use most.
        double b = improved && random.Uniform() < 2.0 / 3 ? Math.Round(-5 + 7 * random.Uniform(), 2) + 0 : 0;

        double largestStep = g is null ? 2 : Su2Spectrum.LargestStep(g.Value);
        double step = Math.Round(LogUniform(improved ? 0.05 : 0.01, largestStep), 3);

        double affordable = step * SweepsPerStep * (g is null ? ToySweepsPerSu2Sweep : 1);
        long sweeps = (long)LogUniform(FewestSweeps, Math.Min(MostSweeps, affordable));
        return new(new(g, kinetic, step, b), sweeps, Seed: (long)(random.NextBits() >> 33));
    }
}
