using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Sampling.Fast;

/// <summary>
/// One closed path a lane, with the weight Π (W₀ + W₁) × Π exp(-aM V), and its move: the points of one vector between
/// two fixed ends are replaced at once.
/// </summary>
/// <remarks>
/// Both proposals leave the free Brownian bridge invariant, so the Gaussians cancel from the acceptance ratio and only
/// the wall's excess and the potential remain. See docs/derivations/sampling.md.
/// </remarks>
internal sealed class BridgePath<T>
    where T : struct, IReal<T>, ILanes<T>
{
    public const int MaxLinks = 64;

    // Bound once, since each call of a generic virtual method looks it up anew.
    private readonly Func<ReadOnlySpan<Point<T>>, T> potentialOf;
    private readonly LinkTable table;
    private readonly int vectors;
    private readonly int slices;
    private readonly double sliceTime;

    // The log excess of the link that leaves each site, and V of each slice; then the same for a proposal.
    private readonly T[] excess;
    private readonly T[] potential;
    private readonly T[] newExcess = new T[MaxLinks];
    private readonly T[] newPotential = new T[MaxLinks];
    private readonly Point<T>[] proposal = new Point<T>[MaxLinks + 1];

    // Where each link of the proposal lies in the table, and the space that looking them up takes.
    private readonly Point<T>[] coordinates = new Point<T>[MaxLinks];
    private readonly Table<T> work = new(MaxLinks, SplineLanes.WorkPerPoint);

    // The slices as the proposal would leave them.
    private readonly Table<Point<T>> proposedSlices;

    // With k links to go, a bridge moves 1/k of the way to its end, with variance ε(k - 1)/k.
    private readonly T[] pull = new T[MaxLinks + 1];
    private readonly T[] spread = new T[MaxLinks + 1];
    private int vector;
    private int first;
    private int links;

    public BridgePath(Model model, LinkTable table, Point<T>[] positions)
    {
        potentialOf = model.Potential;
        this.table = table;
        Positions = positions;
        vectors = model.Vectors;
        slices = positions.Length / model.Vectors;
        sliceTime = table.Step * model.Mass;
        excess = new T[positions.Length];
        potential = new T[slices];
        proposedSlices = new(MaxLinks, vectors);
        for (int k = 1; k <= MaxLinks; k++)
        {
            pull[k] = 1.0 / k;
            spread[k] = Math.Sqrt(table.Step * (k - 1) / k);
        }

        Refresh();
    }

    /// <summary>Vector i of slice t, at t × vectors + i.</summary>
    public Point<T>[] Positions { get; }

    /// <summary>The last proposal, with both its ends.</summary>
    public ReadOnlySpan<Point<T>> Proposal => proposal.AsSpan(0, links + 1);

    /// <summary>Recomputes what is cached, after <see cref="Positions"/> was overwritten.</summary>
    public void Refresh()
    {
        for (int site = 0; site < Positions.Length; site++)
        {
            excess[site] = table.LogExcess(Positions[site], Positions[(site + vectors) % Positions.Length]);
            potential[site / vectors] = potentialOf(Positions.AsSpan(site - site % vectors, vectors));
        }
    }

    /// <summary>The flux factor of the link that leaves each site.</summary>
    public void FindFluxFactors(Span<T> factors)
    {
        for (int start = 0; start < Positions.Length; start += MaxLinks)
        {
            int count = Math.Min(MaxLinks, Positions.Length - start);
            for (int k = 0; k < count; k++)
            {
                int next = (start + k + vectors) % Positions.Length;
                coordinates[k] = table.Coordinates(table.EndAt(Positions[start + k]), table.EndAt(Positions[next]));
            }

            table.FluxLossesAt<T>(coordinates.AsSpan(0, count), work.All, factors[start..]);
        }

        foreach (ref T loss in factors)
        {
            loss = 1.0 - loss;
        }
    }

    /// <summary>
    /// Chooses the stretch that the next move replaces: fewer links than slices, from a first slice on. Slices are
    /// counted on into the second turn round the path.
    /// </summary>
    public void Select(int vector, int first, int links)
    {
        this.vector = vector;
        this.first = first;
        this.links = links;
        proposal[0] = Old(0);
        proposal[links] = Old(links);
    }

    /// <summary>Proposes a fresh bridge, from three normal numbers for each inner point.</summary>
    public void ProposeFresh(ReadOnlySpan<T> normals)
    {
        for (int k = 1; k < links; k++)
        {
            Point<T> noise = new(normals[3 * k - 3], normals[3 * k - 2], normals[3 * k - 1]);
            int left = links - k + 1;
            proposal[k] = proposal[k - 1] + pull[left] * (proposal[links] - proposal[k - 1]) + spread[left] * noise;
        }
    }

    /// <summary>Proposes the mirror image of the stretch in the straight line between its ends.</summary>
    public void ProposeMirror()
    {
        Point<T> stride = pull[links] * (proposal[links] - proposal[0]);
        Point<T> line = proposal[0];
        for (int k = 1; k < links; k++)
        {
            line += stride;
            proposal[k] = line + (line - Old(k));
        }
    }

    /// <summary>The logarithm of the acceptance ratio; -∞ where the proposal leaves the ball.</summary>
    public T LogRatio()
    {
        const double Wall = Ball.Radius * Ball.Radius;
        T gain = 0;
        T cost = 0;
        T farthest = 0;
        FindCoordinates();
        FillProposedSlices();
        for (int k = 1; k < links; k++)
        {
            newPotential[k] = potentialOf(proposedSlices[k]);
            cost += newPotential[k] - potential[Slice(k)];
            farthest = T.Max(farthest, proposal[k].Dot(proposal[k]));
        }

        // The table is read lane by lane, which is not worth doing for the many proposals that leave the ball.
        table.LogExcessesAt<T>(coordinates.AsSpan(0, links), work.All, newExcess, T.LanesWithLess(farthest, Wall));
        for (int k = 0; k < links; k++)
        {
            gain += newExcess[k] - excess[Slice(k) * vectors + vector];
        }

        return T.IfLess(farthest, Wall, gain - sliceTime * cost, double.NegativeInfinity);
    }

    /// <summary>Takes the proposal in the lanes where the threshold lies below the log ratio.</summary>
    /// <returns>The squared shift of the sum of the points: how far the slowest mode has moved.</returns>
    public T Accept(in T threshold, in T logRatio)
    {
        Point<T> shift = default;
        for (int k = 0; k < links; k++)
        {
            int t = Slice(k);
            int site = t * vectors + vector;
            excess[site] = T.IfLess(threshold, logRatio, newExcess[k], excess[site]);
            if (k > 0)
            {
                Point<T> old = Positions[site];
                Point<T> proposed = proposal[k];
                Positions[site] = new(
                    T.IfLess(threshold, logRatio, proposed.X, old.X),
                    T.IfLess(threshold, logRatio, proposed.Y, old.Y),
                    T.IfLess(threshold, logRatio, proposed.Z, old.Z)
                );
                potential[t] = T.IfLess(threshold, logRatio, newPotential[k], potential[t]);
                shift += proposed - old;
            }
        }

        return T.IfLess(threshold, logRatio, shift.Dot(shift), 0);
    }

    // In a loop of their own, the roots and divisions of several links overlap.
    private void FindCoordinates()
    {
        LinkTable.End<T> from = table.EndAt(proposal[0]);
        for (int k = 0; k < links; k++)
        {
            LinkTable.End<T> to = table.EndAt(proposal[k + 1]);
            coordinates[k] = table.Coordinates(from, to);
            from = to;
        }
    }

    private void FillProposedSlices()
    {
        for (int k = 1; k < links; k++)
        {
            Span<Point<T>> slice = proposedSlices[k];
            int site = Slice(k) * vectors;
            for (int i = 0; i < slice.Length; i++)
            {
                slice[i] = Positions[site + i];
            }

            slice[vector] = proposal[k];
        }
    }

    private int Slice(int k) => first + k < slices ? first + k : first + k - slices;

    private ref Point<T> Old(int k) => ref Positions[Slice(k) * vectors + vector];
}
