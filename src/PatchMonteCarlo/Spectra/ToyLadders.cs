using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;

namespace PatchMonteCarlo.Spectra;

/// <summary>
/// The levels of a problem of the toy model. A ladder is the lowest levels at one angular momentum in one sector. Each
/// is solved when it is first asked for, and all share one term.
/// </summary>
internal sealed class ToyLadders
{
    private readonly Memo<(int L, Sector Sector, int Count), IReadOnlyList<Estimate>> ladders;

    /// <param name="trustsTheImprovedTerm">
    /// Whether its free levels are taken to be the Hamiltonian's, as they are. Its transfer matrix shows that.
    /// </param>
    public ToyLadders(Problem problem, bool trustsTheImprovedTerm = true)
    {
        var model = (ToyModel)problem.Model;
        if (problem.IsContinuum || (trustsTheImprovedTerm && AreFree(problem)))
        {
            Estimate b = LimitingBoundary.OfContinuum(problem.Term);
            ladders = new(of => ToySpectrum.Continuum(model, b, of.L, of.Sector, of.Count));
        }
        else
        {
            KineticTerm term = problem.CreateTerm();
            ladders = new(of => ToySpectrum.TransferMatrix(model, term, problem.Action, of.L, of.Sector, of.Count));
        }
    }

    public Estimate GroundEnergy => Energies(l: 0, Sector.Symmetric, count: 1)[0];

    /// <summary>Whether the levels are those of the free Hamiltonian, of which any number can be had.</summary>
    public static bool AreFree(Problem problem) => !problem.Model.HasPotential && problem.HasExactFreeMotion;

    public static void Check(Problem problem)
    {
        var (model, term, step) = problem;
        model.RequirePrecision();
        if (problem.IsContinuum)
        {
            double b = LimitingBoundary.OfContinuum(term).Value;
            if (model.HasPotential)
            {
                Inputs.SolvedWall.Check(b);
            }
        }
        else if (!AreFree(problem))
        {
            term.Check(step);
            term.SurveyAt(step)?.RequirePrecision();
        }
        else
        {
            term.Steps.Check(step);
        }
    }

    public IReadOnlyList<Estimate> Energies(int l, Sector sector, int count) => ladders[(l, sector, count)];

    /// <summary>The mass of a state, and those of the next levels of its ladder.</summary>
    public IReadOnlyList<Estimate> Masses(string state, int count)
    {
        // A1 and A2 share one ladder with the ground state.
        var (l, sector, rung, rungs) = state switch
        {
            "A1" => (0, Sector.Symmetric, 1, count + 2),
            "A2" => (0, Sector.Symmetric, 2, count + 2),
            "e" => (0, Sector.Antisymmetric, 0, count),
            "p" => (1, Sector.Symmetric, 0, count),
            _ => throw new InputException(nameof(state), $"must be a state of the toy model; got {state}"),
        };
        return [.. Energies(l, sector, rungs).Skip(rung).Take(count).Select(e => Levels.Above(GroundEnergy, e))];
    }

    public Levels Solve(SolverGoal goal, ComputeOptions compute)
    {
        Require.InRange(goal.Count, 1, Inputs.TransferLevels.Max - 2, Inputs.TransferLevels.Name);
        Dictionary<string, IReadOnlyList<Estimate>> masses = [];
        foreach (string state in goal.States!)
        {
            compute.Cancellation.ThrowIfCancellationRequested();
            compute.Progress?.Invoke($"solving for {state}");
            masses[state] = Masses(state, goal.Count);
        }

        return new(GroundEnergy, masses);
    }
}
