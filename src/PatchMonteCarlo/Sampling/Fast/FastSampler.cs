using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Sampling.Fast;

/// <summary>
/// Runs one independent path in each lane with <see cref="BridgePath{T}"/> moves. A sweep is several passes over the
/// paths, and allocates nothing. See docs/derivations/sampling.md.
/// </summary>
internal sealed class FastSampler<T> : ISampler
    where T : struct, IReal<T>, ILanes<T>
{
    private const int WordsPerGenerator = 4;

    private readonly LinkTable table;
    private readonly RandomSequence random;
    private readonly Correlators<T> correlators;
    private readonly BridgeTuner tuner;
    private readonly int vectors;
    private readonly int slices;
    private readonly uint[] generators;
    private readonly T[] fluxFactors;

    // The random numbers of one move: the one that decides, then the normal ones.
    private readonly T[] noise = new T[1 + NormalsFor(BridgePath<T>.MaxLinks)];

    /// <param name="table">The kinetic term.</param>
    /// <param name="random">Seeds the lanes, and places the moves.</param>
    /// <param name="lanes">The stream that seeds each lane, if not drawn from <paramref name="random"/>.</param>
    public FastSampler(
        Model model,
        LinkTable table,
        RecordLayout layout,
        RandomSequence random,
        RandomSequence[]? lanes = null
    )
    {
        this.table = table;
        this.random = random;
        vectors = model.Vectors;
        slices = layout.Slices;
        correlators = new(model, layout, T.ProductsFor(layout.Operators));
        tuner = new(table.Step, slices);
        fluxFactors = new T[slices * vectors];

        // A chain depends on the order in which these draw from the streams.
        lanes ??= LaneStreams(random);
        Path = new(model, table, StartingPaths(lanes));
        generators = Generators(lanes);
    }

    public BridgePath<T> Path { get; }

    public void WarmUp(int sweep, int sweeps) => tuner.Record(sweep, sweeps, shift: Passes(tuner.Candidate(sweep)));

    public void Sweep() => Passes(tuner.Chosen);

    public void Measure(Span<double> record)
    {
        Path.FindFluxFactors(fluxFactors);
        correlators.Measure(Path.Positions, fluxFactors, record);
    }

    public void Transfer(IStateTransfer state)
    {
        state.Transfer(random.State);
        state.Transfer(generators.AsSpan());
        state.Transfer(Path.Positions.AsSpan());
        tuner.Transfer(state);
        Path.Refresh();
    }

    // Three for each inner point. They are made in pairs, so an odd number is rounded up.
    private static int NormalsFor(int links)
    {
        int needed = 3 * (links - 1);
        return needed + needed % 2;
    }

    private static RandomSequence[] LaneStreams(RandomSequence random)
    {
        var lanes = new RandomSequence[T.Lanes];
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            lanes[lane] = new((long)random.NextBits(), lane);
        }

        return lanes;
    }

    // Each word of the generators' state stands for all lanes side by side.
    private static uint[] Generators(RandomSequence[] lanes)
    {
        var state = new uint[WordsPerGenerator * T.Lanes];
        for (int word = 0; word < state.Length; word++)
        {
            state[word] = (uint)(lanes[word % T.Lanes].NextBits() >> 32);
        }

        return state;
    }

    private Point<T>[] StartingPaths(RandomSequence[] lanes)
    {
        Point<Real>[][] walks = Array.ConvertAll(lanes, lane => StartingPath.Walk(slices, vectors, table.Step, lane));
        var positions = new Point<T>[slices * vectors];
        for (int site = 0; site < positions.Length; site++)
        {
            T x = T.FromLanes(Array.ConvertAll(walks, walk => walk[site].X.Value));
            T y = T.FromLanes(Array.ConvertAll(walks, walk => walk[site].Y.Value));
            T z = T.FromLanes(Array.ConvertAll(walks, walk => walk[site].Z.Value));
            positions[site] = new(x, y, z);
        }

        return positions;
    }

    /// <summary>One sweep. Returns the mean squared shift of a pass.</summary>
    private double Passes(int longest)
    {
        // So many rounds make a sweep cost about as much as a measurement.
        int rounds = vectors + 1;
        T shift = 0;
        int passes = 0;
        for (int round = 0; round < rounds; round++)
        {
            // Mirror moves go twice as far as fresh ones and draw no normal numbers, but keep the path's roughness as
            // it is. So the two take turns.
            bool fresh = round % 2 == 0;

            // Long moves carry the stretches that roam; only short ones are accepted where a path hugs the wall.
            for (int links = longest; links >= 2; links = (links + 1) / 2)
            {
                shift += Pass(links, fresh);
                fresh = !fresh;
                passes++;
            }
        }

        return T.Sum(shift) / passes;
    }

    private T Pass(int links, bool fresh)
    {
        T shift = 0;
        for (int vector = 0; vector < vectors; vector++)
        {
            // A random start moves the fixed ends from pass to pass.
            int start = (int)(random.Uniform() * slices);
            for (int done = 0; done + links <= slices; done += links)
            {
                Path.Select(vector, first: start + done, links);
                shift += Move(links, fresh);
            }
        }

        return shift;
    }

    private T Move(int links, bool fresh)
    {
        Span<T> uniform = noise.AsSpan(0, 1 + (fresh ? NormalsFor(links) : 0));
        T.FillUniform(generators, uniform);
        if (fresh)
        {
            Span<T> normals = uniform[1..];
            LaneMath<T>.ToNormal(normals);
            Path.ProposeFresh(normals);
        }
        else
        {
            Path.ProposeMirror();
        }

        // Metropolis' rule: accept where log u lies below the log of the ratio.
        return Path.Accept(LaneMath<T>.Log(uniform[0]), Path.LogRatio());
    }
}
