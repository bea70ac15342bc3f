using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Spectra.Su2;
using static System.FormattableString;

namespace PatchMonteCarlo.Spectra;

/// <summary>The levels of the SU(2) model without Monte Carlo.</summary>
public sealed class Su2Spectrum
{
    private Su2Spectrum(Su2Model model, FreeMotion motion, double step, Su2SpectrumOptions options)
    {
        Require.InRange(options.Count, 1, 12, "count");
        Require.InRange(options.Tolerance, 1e-9, 1e-2, "tolerance");
        IReadOnlyList<string> states = options.States ?? model.States;
        if (states.FirstOrDefault(state => !model.States.Contains(state)) is { } unknown)
        {
            throw new InputException("state", $"must be one of {string.Join(", ", model.States)}; got {unknown}");
        }

        // A mass is the difference of two levels. The vacuum, which converges soonest, gets a fifth of the tolerance.
        double[] Tolerances(Su2Sector sector) =>
            [
                .. Enumerable.Repeat(0.2 * options.Tolerance, sector == Su2Sector.Vacuum ? 1 : 0),
                .. Enumerable.Repeat(0.8 * options.Tolerance, states.Contains(sector.State) ? options.Count : 0),
            ];
        Su2Sector[] sectors = [.. Su2Sector.All.Where(sector => Tolerances(sector).Length > 0)];
        var levels = new Estimate[sectors.Length][];
        SectorSolver solver = new(model, motion, step)
        {
            BestEffort = options.BestEffort,
            Progress = (sector, error) =>
                options.Progress?.Invoke(
                    Invariant($"{levels.Count(solved => solved is not null)} of {sectors.Length} sectors solved; ")
                        + Invariant($"{sector.State} has an error of {error:g2}")
                ),
        };
        Cores.ForEach(
            Enumerable.Range(0, sectors.Length),
            Environment.ProcessorCount,
            s => levels[s] = solver.Solve(sectors[s], Tolerances(sectors[s]))
        );

        Estimate ground = GroundEnergy = levels[Array.IndexOf(sectors, Su2Sector.Vacuum)][0];
        Masses = sectors
            .Zip(levels)
            .Where(pair => states.Contains(pair.First.State))
            .ToDictionary(
                pair => pair.First.State,
                IReadOnlyList<Estimate> (pair) =>

                    [
                        .. pair.Second[^options.Count..]
                            .Select(level => new Estimate(level.Value - ground.Value, level.Error + ground.Error)),
                    ]
            );
    }

    /// <summary>The energy of the vacuum.</summary>
    public Estimate GroundEnergy { get; }

    /// <summary>For each state, its mass and then those of the next levels with the same quantum numbers.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<Estimate>> Masses { get; }

    /// <summary>The spectrum of the Hamiltonian, or of the transfer matrix with the improved kinetic term.</summary>
    /// <param name="model">The model.</param>
    /// <param name="step">0 for the Hamiltonian, or a step from 0.05 to 2; below g = 1, up to 2g⁵.</param>
    /// <param name="b">The boundary parameter, from -1e6 to 10.</param>
    /// <param name="options">What to compute, and how well.</param>
    public static Su2Spectrum Solve(Su2Model model, double step = 0, double b = 0, Su2SpectrumOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        Check(model.G, step, b, improved: true);
        return new(model, FreeMotion.Exact(b), step, options ?? new());
    }

    /// <summary>The spectrum that a simulation with any kinetic term must find, at a step from 0.01 to 2.</summary>
    public static Su2Spectrum SolveWith(Su2Model model, KineticTerm kinetic, Su2SpectrumOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(kinetic);
        Check(model.G, kinetic.Step, 0, improved: false);
        return kinetic is ImprovedKinetic improved
            ? Solve(model, improved.Step, improved.B, options)
            : new(model, FreeMotion.Of(kinetic), kinetic.Step, options ?? new());
    }

    /// <summary>
    /// The largest step that can be solved. Beyond it the lowest states lie at the wall, in a valley of the potential
    /// so narrow that no affordable basis sees them, and the levels at the centre would pass for the answer.
    /// </summary>
    internal static double LargestStep(double g) => Math.Round(2 * Math.Min(1, Math.Pow(g, 5)), 3);

    internal static void Check(double g, double step, double b, bool improved)
    {
        Su2Model.CheckedCoupling(g);
        if (step != 0)
        {
            string context = g < 1 ? Invariant($" for the exact spectrum at g = {g}") : " for the exact spectrum";
            double smallest = improved ? 0.05 : 0.01;
            Require.InRange(step, smallest, LargestStep(g), nameof(step), $"{context}, or 0 for the continuum");
        }

        Require.InRange(b, -1e6, 10, nameof(b), " for the exact spectrum");
    }
}

/// <summary>What <see cref="Su2Spectrum"/> computes, and how well.</summary>
public sealed record Su2SpectrumOptions
{
    /// <summary>The basis grows until the error of every mass is at most this, from 1e-9 to 1e-2.</summary>
    public double Tolerance { get; init; } = 1e-6;

    /// <summary>The levels in each sector, from 1 to 12.</summary>
    public int Count { get; init; } = 1;

    /// <summary>The states whose sectors are solved; by default all nine.</summary>
    public IReadOnlyList<string>? States { get; init; }

    /// <summary>
    /// Whether to stop at 2 GB or a few minutes' work, and give masses whose errors may exceed the tolerance. By
    /// default a tolerance that cannot be reached raises <see cref="ComputationException"/>.
    /// </summary>
    public bool BestEffort { get; init; }

    /// <summary>Told how far the solver is, from several threads.</summary>
    internal Action<string>? Progress { get; init; }
}
