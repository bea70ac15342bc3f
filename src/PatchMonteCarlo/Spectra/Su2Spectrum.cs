using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Spectra.Su2;

namespace PatchMonteCarlo.Spectra;

/// <summary>A <see cref="Spectrum"/> of SU(2), for a problem that is given in its parts.</summary>
public sealed class Su2Spectrum
{
    private readonly Spectrum spectrum;

    private Su2Spectrum(Problem problem, KineticTerm? kinetic, Su2SpectrumOptions? options)
    {
        options ??= new();
        problem = problem with { Action = options.Action };
        SolverGoal goal = new()
        {
            Tolerance = options.Tolerance,
            States = options.States,
            Count = options.Count,
            BestEffort = options.BestEffort,
        };
        Spectrum.Check(problem);
        spectrum = Spectrum.Solve(problem, kinetic is null ? null : FreeMotion.Of(kinetic), goal, new());
    }

    /// <inheritdoc cref="Spectrum.GroundEnergy"/>
    public Estimate GroundEnergy => spectrum.GroundEnergy;

    /// <inheritdoc cref="Spectrum.Masses"/>
    public IReadOnlyDictionary<string, IReadOnlyList<Estimate>> Masses => spectrum.Masses;

    /// <inheritdoc cref="Spectrum.Warnings"/>
    public IReadOnlyList<string> Warnings => spectrum.Warnings;

    /// <summary>The spectrum of the Hamiltonian, or of the transfer matrix with the improved kinetic term.</summary>
    /// <param name="model">The model.</param>
    /// <param name="step">0 for the Hamiltonian, or a step from 0.05 to 2; below g = 1, up to 2g⁵.</param>
    /// <param name="b">The boundary parameter, from -1e6 to 10.</param>
    /// <param name="options">What to compute, and how well.</param>
    public static Su2Spectrum Solve(Su2Model model, double step = 0, double b = 0, Su2SpectrumOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        return new(new(model, TermSpec.ImprovedWith(b), step), kinetic: null, options);
    }

    /// <summary>The spectrum that a simulation with any kinetic term must find, at a step from 0.01 to 2.</summary>
    public static Su2Spectrum SolveWith(Su2Model model, KineticTerm kinetic, Su2SpectrumOptions? options = null) =>
        new(Problem.Of(model, kinetic, ActionKind.Primitive), kinetic is ImprovedKinetic ? null : kinetic, options);
}
