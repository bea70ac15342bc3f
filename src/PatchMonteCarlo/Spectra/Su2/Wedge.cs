using System.Runtime.InteropServices;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Spectra.Su2;

/// <summary>
/// A state on the radial grid, in the form that suits V. The basis stores one triple of each orbit at every point.
/// This holds every triple, at one point of each orbit, so V acts on each point by itself.
/// </summary>
internal sealed class Wedge
{
    private readonly SingletBasis basis;
    private readonly Table<Sixteen> amplitudes;

    // For each permutation: its sign, the triple that it makes of each block, and the point that it takes to each lane.
    private readonly (int Sign, int[] Triples, int[] Points)[] images;

    /// <param name="key">A function of the grid point. The points of a batch have about the same value of it.</param>
    public Wedge(SingletBasis basis, double[] key)
    {
        var symmetries = basis.Numbers.Group;
        int Moved(int point, Triple order) => basis.Shuffle(order)[point];
        bool IsFirstOfItsOrbit(int point) => symmetries.All(element => Moved(point, element.Order) >= point);
        int[] points = [.. Enumerable.Range(0, basis.Cube).Where(IsFirstOfItsOrbit).OrderBy(point => key[point])];

        // The last point fills up the last batch.
        int emptyLanes = (Sixteen.Lanes - points.Length % Sixteen.Lanes) % Sixteen.Lanes;
        points = [.. points, .. Enumerable.Repeat(points[^1], emptyLanes)];
        Batches = [.. points.Chunk(Sixteen.Lanes)];

        this.basis = basis;
        amplitudes = new(Batches.Length, basis.Angles.Triples.Length);
        images =
        [
            .. from element in symmetries
            let triples = basis.Blocks.Select(l => basis.Angles.IndexOf(l.Permuted(element.Order)))
            let sources = points.Select(point => Moved(point, element.Order.Inverse()))
            select (element.Sign, triples.ToArray(), sources.ToArray()),
        ];
    }

    /// <summary>The points, as many at a time as there are lanes.</summary>
    public int[][] Batches { get; }

    /// <summary>The amplitude of each triple at the points of a batch.</summary>
    public Span<Sixteen> this[int batch] => amplitudes[batch];

    /// <summary>Takes a state that has the permutation symmetry.</summary>
    public void Load(ReadOnlySpan<double> x)
    {
        for (int block = 0; block < basis.Blocks.Count; block++)
        {
            ReadOnlySpan<double> cube = x.Slice(block * basis.Cube, basis.Cube);
            foreach (var (sign, triples, points) in images)
            {
                double factor = sign / basis.Weights[block];
                for (int first = 0; first < points.Length; first += Sixteen.Lanes)
                {
                    Span<double> lanes = Lanes(first, triples[block]);
                    for (int lane = 0; lane < Sixteen.Lanes; lane++)
                    {
                        lanes[lane] = factor * cube[points[first + lane]];
                    }
                }
            }
        }
    }

    /// <summary>The inverse of <see cref="Load"/>.</summary>
    public void Store(Span<double> x)
    {
        for (int block = 0; block < basis.Blocks.Count; block++)
        {
            Span<double> cube = x.Slice(block * basis.Cube, basis.Cube);
            foreach (var (sign, triples, points) in images)
            {
                double factor = sign * basis.Weights[block];
                for (int first = 0; first < points.Length; first += Sixteen.Lanes)
                {
                    Span<double> lanes = Lanes(first, triples[block]);
                    for (int lane = 0; lane < Sixteen.Lanes; lane++)
                    {
                        cube[points[first + lane]] = factor * lanes[lane];
                    }
                }
            }
        }
    }

    private Span<double> Lanes(int first, int triple) =>
        MemoryMarshal.Cast<Sixteen, double>(amplitudes[first / Sixteen.Lanes].Slice(triple, 1));
}
