using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Claims.Evidence;

/// <summary>The deterministic solvers' answer for any state of any problem. Each problem is solved once.</summary>
internal sealed class ExactValues
{
    private readonly Memo<Problem, Spectrum> su2;
    private readonly Dictionary<Problem, HashSet<string>> wanted = [];

    public ExactValues(ComputeOptions compute) =>
        su2 = new(of => Solve(of, GoalFor(of) with { States = wanted.GetValueOrDefault(of)?.ToArray() }, compute));

    /// <summary>A claim on the toy model often needs one ladder alone, and the others may cost far more.</summary>
    public Memo<Problem, ToyLadders> Toy { get; } = new(problem => new(problem));

    /// <summary>The mass of a state, or one of the <see cref="ModelKind.Energies"/> of the model.</summary>
    public Estimate this[Problem problem, string state] =>
        (problem.Model, state) switch
        {
            (Su2Model, ModelKind.Vacuum) => su2[problem].GroundEnergy,
            (Su2Model, _) => su2[problem][state],
            (_, "E0") => Toy[problem].GroundEnergy,
            (_, "Ea") => Toy[problem].Energies(l: 0, Sector.Antisymmetric, count: 1)[0],
            (_, "E1") => Toy[problem].Energies(l: 1, Sector.Symmetric, count: 1)[0],
            _ => Toy[problem].Masses(state, count: 1)[0],
        };

    /// <summary>Says, before any is solved, that a problem of SU(2) needs a state. It then gets only such.</summary>
    public void Want(Problem problem, string state)
    {
        wanted.TryAdd(problem, []);
        wanted[problem].UnionWith(state == ModelKind.Vacuum ? [] : [state]);
    }

    /// <summary>A spectrum that claims can be judged against.</summary>
    public static Spectrum Solve(Problem problem, SolverGoal goal, ComputeOptions compute)
    {
        var spectrum = Spectrum.Solve(problem, goal, compute);
        return spectrum.MayLackLevels ? throw new NoExactValueException(spectrum.Warnings[^1]) : spectrum;
    }

    /// <summary>At a finite step the smallest error to be tested is 2e-4. A wall layer converges slowly.</summary>
    public static SolverGoal GoalFor(Problem problem) =>
        problem switch
        {
            { IsContinuum: true } => new() { Tolerance = 1e-6 },
            { Term.IsImproved: true } => new() { Tolerance = 1e-5 },
            _ => new() { Tolerance = 5e-5 },
        };
}
