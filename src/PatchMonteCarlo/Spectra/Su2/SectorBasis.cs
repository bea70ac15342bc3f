using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Spectra.Su2;

/// <summary>
/// The basis of one sector: for each triple of angular momenta, a cube of radial amplitudes. Of the triples that the
/// sector's permutations turn into each other only one is stored, times the root of their number.
/// </summary>
internal sealed class SectorBasis
{
    private readonly Dictionary<Triple, Source> sources = [];
    private readonly Dictionary<Triple, int[]> shuffles = [];
    private readonly double[] first;
    private readonly double[] second;
    private readonly FreeLevels[][] levels;

    // For each stored block, the terms of the projector on the sector.
    private readonly Source[][] projector;

    /// <param name="sector">The quantum numbers.</param>
    /// <param name="motion">Supplies the radial functions.</param>
    /// <param name="edge">The number of radial functions for each vector.</param>
    /// <param name="radius">The largest √(l₁² + l₂² + l₃²).</param>
    public SectorBasis(Su2Sector sector, FreeMotion motion, int edge, double radius)
    {
        Edge = edge;
        Cube = edge * edge * edge;
        first = new double[Cube + AxisMap.Slack];
        second = new double[Cube + AxisMap.Slack];
        var group = sector.Group;
        List<Triple> stored = [];
        List<double> weights = [];
        foreach (Triple l in AngularBasis.Within(sector.Parity, radius).Where(l => !Contains(l)))
        {
            var images = group.DistinctBy(g => l.Permuted(g.Order)).ToList();
            images.ForEach(g =>
                sources[l.Permuted(g.Order)] = new(stored.Count, g.Order, g.Sign / Math.Sqrt(images.Count))
            );
            stored.Add(l);
            weights.Add(Math.Sqrt(images.Count));
        }

        Blocks = stored;
        Weights = weights;
        levels =
        [
            .. stored.Select(l => new[] { 0, 1, 2 }.Select(i => motion.Levels(l[i], sector.WallOf(i), edge)).ToArray()),
        ];
        Grids =
        [
            .. Enumerable
                .Range(0, 3)
                .Select(i => motion.Polynomials(sector.Parity[i], sector.WallOf(i), edge).Grid.Values),
        ];
        projector = [.. stored.Select((l, block) => Projector(sector, l, block))];
    }

    public int Edge { get; }

    public int Cube { get; }

    public int Size => Blocks.Count * Cube;

    /// <summary>The stored triples.</summary>
    public IReadOnlyList<Triple> Blocks { get; }

    /// <summary>The factor between each stored cube and the true amplitudes.</summary>
    public IReadOnlyList<double> Weights { get; }

    /// <summary>For each vector, the values of r² on its grid.</summary>
    public IReadOnlyList<double[]> Grids { get; }

    public double LowestFreeEnergy => levels.Min(block => block.Sum(axis => axis.Energies.Min()));

    public bool Contains(Triple l) => sources.ContainsKey(l);

    /// <summary>Where the true amplitudes of a triple in the basis come from.</summary>
    public Source SourceOf(Triple l) => sources[l];

    /// <summary>The sum of the three free energies, for each basis state.</summary>
    public double[] FreeEnergies()
    {
        var energies = new double[Size];
        int at = 0;
        foreach (FreeLevels[] block in levels)
        {
            foreach (double a in block[0].Energies)
            {
                foreach (double b in block[1].Energies)
                {
                    foreach (double c in block[2].Energies)
                    {
                        energies[at++] = a + b + c;
                    }
                }
            }
        }

        return energies;
    }

    public void ToGrid(ReadOnlySpan<double> x, Span<double> result) => Transform(x, result, free => free.ToGrid);

    public void FromGrid(ReadOnlySpan<double> x, Span<double> result) => Transform(x, result, free => free.FromGrid);

