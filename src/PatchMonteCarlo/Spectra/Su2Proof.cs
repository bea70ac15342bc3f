using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Proofs;
using PatchMonteCarlo.Proofs.Gauge;
using PatchMonteCarlo.Spectra.Proposals;
using PatchMonteCarlo.Spectra.Su2;
using static System.FormattableString;

namespace PatchMonteCarlo.Spectra;

/// <summary>
/// Proves where the vacuum energy and the masses of the SU(2) Hamiltonian lie, at the wall b = 0. The coupling and the
/// coefficients mean their decimal digits. See docs/derivations/su2-proof.md.
/// </summary>
public sealed class Su2Proof
{
    internal const string OnlyTheLowest = "only the lowest level of each SU(2) state is proved";

    // About what a count holds for each of its functions.
    private const long BytesPerFunction = 600_000;

    private readonly Problem problem;
    private readonly Su2Model model;

    /// <summary>Any problem of SU(2) is taken. Those without a proof get enclosures that say why.</summary>
    public Su2Proof(Problem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        model = problem.Model as Su2Model ?? throw new InputException("model", "must be su2");
        this.problem = problem;
    }

    /// <summary>The vacuum energy, and the mass of each state. That takes from seconds to minutes.</summary>
    /// <param name="states">The states; by default all.</param>
    /// <param name="compute">How to use the machine.</param>
    public (Enclosure GroundEnergy, IReadOnlyDictionary<string, Enclosure> Masses) Levels(
        IReadOnlyList<string>? states = null,
        ComputeOptions? compute = null
    )
    {
        compute ??= new();
        string[] wanted = [.. (states ?? model.States).Select(s => Require.OneOf(s, model.States, nameof(states)))];
        Func<string, RealBall> energy = Energies(compute);
        string[] firsts = [.. wanted.Prepend(GaugeLevels.Vacuum).DistinctBy(SectorOf)];
        int started = 0;
        void Prove(string level)
        {
            int number = Interlocked.Increment(ref started);
            compute.Progress?.Invoke(Invariant($"proving sector {number} of {firsts.Length}, {level}"));
            _ = UndecidedException.ReasonAgainst(() => energy(level));
        }

        compute.ForEach(firsts, Prove);
        Enclosure Mass(string state) => Enclosure.Of(() => energy(state) - energy(GaugeLevels.Vacuum));
        return (Enclosure.Of(() => energy(GaugeLevels.Vacuum)), wanted.Distinct().ToDictionary(s => s, Mass));
    }

    /// <summary>The energy of the vacuum or of any state. A sector is proved when it is first asked for.</summary>
    internal Func<string, RealBall> Energies(ComputeOptions compute)
    {
        Memo<GaugeLevels, Interval[]> sectors = new(sector => Prove(sector, compute));
        RealBall Of(string name, GaugeLevels sector) =>
            sectors[sector][Array.FindIndex(sector.Levels, level => level.Name == name)].ToBall();
        return name => Of(name, SectorOf(name));
    }

    private static GaugeLevels SectorOf(string name) =>
        GaugeLevels.All.Single(sector => sector.Levels.Any(level => level.Name == name));

    private Interval[] Prove(GaugeLevels levels, ComputeOptions compute)
    {
        UndecidedException.Unless(problem.IsContinuum, "SU(2) is proved only in the continuum, and not at a step");
        UndecidedException.Unless(problem.Term.LimitingB == 0, "SU(2) is proved only for a wall that is exactly b = 0");
        GaugeHamiltonian h = new(model.G, model.Coefficients.ValueOf);
        var budget = BasisBudget.For(compute, isBestEffort: true);
        string reason = "";
        foreach (var (functions, ceiling) in new SectorProposal(model, levels, h.LeastPotential(), compute).Attempts())
        {
            try
            {
                long bytes = BytesPerFunction * ceiling.Functions.Count();
                return budget.Run(bytes, () => levels.Enclose(h, functions, ceiling, compute.Cancellation));
            }
            catch (UndecidedException undecided)
            {
                reason = undecided.Message;
            }
        }

        throw new UndecidedException(reason);
    }
}
