using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Problems;

/// <summary>The paper's free particle.</summary>
internal sealed record ToySpec : ModelSpec
{
    public static ModelKind Description { get; } = new("toy", [], [], _ => new ToySpec());

    public override ModelKind Kind => Description;

    /// <summary>The lowest symmetric, antisymmetric and l = 1 levels, as Table 1 names them.</summary>
    public override IReadOnlyList<string> Energies => ["E0", "Ea", "E1"];

    /// <summary>Whether the levels are those of the Hamiltonian with the term's wall.</summary>
    public static bool HasHamiltonian(TermSpec term, TimeStep step) => term.IsExact || step.IsContinuum;

    public static IReadOnlyList<Estimate> Levels(TermSpec term, TimeStep step, int l, Sector sector, int count) =>
        HasHamiltonian(term, step)
            ? ToySpectrum.Hamiltonian(term.LimitingB, l, sector, count)
            : ToySpectrum.TransferMatrix(term.Create(step.Length), l, sector, count);

    public override double? ValueOf(Parameter<double> parameter) => null;

    public override Model Create() => new ToyModel();

    public override void CheckSolvable(TermSpec term, TimeStep step)
    {
        if (!step.IsContinuum)
        {
            term.Steps.Check(step.Length);
        }
    }

    // Each sector is solved when it is first asked for. Without a potential the two actions are the same.
    public override Func<string, Estimate> Solve(TermSpec term, TimeStep step, ActionKind action, SolverGoal goal)
    {
        Memo<(int L, Sector Sector, int Count), IReadOnlyList<Estimate>> levels = new(key =>
            Levels(term, step, key.L, key.Sector, key.Count)
        );
        Estimate Lowest(int l, Sector sector) => levels[(l, sector, 1)][0];
        Estimate Excited(int level) => levels[(0, Sector.Symmetric, 3)][level];
        Estimate Gap(Estimate level)
        {
            Estimate ground = Lowest(0, Sector.Symmetric);
            return new(level.Value - ground.Value, level.Error + ground.Error);
        }

        return state =>
            state switch
            {
                "E0" => Lowest(0, Sector.Symmetric),
                "Ea" => Lowest(0, Sector.Antisymmetric),
                "E1" => Lowest(1, Sector.Symmetric),
                "A1" => Gap(Excited(1)),
                "A2" => Gap(Excited(2)),
                "e" => Gap(Lowest(0, Sector.Antisymmetric)),
                "p" => Gap(Lowest(1, Sector.Symmetric)),
                _ => throw new InputException(nameof(state), $"must be a state of the toy model; got {state}"),
            };
    }
}
