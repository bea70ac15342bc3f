using System.Numerics;
using PatchMonteCarlo.Claims.Checks;
using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Proofs;
using PatchMonteCarlo.Spectra;
using PatchMonteCarlo.Tables;
using static System.FormattableString;

namespace PatchMonteCarlo.Claims.Tables;

/// <summary>The numbers of a user's file, as checks against the exact solvers.</summary>
internal static class OwnChecks
{
    public static Checklist Of(TableFile file, ComputeOptions? compute = null, bool prove = false)
    {
        Checklist list = new(ReferenceData.Embedded, Level.Quick, 0, compute ?? new())
        {
            IsOwnTable = true,
            IsProving = prove,
        };
        HashSet<string> names = [];
        foreach (FileTable table in file.Tables)
        {
            foreach (TableNumber number in table.Numbers)
            {
                // A row may have two numbers for one mass, such as an extrapolated and a quoted one.
                var (row, cell, problem, quantity, _) = number;
                string name = Invariant($"row-{row}/{problem.Id()}/{quantity.Name}");
                name = names.Add(name) ? name : Invariant($"{name}/column={cell.Column}");
                OwnPlace place = new(table.Number, cell.Place.File ?? file.Name, number);
                Array.ForEach(StatesIn(quantity), state => list.Exact.Want(problem, state.Starred));
                Job job = prove && problem.IsContinuum ? Job.Proving(problem, quantity.Name) : Job.Solving(problem);
                list.Add(ClaimId.Text(name) with { Own = place }, TopicOf(problem), job, () => Judged(list, number));
            }
        }

        return list;
    }

    private static NamedState[] StatesIn(Quantity quantity) =>
        quantity switch
        {
            NamedState state => [state],
            LoweredState lowered => [lowered.State],
            StateRatio(var over, var under) => [over, under],
            _ => [],
        };

    // A number that has no proof keeps the verdict from its estimated error, and says so.
    private static Claim Judged(Checklist list, TableNumber number)
    {
        var (_, _, problem, quantity, printed) = number;
        Estimate exact = Exact(problem, quantity, list.Exact);
        Claim estimated = Judge.Number($"{printed}", printed, exact, null);
        if (!list.IsProving || !problem.IsContinuum)
        {
            return estimated;
        }

        var proof = Enclosure.Of(() => Proved(problem, quantity, list.Proved));
        return proof.Ends is null
            ? estimated with { Note = estimated.Note ?? $"no proof: {proof.Reason}" }
            : Judge.Proved($"{printed}", printed, exact, proof, null);
    }

    private static RealBall Proved(Problem problem, Quantity quantity, ProvedValues known) =>
        quantity switch
        {
            NamedState(var state, 0) => known[problem, state],
            LoweredState(var state, var by) => Proved(problem, state, known) - RealBall.Parse(Invariant($"{by}")),
            StateRatio(var over, var under) => Proved(problem, over, known) / Proved(problem, under, known),
            ToyLevel(var l, var sector, var level) => known.Toy[(problem, l, sector, level)],
            _ => throw new UndecidedException(Su2Proof.OnlyTheLowest),
        };

    private static Estimate Exact(Problem problem, Quantity quantity, ExactValues known)
    {
        Estimate Of(NamedState state) => Exact(problem, state, known);
        switch (quantity)
        {
            case NamedState named:
                return known[problem, named.Starred];
            case LoweredState(var state, var by):
                return Of(state) with { Value = Of(state).Value - by };
            case StateRatio(var over, var under):
                var ratio = MassRatio.OfBounded(Of(over), Of(under), warnings: []);
                return ratio.Estimate ?? throw new NoExactValueException(ratio.Reason!);
            default:
                return OfLadder(problem, (ToyLevel)quantity, known);
        }
    }

    // A whole ladder is asked for row by row, so the Hamiltonian's is solved in a few lengths and shared.
    private static Estimate OfLadder(Problem problem, ToyLevel toy, ExactValues known)
    {
        int roundedUp = Math.Min((int)BitOperations.RoundUpToPowerOf2((uint)toy.Level + 1), Inputs.ToyLevels.Max);
        int count = ToyLadders.AreFree(problem) ? roundedUp : toy.Level + 1;
        return known.Toy[problem].Energies(toy.L, toy.Sector, count)[toy.Level];
    }

    private static string TopicOf(Problem problem) =>
        problem switch
        {
            { Model: ToyModel } => "own/toy",
            { IsContinuum: true } => "own/su2",
            _ => "own/su2-finite-step",
        };
}
