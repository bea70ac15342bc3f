using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Proofs;
using PatchMonteCarlo.Proofs.Gauge;
using PatchMonteCarlo.Spectra.Su2;
using Proposal = System.Collections.Generic.Dictionary<PatchMonteCarlo.Proofs.Gauge.Term, double>;

namespace PatchMonteCarlo.Spectra.Proposals;

/// <summary>The functions that a proof starts from, but does not trust. See docs/derivations/su2-proof.md.</summary>
internal static class ProofProposals
{
    // A level's basis grows until the level falls by less than this. Its interval is then about 1e-7 wide.
    private const double LastFall = 3e-8;
    private const double FastestShrinking = 30;
    private const double SearchAccuracy = 2e-10;

    // Smaller amplitudes are dropped: of a level's function, and of a function for the count.
    private const double LeastOfALevel = 3e-9;
    private const double LeastOfTheCount = 1e-6;

    // The polynomials in each radial factor of a function for the count.
    private const int Polynomials = 20;

    /// <summary>The lowest levels of a sector, each with its function before it is given its symmetry.</summary>
    public static (double Energy, Proposal Function)[] Levels(NestedBases bases, QuantumNumbers sector, int count)
    {
        NestedBases.Solution? last = null;
        double earlierFall = double.PositiveInfinity;
        foreach (var solution in bases.Solutions(count, SearchAccuracy, NestedBases.FirstEdge, bases.UsualRatio))
        {
            double Fall(int k) => Math.Abs((last?.Energies[k] ?? double.PositiveInfinity) - solution.Energies[k]);
            double fall = Enumerable.Range(0, count).Max(Fall);
            last = solution;

            // One fall may be small by chance.
            if (Math.Max(fall, earlierFall / FastestShrinking) < LastFall)
            {
                break;
            }

            earlierFall = fall;
        }

        var (basis, vectors, energies, _, _) = last ?? throw new UndecidedException("no basis fits in the memory");
        return [.. Enumerable.Range(0, count).Select(k => (energies[k], Function(sector, basis, vectors[k])))];
    }

    /// <summary>The kinetic levels below Λ, the highest first. Each is a free level of each vector.</summary>
    public static Term[] KineticLevels(QuantumNumbers sector, Su2Model model, double lambda)
    {
        double Energy(int vector, Radial mode) => Modes(sector, vector, mode.L).Values[mode.N] / model.Mass;
        bool HasOne(int vector, int l) => Energy(vector, new(l, 0)) < lambda;
        Radial[] Below(int vector) =>
            [
                .. from l in Enumerable.InfiniteSequence(sector.Parity[vector], 2).TakeWhile(l => HasOne(vector, l))
                from n in Enumerable.Range(0, Polynomials)
                where Energy(vector, new(l, n)) < lambda
                select new Radial(l, n),
            ];
        Radial[][] modes = [Below(0), Below(1), Below(2)];
        var levels =
            from a in modes[0]
            from b in modes[1]
            from c in modes[2]
            let energy = Energy(0, a) + Energy(1, b) + Energy(2, c)
            where energy < lambda && Term.IsTriangle(a.L, b.L, c.L)
            orderby energy descending
            select new Term(a, b, c);
        return [.. levels];
    }

    /// <summary>The function of such a level.</summary>
    public static Proposal Function(QuantumNumbers sector, Term level)
    {
        AxisMap Map(int i) => new(Modes(sector, i, level[i].L).Vectors.Column(level[i].N).ToRowMatrix());
        Proposal function = [];
        Add(function, new(level[0].L, level[1].L, level[2].L), [1], Map, LeastOfTheCount);
        return function;
    }

    private static SymmetricEigen Modes(QuantumNumbers sector, int vector, int l) =>
        WallModes.Of(l, sector.SectorOf(vector), Polynomials);

    // The proof sums over permutations, and so fills in the blocks that the basis does not store.
    private static Proposal Function(QuantumNumbers sector, SingletBasis basis, double[] vector)
    {
        Proposal function = [];
        foreach (var (block, l) in basis.Blocks.Index())
        {
            AxisMap Map(int i) => new(WallModes.Of(l[i], sector.SectorOf(i), basis.Edge).Vectors.Transpose());
            double[] cube = vector[(block * basis.Cube)..((block + 1) * basis.Cube)];
            Add(function, l, Array.ConvertAll(cube, x => x * basis.Weights[block]), Map, LeastOfALevel);
        }

        return function;
    }

    // Takes a cube of amplitudes from the free levels to the polynomials.
    private static void Add(Proposal function, Triple l, double[] cube, Func<int, AxisMap> mapOf, double least)
    {
        int edge = 0;
        for (int vector = 0; vector < 3; vector++)
        {
            AxisMap map = mapOf(vector);
            double[] work = [];
            (cube, edge) = (map.Apply(cube, ref work).ToArray(), map.To);
        }

        foreach (var (place, amplitude) in cube.Index())
        {
            var n = Triple.FromFlat(place, edge);
            Term term = new(new(l.A, n.A), new(l.B, n.B), new(l.C, n.C));
            if (Math.Abs(amplitude) > least * Math.Sqrt(term.Weight))
            {
                function[term] = amplitude;
            }
        }
    }
}
