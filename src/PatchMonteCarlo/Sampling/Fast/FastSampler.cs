using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Sampling.Fast;

/// <summary>
/// Runs one independent path in each lane with <see cref="BridgePath{T}"/> moves. A sweep is several passes over the
/// paths, and allocates nothing.
/// </summary>
internal sealed class FastSampler<T> : ISampler
    where T : struct, IReal<T>, ILanes<T>
{
    private static readonly int[] Lengths = [3, 4, 6, 8, 12, 16, 24, 32, 48, 64];

    private readonly LinkTable table;
    private readonly RandomStream random;
    private readonly Correlators<T> correlators;
    private readonly int vectors;
    private readonly int slices;
    private readonly uint[] generators = new uint[4 * T.Lanes];
    private readonly T[] noise = new T[3 * BridgePath<T>.MaxLinks + 2];
    private readonly T[] fluxFactors;

    // For each length that the warm-up tries: the squared shifts that it gave, and its number of sweeps.
    private readonly int[] candidates;
    private readonly double[] shifts;
    private readonly double[] trials;
    private int links;

    /// <param name="model">The model.</param>
    /// <param name="table">The kinetic term.</param>
    /// <param name="layout">What to measure.</param>
    /// <param name="random">Seeds the lanes, and places the moves.</param>
    /// <param name="lanes">The stream that seeds each lane, if not drawn from <paramref name="random"/>.</param>
    public FastSampler(
        Model model,
        LinkTable table,
        RecordLayout layout,
        RandomStream random,
        RandomStream[]? lanes = null
    )
    {
        this.table = table;
        this.random = random;
        vectors = model.Vectors;
        slices = layout.Slices;
        lanes ??= [.. Enumerable.Range(0, T.Lanes).Select(lane => new RandomStream((long)random.NextBits(), lane))];
        Point<Real>[][] walks = Array.ConvertAll(lanes, lane => StartingPath.Walk(slices, vectors, table.Step, lane));
        T Across(int site, Func<Point<Real>, Real> part) =>
            T.FromLanes(Array.ConvertAll(walks, w => part(w[site]).Value));
        Path = new(
            model,
            table,
            [
                .. Enumerable
                    .Range(0, slices * vectors)
                    .Select(site => new Point<T>(
                        Across(site, c => c.X),
                        Across(site, c => c.Y),
                        Across(site, c => c.Z)
                    )),
            ]
        );
        for (int word = 0; word < generators.Length; word++)
        {
            generators[word] = (uint)(lanes[word % T.Lanes].NextBits() >> 32);
        }

        correlators = new(model, layout);
        fluxFactors = new T[slices * vectors];

        // The best bridge lasts a kinetic time of about 2.
        candidates =
        [
            .. Lengths.Where(n => n <= slices / 2).OrderBy(n => Math.Abs(Math.Log(n * table.Step / 2))).Take(4),
        ];
        shifts = new double[candidates.Length];
        trials = new double[candidates.Length];
        links = candidates[0];
    }

    public BridgePath<T> Path { get; }

    public void WarmUp(int sweep, int sweeps)
    {
        // The first half only relaxes. The second tries each length in turn, and the one that moves the path most wins.
        int candidate = sweep % candidates.Length;
        double shift = Passes(candidates[candidate]);
        if (2 * sweep >= sweeps)
        {
            shifts[candidate] += shift;
            trials[candidate]++;
        }

        if (sweep == sweeps - 1)
        {
            links = candidates[Enumerable.Range(0, candidates.Length).MaxBy(c => shifts[c] / Math.Max(1, trials[c]))];
        }
    }

    public void Sweep() => Passes(links);

    public void Measure(Span<double> record)
    {
        Point<T>[] positions = Path.Positions;
        for (
            int site = 0, next = vectors;
            site < positions.Length;
            site++, next = next + 1 < positions.Length ? next + 1 : 0
        )
        {
            fluxFactors[site] = table.FluxFactor(positions[site], positions[next]);
        }

        correlators.Measure(positions, fluxFactors, record);
    }

    public void Transfer(IStateTransfer state)
    {
        state.Transfer(random.State);
        state.Transfer(generators.AsSpan());
        state.Transfer(Path.Positions.AsSpan());
        state.Transfer(shifts.AsSpan());
        state.Transfer(trials.AsSpan());
        state.Transfer(new Span<int>(ref links));
        Path.Refresh();
    }

    // Long moves carry the stretches that roam; only short ones are accepted where a path hugs the wall. So each round
    // goes down a ladder of lengths. Mirror moves go twice as far as fresh ones and draw no normal numbers, but keep
    // the path's roughness as it is; every second pass is fresh. The number of rounds makes a sweep cost about as much
    // as a measurement. Returns the mean squared shift of a pass.
    private double Passes(int longest)
    {
        T shift = 0;
        int passes = 0;
        for (int round = 0; round <= vectors; round++)
        {
            for (int length = longest, rung = 0; length >= 2; length = (length + 1) / 2, rung++, passes++)
            {
                shift += Pass(length, fresh: (round + rung) % 2 == 0);
            }
        }

        return T.Sum(shift) / passes;
    }

    private T Pass(int length, bool fresh)
    {
        T shift = 0;
        for (int vector = 0; vector < vectors; vector++)
        {
            // A random start moves the fixed ends from pass to pass.
            int start = (int)(random.Uniform() * slices);
            for (int done = 0; done + length <= slices; done += length)
            {
                Path.Select(vector, start + done < slices ? start + done : start + done - slices, length);
                shift += Move(length, fresh);
            }
        }

        return shift;
    }

    private T Move(int length, bool fresh)
    {
        // One uniform number decides; a fresh bridge needs an even number more.
        Span<T> uniform = noise.AsSpan(0, 1 + (fresh ? (3 * length - 2) / 2 * 2 : 0));
        T.FillUniform(generators, uniform);
        if (fresh)
        {
            LaneMath<T>.ToNormal(uniform[1..]);
            Path.ProposeFresh(uniform[1..]);
        }
        else
        {
            Path.ProposeMirror();
        }

        return Path.Accept(LaneMath<T>.Log(uniform[0]), Path.LogRatio());
    }
}
