using System.Numerics.Tensors;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Spectra.Su2;

/// <summary>
/// The colour singlets of one set of quantum numbers: for each stored triple of angular momenta, a block that holds a
/// cube of radial amplitudes. See docs/derivations/su2-hamiltonian.md.
/// </summary>
/// <remarks>
/// In a state vector, x[block × Cube + (n₁ × Edge + n₂) × Edge + n₃] is the amplitude of the free levels n₁, n₂, n₃,
/// times the block's weight. On the grid each n stands for a value of r² instead. Free energies are not divided by M.
/// </remarks>
internal sealed class SingletBasis
{
    private readonly Orbits orbits;
    private readonly Dictionary<Triple, int[]> shuffles = [];

    // For each stored block and each vector, its free levels. For each vector, the values of r² on its grid.
    private readonly FreeLevels[][] levels;
    private readonly double[][] grids;

    // MapCube works in these, so a basis serves one thread.
    private double[] scratchA = [];
    private double[] scratchB = [];

    /// <param name="motion">Supplies the radial functions.</param>
    /// <param name="edge">The number of radial functions for each vector: the n of the derivation.</param>
    /// <param name="maxMomentum">The largest √(l₁² + l₂² + l₃²).</param>
    public SingletBasis(QuantumNumbers numbers, FreeMotion motion, int edge, double maxMomentum)
    {
        static T[] ForEachVector<T>(Func<int, T> of) => [of(0), of(1), of(2)];
        Numbers = numbers;
        Angles = AngularBasis.Of(numbers.Parity, maxMomentum);
        Edge = edge;
        Cube = edge * edge * edge;
        orbits = Orbits.Within(numbers, maxMomentum);
        levels = [.. Blocks.Select(l => ForEachVector(i => motion.Levels(l[i], numbers.SectorOf(i), edge)))];
        grids = ForEachVector(i => motion.Polynomials(numbers.Parity[i], numbers.SectorOf(i), edge).Grid.Values);
    }

    public QuantumNumbers Numbers { get; }

    public AngularBasis Angles { get; }

    public int Edge { get; }

    public int Cube { get; }

    public int Size => Blocks.Count * Cube;

    /// <inheritdoc cref="Orbits.Stored"/>
    public IReadOnlyList<Triple> Blocks => orbits.Stored;

    /// <inheritdoc cref="Orbits.Weights"/>
    public IReadOnlyList<double> Weights => orbits.Weights;

    public double LowestFreeEnergy => levels.Min(block => block.Sum(axis => axis.Energies.Min()));

    /// <summary>Whether the free transfer matrix has no negative eigenvalue, and so has a square root.</summary>
    public bool IsPositive => levels.All(block => block.All(axis => axis.Signs.Min() > 0));

    /// <summary>A function of the three squared radii, at each point of the cube.</summary>
    public T[] OnGrid<T>(Func<double, double, double, T> function)
    {
        var values = new T[Cube];
        for (int point = 0; point < Cube; point++)
        {
            var (a, b, c) = Triple.FromFlat(point, Edge);
            values[point] = function(grids[0][a], grids[1][b], grids[2][c]);
        }

        return values;
    }

    /// <summary>The sum of the three free energies, for each basis state.</summary>
    public double[] FreeEnergies() => OfEachState(free => free.Energies, TensorPrimitives.Add);

    /// <summary>The sign of the free transfer matrix's eigenvalue, for each basis state.</summary>
    public double[] FreeSigns() => OfEachState(free => free.Signs, TensorPrimitives.Multiply);

    public void ToGrid(ReadOnlySpan<double> x, Span<double> result) => Transform(x, result, free => free.ToGrid);

    public void FromGrid(ReadOnlySpan<double> x, Span<double> result) => Transform(x, result, free => free.FromGrid);

    /// <summary>Where a permutation of the three vectors takes each point of the cube.</summary>
    public int[] Shuffle(Triple order)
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

    /// <summary>Keeps of x only what has the permutation symmetry.</summary>
    public void Project(ReadOnlySpan<double> x, Span<double> result)
    {
        result.Clear();
        for (int block = 0; block < Blocks.Count; block++)
        {
            foreach (var (source, order, factor) in orbits.Projector[block])
            {
                AddPermuted(result.Slice(block * Cube, Cube), factor, x.Slice(source * Cube, Cube), order);
            }
        }
    }

    /// <summary>Rewrites state vectors of a smaller basis in this one.</summary>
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
            // Both bases store the same triple of each orbit, so no permutation or factor is needed.
            int block = orbits.Sources[smaller.Blocks[old]].Block;
            AxisMap[] axes = [.. smaller.levels[old].Zip(levels[block], Map)];
            for (int k = 0; k < vectors.Length; k++)
            {
                ReadOnlySpan<double> cube = vectors[k].AsSpan(old * smaller.Cube, smaller.Cube);
                MapCube(cube, axes[0], axes[1], axes[2]).CopyTo(embedded[k].AsSpan(block * Cube));
            }
        }

        return embedded;
    }

    // A permutation moves the amplitude at (l, n) to (l permuted, n permuted).
    private void AddPermuted(Span<double> cube, double factor, ReadOnlySpan<double> from, Triple order)
    {
        if (order == Triple.Identity)
        {
            Blas.AddScaled(cube, factor, from);
            return;
        }

        int[] shuffle = Shuffle(order);
        for (int i = 0; i < from.Length; i++)
        {
            cube[shuffle[i]] += factor * from[i];
        }
    }

    private double[] OfEachState(
        Func<FreeLevels, double[]> ofVector,
        Action<ReadOnlySpan<double>, double, Span<double>> combine
    )
    {
        var values = new double[Size];
        var square = new double[Edge * Edge];
        foreach (var (block, axes) in levels.Index())
        {
            for (int n = 0; n < Edge; n++)
            {
                combine(ofVector(axes[1]), ofVector(axes[0])[n], square.AsSpan(n * Edge));
            }

            for (int n = 0; n < square.Length; n++)
            {
                combine(ofVector(axes[2]), square[n], values.AsSpan(block * Cube + n * Edge));
            }
        }

        return values;
    }

    // The result may be x itself: a cube is read whole before it is written.
    private void Transform(ReadOnlySpan<double> x, Span<double> result, Func<FreeLevels, AxisMap> map)
    {
        for (int block = 0; block < levels.Length; block++)
        {
            FreeLevels[] axes = levels[block];
            MapCube(x.Slice(block * Cube, Cube), map(axes[0]), map(axes[1]), map(axes[2]))
                .CopyTo(result[(block * Cube)..]);
        }
    }

    // Each map acts on the first axis and moves it last. The result stands until the next call.
    private Span<double> MapCube(ReadOnlySpan<double> cube, AxisMap a, AxisMap b, AxisMap c) =>
        c.Apply(b.Apply(a.Apply(cube, ref scratchA), ref scratchB), ref scratchA);
}
