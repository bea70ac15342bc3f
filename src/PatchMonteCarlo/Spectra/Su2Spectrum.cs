using System.Collections.Concurrent;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Spectra.Su2;
using static System.FormattableString;

namespace PatchMonteCarlo.Spectra;

/// <summary>The levels of the SU(2) model without Monte Carlo.</summary>
public sealed class Su2Spectrum
{
    // A mass is the difference of two levels. The vacuum, which converges soonest, gets this share of the tolerance.
    private const double VacuumShare = 0.2;

    private Su2Spectrum(Estimate groundEnergy, Dictionary<string, IReadOnlyList<Estimate>> masses)
    {
        GroundEnergy = groundEnergy;
        Masses = masses;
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
        return Solve(model, new ImprovedSpec(b), new(step), options ?? new());
    }

    /// <summary>The spectrum that a simulation with any kinetic term must find, at a step from 0.01 to 2.</summary>
    public static Su2Spectrum SolveWith(Su2Model model, KineticTerm kinetic, Su2SpectrumOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(kinetic);
        if (kinetic is ImprovedKinetic improved)
        {
            return Solve(model, improved.Step, improved.B, options);
        }

        StepsAt(model.G, Inputs.Step).Check(kinetic.Step);
        options?.Action.Check(isImprovedTerm: kinetic.ExactWall is not null);
        return Solve(model, FreeMotion.Of(kinetic), new(kinetic.Step), options ?? new());
    }

    /// <summary>The spectrum of any term. In the continuum it is that of the wall that the term selects.</summary>
    internal static Su2Spectrum Solve(Su2Model model, TermSpec term, TimeStep step, Su2SpectrumOptions options)
    {
        Check(model.G, term, step);
        options.Action.Check(isImprovedTerm: term.IsExact);
        bool onlyTheWallMatters = term.IsExact || step.IsContinuum;
        var motion = onlyTheWallMatters ? FreeMotion.Exact(term.LimitingB) : FreeMotion.Of(term.Create(step.Length));
        return Solve(model, motion, step, options);
    }

    /// <summary>
    /// The largest step that can be solved. Beyond it the lowest states lie at the wall, in a valley of the potential
    /// so narrow that no affordable basis sees them, and the levels at the centre would pass for the answer.
    /// </summary>
    internal static double LargestStep(double g) => Math.Round(Inputs.SolvedStep.Max * Math.Min(1, Math.Pow(g, 5)), 3);

    internal static void Check(double g, TermSpec term, TimeStep step)
    {
        if (!step.IsContinuum)
        {
            StepsAt(g, term.Steps).Check(step.Length);
        }

        Inputs.SolvedWall.Check(term.LimitingB);
    }

    private static Parameter<double> StepsAt(double g, Parameter<double> ofTerm)
    {
        Parameter<double> solved = Inputs.SolvedStep;
        string atCoupling = g < 1 ? Invariant($" at g = {g}") : "";
        return solved with
        {
            Min = Math.Max(solved.Min, ofTerm.Min),
            Max = LargestStep(g),
            Scope = $"{solved.Scope}{atCoupling}, or 0 for the continuum",
        };
    }

    private static Su2Spectrum Solve(Su2Model model, FreeMotion motion, TimeStep step, Su2SpectrumOptions options)
    {
        Inputs.Su2Levels.Check(options.Count);
        Inputs.Tolerance.Check(options.Tolerance);
        IReadOnlyList<string> states = options.States ?? model.States;
        if (states.FirstOrDefault(state => !model.States.Contains(state)) is { } unknown)
        {
            throw new InputException("state", $"must be one of {string.Join(", ", model.States)}; got {unknown}");
        }

        bool IsWanted(QuantumNumbers numbers) => states.Contains(numbers.State);
        QuantumNumbers[] sectors = [.. QuantumNumbers.All.Where(n => IsWanted(n) || n == QuantumNumbers.Vacuum)];
        ConcurrentDictionary<QuantumNumbers, Estimate[]> levels = [];
        void Report(QuantumNumbers sector, double error) =>
            options.Compute.Progress?.Invoke(
                Invariant($"{levels.Count} of {sectors.Length} sectors solved; {sector.State} is good to {error:g2}")
            );
        var solved = (Su2Model)model.Under(options.Action, step.Length);
        SingletSolver solver = new(solved, motion, step)
        {
            BestEffort = options.BestEffort,
            Progress = Report,
            Cancellation = options.Compute.Cancellation,
        };
        Cores.ForEach(
            sectors,
            options.Compute.Threads,
            sector => levels[sector] = solver.Solve(sector, Targets(sector, IsWanted(sector), options))
        );

        Estimate ground = levels[QuantumNumbers.Vacuum][0];
        Estimate Mass(Estimate level) => new(level.Value - ground.Value, level.Error + ground.Error);
        Dictionary<string, IReadOnlyList<Estimate>> masses = [];
        foreach (QuantumNumbers sector in sectors.Where(IsWanted))
        {
            masses[sector.State] = Array.ConvertAll(levels[sector][^options.Count..], Mass);
        }

        return new(ground, masses);
    }

    // The vacuum is the lowest level of its own sector.
    private static LevelTarget[] Targets(QuantumNumbers sector, bool isWanted, Su2SpectrumOptions options)
    {
        LevelTarget vacuum = new(VacuumShare * options.Tolerance);
        LevelTarget excited = new((1 - VacuumShare) * options.Tolerance);
        LevelTarget[] above = [.. Enumerable.Repeat(excited, isWanted ? options.Count : 0)];
        return sector == QuantumNumbers.Vacuum ? [vacuum, .. above] : above;
    }
}
