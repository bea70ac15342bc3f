using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Claims.Evidence;

/// <summary>The deterministic solvers' answer for any state of any setup.</summary>
internal sealed class ExactValues
{
    private readonly Memo<(Setup Setup, int L, Sector Sector, int Count), IReadOnlyList<Estimate>> toy = new(key =>
        key.Setup.Step == 0 || key.Setup.Kinetic == KineticNames.Improved
            ? ToySpectrum.Hamiltonian(key.Setup.LimitingB, key.L, key.Sector, key.Count)
            : ToySpectrum.TransferMatrix(key.Setup.Term(), key.L, key.Sector, key.Count)
    );

    private readonly Memo<Setup, Su2Spectrum> su2 = new(setup =>
    {
        // At a finite step the smallest error to be tested is 2e-4. The other terms' wall layers converge more slowly.
        double tolerance = setup switch
        {
            { Step: 0 } => 1e-6,
            { Kinetic: KineticNames.Improved } => 1e-5,
            _ => 5e-5,
        };
        Su2SpectrumOptions options = new() { Tolerance = tolerance, BestEffort = true };
        Su2Model model = new(setup.G!.Value);
        return setup.Step == 0 || setup.Kinetic == KineticNames.Improved
            ? Su2Spectrum.Solve(model, setup.Step, setup.LimitingB, options)
            : Su2Spectrum.SolveWith(model, setup.Term(), options);
    });

    /// <summary>The mass of a state, or one of the energies E0, Ea, E1 (toy) and vacuum (SU(2)).</summary>
    public Estimate this[Setup setup, string state] =>
        (setup.G, state) switch
        {
            (not null, "vacuum") => su2[setup].GroundEnergy,
            (not null, _) => su2[setup].Masses[state][0],
            (_, "E0") => toy[(setup, 0, Sector.Symmetric, 1)][0],
            (_, "Ea") => toy[(setup, 0, Sector.Antisymmetric, 1)][0],
            (_, "E1") => toy[(setup, 1, Sector.Symmetric, 1)][0],
            (_, "A1") => Gap(setup, toy[(setup, 0, Sector.Symmetric, 3)][1]),
            (_, "A2") => Gap(setup, toy[(setup, 0, Sector.Symmetric, 3)][2]),
            (_, "e") => Gap(setup, this[setup, "Ea"]),
            (_, "p") => Gap(setup, this[setup, "E1"]),
            _ => throw new InputException(nameof(state), $"must be a state of the toy model; got {state}"),
        };

    /// <summary>Refuses at once a setup that the solvers would refuse later.</summary>
    public static Setup Check(Setup setup)
    {
        // In the continuum, and for the improved term, only the wall matters.
        bool exact = setup.Kinetic == KineticNames.Improved;
        KineticNames.Check(setup.Kinetic, setup.Step == 0 ? 1 : setup.Step, exact ? 0 : setup.B);
        if (setup.G is double g)
        {
            Su2Spectrum.Check(g, setup.Step, setup.B, exact);
        }

        return setup;
    }

    private Estimate Gap(Setup setup, Estimate level) =>
        new(level.Value - this[setup, "E0"].Value, level.Error + this[setup, "E0"].Error);
}
