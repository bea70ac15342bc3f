using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Spectra.Su2;

/// <summary>
/// The colour singlets of one set of quantum numbers: for each stored triple of angular momenta, a block that holds a
/// cube of radial amplitudes. See docs/derivations/su2-hamiltonian.md.
/// </summary>
internal sealed class SingletBasis
{
    private readonly Orbits orbits;
    private readonly Dictionary<Triple, int[]> shuffles = [];

    // For each stored block and each vector, its free levels. For each vector, the values of r² on its grid.
    private readonly FreeLevels[][] levels;
    private readonly double[][] grids;

    // A cube passes through both as its three axes are mapped.
    private readonly double[] first;
    private readonly double[] second;

    /// <param name="numbers">The quantum numbers.</param>
    /// <param name="motion">Supplies the radial functions.</param>
    /// <param name="edge">The number of radial functions for each vector.</param>
    /// <param name="radius">The largest √(l₁² + l₂² + l₃²).</param>
    public SingletBasis(QuantumNumbers numbers, FreeMotion motion, int edge, double radius)
    {
        static T[] ForEachVector<T>(Func<int, T> of) => [of(0), of(1), of(2)];
        Edge = edge;
        Cube = edge * edge * edge;
        orbits = Orbits.Within(numbers, radius);
        levels = [.. Blocks.Select(l => ForEachVector(i => motion.Levels(l[i], numbers.SectorOf(i), edge)))];
        grids = ForEachVector(i => motion.Polynomials(numbers.Parity[i], numbers.SectorOf(i), edge).Grid.Values);
        first = new double[Cube + AxisMap.Slack];
        second = new double[Cube + AxisMap.Slack];
    }

    public int Edge { get; }

    public int Cube { get; }

    public int Size => Blocks.Count * Cube;

    /// <inheritdoc cref="Orbits.Stored"/>
    public IReadOnlyList<Triple> Blocks => orbits.Stored;

    /// <inheritdoc cref="Orbits.Weights"/>
    public IReadOnlyList<double> Weights => orbits.Weights;

    public double LowestFreeEnergy => levels.Min(block => block.Sum(axis => axis.Energies.Min()));

    public bool Contains(Triple l) => orbits.Sources.ContainsKey(l);

    /// <summary>Where the true amplitudes of a triple in the basis come from.</summary>
    public CubeSource SourceOf(Triple l) => orbits.Sources[l];

    /// <summary>A function of the three squared radii, at each point of the cube.</summary>
    public double[] OnGrid(Func<double, double, double, double> function)
    {
        var values = new double[Cube];
        for (int point = 0; point < Cube; point++)
        {
            var (a, b, c) = Triple.FromFlat(point, Edge);
            values[point] = function(grids[0][a], grids[1][b], grids[2][c]);
        }

        return values;
    }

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
    public void Add(CubeSource source, ReadOnlySpan<double> x, Span<double> cube)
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

    /// <summary>Keeps of x only what has the permutation symmetry.</summary>
    public void Project(ReadOnlySpan<double> x, Span<double> result)
    {
        result.Clear();
        for (int block = 0; block < Blocks.Count; block++)
        {
            foreach (CubeSource term in orbits.Projector[block])
            {
                Add(term, x, result.Slice(block * Cube, Cube));
            }
        }
    }

    /// <summary>The same wave functions as vectors of a smaller basis, which lies within this one.</summary>
    public double[][] Embed(SingletBasis smaller, double[][] vectors)
    {
        // Both sets of free levels are combinations of the same polynomials, of which the smaller has the first few.
        Dictionary<FreeLevels, AxisMap> maps = new(ReferenceEqualityComparer.Instance);
        AxisMap Map(FreeLevels from, FreeLevels to)
        {
            if (!maps.TryGetValue(from, out AxisMap? map))
            {
                map = new(from.Vectors.TransposeThisAndMultiply(to.Vectors.SubMatrix(0, smaller.Edge, 0, Edge)));
                maps[from] = map;
            }

            return map;
        }

        double[][] embedded = Array.ConvertAll(vectors, _ => new double[Size]);
        for (int old = 0; old < smaller.Blocks.Count; old++)
        {
            int block = SourceOf(smaller.Blocks[old]).Block;
            AxisMap[] axes = [.. smaller.levels[old].Zip(levels[block], Map)];
            for (int k = 0; k < vectors.Length; k++)
            {
                ReadOnlySpan<double> cube = vectors[k].AsSpan(old * smaller.Cube, smaller.Cube);
                MapCube(cube, axes[0], axes[1], axes[2]).CopyTo(embedded[k].AsSpan(block * Cube));
            }
        }

        return embedded;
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
}