    /// <summary>Adds a permuted cube of x, times its factor, to a cube.</summary>
    public void Add(Source source, ReadOnlySpan<double> x, Span<double> cube)
    {
        ReadOnlySpan<double> from = x.Slice(source.Block * Cube, Cube);
        if (source.Order == Triple.Identity)
        {
            Blas.AddScaled(cube, source.Factor, from);
            return;
        }

        int[] shuffle = Shuffle(source.Order);
        for (int i = 0; i < shuffle.Length; i++)
        {
            cube[shuffle[i]] += source.Factor * from[i];
        }
    }

    /// <summary>Keeps of x only what has the sector's permutation symmetry.</summary>
    public void Project(ReadOnlySpan<double> x, Span<double> result)
    {
        result.Clear();
        for (int block = 0; block < projector.Length; block++)
        {
            foreach (Source term in projector[block])
            {
                Add(term, x, result.Slice(block * Cube, Cube));
            }
        }
    }

    /// <summary>The same wave functions as vectors of a smaller basis, which lies within this one.</summary>
    public double[][] Embed(SectorBasis smaller, IEnumerable<double[]> vectors)
    {
        Dictionary<FreeLevels, AxisMap> maps = new(ReferenceEqualityComparer.Instance);
        AxisMap Map(FreeLevels from, FreeLevels to) =>
            maps.TryGetValue(from, out AxisMap? map)
                ? map
                : maps[from] = new(
                    from.Vectors.TransposeThisAndMultiply(to.Vectors.SubMatrix(0, smaller.Edge, 0, Edge))
                );
        return
        [
            .. vectors.Select(x =>
            {
                var result = new double[Size];
                for (int old = 0; old < smaller.Blocks.Count; old++)
                {
                    int block = sources[smaller.Blocks[old]].Block;
                    AxisMap[] axes = [.. smaller.levels[old].Zip(levels[block], Map)];
                    MapCube(x.AsSpan(old * smaller.Cube, smaller.Cube), axes[0], axes[1], axes[2])
                        .CopyTo(result.AsSpan(block * Cube));
                }

                return result;
            }),
        ];
    }

    private void Transform(ReadOnlySpan<double> x, Span<double> result, Func<FreeLevels, AxisMap> map)
    {
        for (int block = 0; block < levels.Length; block++)
        {
            FreeLevels[] axes = levels[block];
            MapCube(x.Slice(block * Cube, Cube), map(axes[0]), map(axes[1]), map(axes[2]))
                .CopyTo(result[(block * Cube)..]);
        }
    }

    private Span<double> MapCube(ReadOnlySpan<double> cube, AxisMap a, AxisMap b, AxisMap c) =>
        c.Apply(b.Apply(a.Apply(cube, first), second), first);

    // A permutation moves the amplitude at (l, n) to (l permuted, n permuted).
    private int[] Shuffle(Triple order)
    {
        if (!shuffles.TryGetValue(order, out int[]? shuffle))
        {
            shuffle = shuffles[order] = new int[Cube];
            for (int i = 0; i < Cube; i++)
            {
                shuffle[i] = Triple.FromFlat(i, Edge).Permuted(order).Flat(Edge);
            }
        }

        return shuffle;
    }

    // The average over the permutations that fix the triple. For the doublet, less the part that is odd under all
    // exchanges, which is the other representation that is odd under the first.
    private Source[] Projector(Su2Sector sector, Triple l, int block)
    {
        var fixing = sector.Group.Where(g => l.Permuted(g.Order) == l).ToList();
        List<Source> terms = [.. fixing.Select(g => new Source(block, g.Order, (double)g.Sign / fixing.Count))];
        if (sector.Exchange == Exchange.Doublet)
        {
            foreach (var (index, order) in Triple.Permutations.Index())
            {
                Source source = sources[sources.Keys.First(other => other.Permuted(order) == l)];
                double factor = (index < 3 ? -1.0 : 1.0) / 6 * Weights[block] * source.Factor;
                terms.Add(new(source.Block, source.Order.Permuted(order), factor));
            }
        }

        return
        [
            .. terms
                .GroupBy(term => term with { Factor = 0 })
                .Select(same => same.Key with { Factor = same.Sum(term => term.Factor) }),
        ];
    }

    /// <summary>A stored cube, with its axes permuted, times a factor.</summary>
    public readonly record struct Source(int Block, Triple Order, double Factor);
}
