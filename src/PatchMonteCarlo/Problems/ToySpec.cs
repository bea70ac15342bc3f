using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Problems;

/// <summary>The paper's particle in two patches.</summary>
/// <param name="Potential">The formula of its potential, without blanks; null for the free particle.</param>
internal sealed record ToySpec(string? Potential = null) : ModelSpec
{
    public static ModelKind Description { get; } = new("toy", [], [], [CentralPotential.Parameter], Read);

    public override ModelKind Kind => Description;

    /// <summary>The lowest symmetric, antisymmetric and l = 1 levels, as Table 1 names them.</summary>
    public override IReadOnlyList<string> Energies => ["E0", "Ea", "E1"];

    public override IEnumerable<string> Overridden => Potential is null ? [] : Kind.Words;

    /// <summary>Whether the levels are those of the free Hamiltonian, of which any number can be had.</summary>
    public bool HasFreeLevels(TermSpec term, TimeStep step) => Potential is null && (term.IsExact || step.IsContinuum);

    /// <summary>The levels of any ladder. Each is solved when it is first asked for, and all share one term.</summary>
    public Memo<ToyLadder, IReadOnlyList<Estimate>> Levels(TermSpec term, TimeStep step, ActionKind action)
    {
        ToyModel model = Create();
        if (step.IsContinuum || HasFreeLevels(term, step))
        {
            return new(ladder => ToySpectrum.Hamiltonian(model, term.LimitingB, ladder.L, ladder.Sector, ladder.Count));
        }

        KineticTerm kinetic = term.Create(step.Length);
        return new(ladder => ToySpectrum.TransferMatrix(model, kinetic, action, ladder.L, ladder.Sector, ladder.Count));
    }

    public override double? ValueOf(Parameter<double> parameter) => null;

    public override string? WordOf(string name) => name == CentralPotential.Parameter ? Potential : null;

    public override ToyModel Create() => Potential is null ? new() : ToyModel.Parse(Potential);

    public override void CheckSolvable(TermSpec term, TimeStep step)
    {
        if (!step.IsContinuum)
        {
            term.Steps.Check(step.Length);
        }

        if (Potential is null)
        {
            return;
        }

        if (step.IsContinuum)
        {
            Inputs.SolvedWall.Check(term.LimitingB);
        }
        else
        {
            term.Check(step.Length);
        }
    }

    public override Func<string, Estimate> Solve(TermSpec term, TimeStep step, ActionKind action, SolverGoal goal)
    {
        Memo<ToyLadder, IReadOnlyList<Estimate>> levels = Levels(term, step, action);
        Estimate Lowest(int l, Sector sector) => levels[new(l, sector, 1)][0];
        Estimate Excited(int level) => levels[new(0, Sector.Symmetric, 3)][level];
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

    // The text is checked as it was typed, so that a fault is shown in its place. Blanks then mean nothing.
    private static ToySpec Read(Func<Parameter<double>, double?> number, Func<string, string?> word)
    {
        if (word(CentralPotential.Parameter) is not string text)
        {
            return new();
        }

        ToyModel.Parse(text);
        return new(string.Concat(text.Where(c => !char.IsWhiteSpace(c))));
    }
}

/// <summary>The lowest levels of the toy model at one angular momentum in one sector.</summary>
internal readonly record struct ToyLadder(int L, Sector Sector, int Count);
