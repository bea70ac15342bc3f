using PatchMonteCarlo.Models;
using PatchMonteCarlo.Sampling.Fast;
using static System.FormattableString;

namespace PatchMonteCarlo.Sampling;

/// <summary>Settings that have been checked, with their defaults filled in.</summary>
internal sealed class SimulationPlan
{
    // The lightest state that can wrap round the path has a mass of about 0.24 in kinetic time: exp(-64 × 0.24) = 2e-7.
    // An attractive wall makes it lighter, by half at b = 2.
    private const double DefaultLength = 64;

    /// <param name="model">The model.</param>
    /// <param name="step">The kinetic step.</param>
    /// <param name="settings">What was asked for.</param>
    /// <param name="b">The wall of the improved term, on which the defaults and the warnings depend.</param>
    public SimulationPlan(Model model, double step, SimulationSettings settings, double b = 0)
    {
        Require.InRange(step, 0.01, 2, nameof(step), " for a simulation");
        Sampler = Enum.IsDefined(settings.Sampler)
            ? settings.Sampler
            : throw new InputException("sampler", "must be fast or plain");
        bool plain = Sampler == SamplerKind.Plain;
        int stride = RecordLayout.StrideFor(step);
        double length = DefaultLength * (1 + Math.Max(0, b) / 2);
        int slices = settings.Slices ?? stride * (int)Math.Ceiling(length / (step * stride));
        Layout = new(
            model,
            step,
            Require.InRange(slices, 2 * RecordLayout.Lags * stride, 1_000_000, nameof(slices), " at this step"),
            CheckedOperators(model, settings.Operators)
        )
        {
            HasTwoPhases = model.HasTwoPhases(step, b),
        };
        Replicas = Require.InRange(settings.Replicas, 1, 4096, "replicas");
        Threads = Require.InRange(settings.Threads ?? Environment.ProcessorCount, 1, 4096, "threads");
        Seed = settings.Seed;
        Warmup = Require.InRange(settings.Warmup ?? DefaultWarmup(model, step, b, plain), 0, 100_000_000, "warmup");
        SweepsPerMeasurement = plain ? (int)Math.Ceiling(3 / step) : 1;
        DefaultSweeps = plain ? 1000 + (int)(2000 / (step * step)) : 1000;
        BytesPerReplica =
            (long)slices * model.Vectors * (plain ? 64 : 32 * Float8.Lanes)
            // Two records a bin, and the analysis's copy of them; then the work space of a measurement.
            + 4L * BinnedSeries.MaxBins * Layout.Length * sizeof(double)
            + (1 << 20);
    }

    public SamplerKind Sampler { get; }

    public RecordLayout Layout { get; }

    public int Replicas { get; }

    public int Threads { get; }

    public long Seed { get; }

    public int Warmup { get; }

    public int SweepsPerMeasurement { get; }

    public int DefaultSweeps { get; }

    private long BytesPerReplica { get; }

    /// <summary>Refuses to hold more replicas than fit in half the memory.</summary>
    public void RequireMemory(int replicas)
    {
        const double Gigabyte = 1e9;
        long available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2;
        if (replicas * BytesPerReplica > available)
        {
            throw new InputException(
                "replicas",
                Invariant(
                    $"must be at most {available / BytesPerReplica} with {Layout.Slices} slices: {replicas} would need {replicas * BytesPerReplica / Gigabyte:F1} GB of memory, and {available / Gigabyte:F1} GB can be used"
                )
            );
        }
    }

    // The constants are fitted to how long the mean radius takes to settle, over the whole range.
    private static int DefaultWarmup(Model model, double step, double b, bool plain)
    {
        // A path starts out all over the ball. Where narrow valleys or an attractive wall hold it, it must first gather
        // there, and the pieces that gathered in different places must merge.
        double intoValleys = 1000 * Math.Min(1, step * model.Stiffness);
        double ontoWall = 170 * model.Vectors * b;
        double gathering = Math.Max(intoValleys, ontoWall);

        // Local moves diffuse, so the plain sampler needs sweeps in proportion to 1/a². The fast one slows down only
        // where its longest bridge no longer lasts a kinetic time of order 1.
        const double PlainSweepsPerFast = 10;
        return plain
            ? (int)Math.Max(100 + 40 / (step * step), PlainSweepsPerFast * gathering)
            : (int)Math.Max(Math.Max(48, 2.4 / step), gathering);
    }

    // The measuring loop works in blocks of three.
    private static int? CheckedOperators(Model model, int? operators) =>
        operators is null || (operators > 0 && operators <= model.OperatorsPerChannel && operators % 3 == 0)
            ? operators
            : throw new InputException(
                nameof(operators),
                Invariant($"must be a multiple of 3 up to {model.OperatorsPerChannel}; got {operators}")
            );
}
