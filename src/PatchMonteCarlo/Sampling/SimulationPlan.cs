using PatchMonteCarlo.Models;
using PatchMonteCarlo.Sampling.Fast;
using static System.FormattableString;

namespace PatchMonteCarlo.Sampling;

/// <summary>Settings that have been checked, with their defaults filled in.</summary>
internal sealed class SimulationPlan
{
    // The lightest state that can wrap round the path has a mass of about 0.24 in kinetic time: exp(-64 × 0.24) = 2e-7.
    private const double DefaultLength = 64;

    public SimulationPlan(Model model, double step, SimulationSettings settings)
    {
        Require.InRange(step, 0.01, 2, nameof(step), " for a simulation");
        Sampler = Enum.IsDefined(settings.Sampler)
            ? settings.Sampler
            : throw new InputException("sampler", "must be fast or plain");
        bool plain = Sampler == SamplerKind.Plain;
        int stride = RecordLayout.StrideFor(step);
        int slices = settings.Slices ?? stride * (int)Math.Ceiling(DefaultLength / (step * stride));
        Layout = new(
            model,
            step,
            Require.InRange(slices, 2 * RecordLayout.Lags * stride, 1_000_000, nameof(slices), " at this step")
        );
        Replicas = Require.InRange(settings.Replicas, 1, 4096, "replicas");
        Threads = Require.InRange(settings.Threads ?? Environment.ProcessorCount, 1, 4096, "threads");
        Seed = settings.Seed;

        // Local moves diffuse, so the plain sampler needs sweeps in proportion to 1/a². The fast one slows down only
        // where its longest bridge no longer lasts a kinetic time of order 1.
        Warmup = Require.InRange(
            settings.Warmup ?? (plain ? 100 + (int)(40 / (step * step)) : Math.Max(48, (int)(2.4 / step))),
            0,
            100_000_000,
            "warmup"
        );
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
}
