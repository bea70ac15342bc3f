using PatchMonteCarlo.Models;
using PatchMonteCarlo.Sampling.Fast;
using static System.FormattableString;

namespace PatchMonteCarlo.Sampling;

/// <summary>Settings that have been checked, with their defaults filled in.</summary>
internal sealed class SimulationPlan
{
    // The lightest state that can wrap round the path has a mass of about 0.24 in kinetic time: exp(-64 × 0.24) = 2e-7.
    private const double DefaultLength = 64;

    private const int DefaultFastSweeps = 1000;

    // The measuring loop works in blocks of so many operators.
    private const int OperatorBlock = 3;

    private readonly double step;
    private readonly int vectors;

    /// <param name="model">The model.</param>
    /// <param name="step">The kinetic step.</param>
    /// <param name="settings">What was asked for.</param>
    /// <param name="b">The wall of the improved term, on which the defaults and the warnings depend.</param>
    public SimulationPlan(Model model, double step, SimulationSettings settings, double b = 0)
    {
        this.step = Inputs.SimulatedStep.Check(step);
        vectors = model.Vectors;
        Settings = Filled(model, settings, b);
        Layout = new(model, step, Settings.Slices!.Value, Settings.Operators)
        {
            Action = settings.Action,
            HasTwoPhases = model.HasTwoPhases(step, b),
            IsTooSteep = model.IsTooSteepFor(step),
        };
    }

    /// <summary>The settings, with none left open but the threads.</summary>
    public SimulationSettings Settings { get; }

    public RecordLayout Layout { get; }

    public SamplerKind Sampler => Settings.Sampler;

    public int Replicas => Settings.Replicas;

    public int Threads => Settings.Threads ?? Environment.ProcessorCount;

    public long Seed => Settings.Seed;

    public int Warmup => Settings.Warmup!.Value;

    // Local moves diffuse, so the plain sampler needs sweeps in proportion to 1/a to move, and to 1/a² to forget.
    public int SweepsPerMeasurement => IsPlain ? (int)Math.Ceiling(3 / step) : 1;

    public int DefaultSweeps => DefaultFastSweeps + (IsPlain ? (int)(2000 / (step * step)) : 0);

    /// <summary>The most that a replica needs while it runs.</summary>
    public long BytesPerReplica
    {
        get
        {
            // A site has a position, what is cached of it, and its starting walk. The analysis copies the bins.
            long path = (long)Layout.Slices * vectors * (IsPlain ? 64 : 32 * Float8.Lanes);
            const long WorkSpace = 1 << 20;
            return path + 2 * BinnedSeries.MostBytes(Layout.Length) + WorkSpace;
        }
    }

    private bool IsPlain => Sampler == SamplerKind.Plain;

    /// <summary>Refuses to hold more replicas than fit in half the memory, beside some other bytes.</summary>
    public void RequireMemory(int replicas, long besides = 0)
    {
        const double Gigabyte = 1e9;
        long available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2;
        long needed = replicas * BytesPerReplica + besides;
        if (needed > available)
        {
            long most = Math.Max(0, available - besides) / BytesPerReplica;
            string demand = most > 0 ? Invariant($"must be at most {most}") : "cannot be even 1";
            throw new InputException(
                nameof(replicas),
                Invariant($"{demand} with {Layout.Slices} slices: {replicas} would need {needed / Gigabyte:F2} GB ")
                    + Invariant($"of memory, and {available / Gigabyte:F2} GB can be used")
            );
        }
    }

    private static int CheckedOperators(Model model, int operators)
    {
        if (operators <= 0 || operators > model.OperatorsPerChannel || operators % OperatorBlock != 0)
        {
            string demand = Invariant($"must be a multiple of {OperatorBlock} up to {model.OperatorsPerChannel}");
            throw InputException.Refusing(nameof(operators), demand, operators);
        }

        return operators;
    }

    private SimulationSettings Filled(Model model, SimulationSettings asked, double b)
    {
        if (!Enum.IsDefined(asked.Sampler))
        {
            throw new InputException("sampler", "must be fast or plain");
        }

        // The longest lag must stay within half the path.
        int leastSlices = 2 * RecordLayout.Lags * RecordLayout.StrideFor(step);
        Parameter<int> slices = Inputs.Slices with { Min = leastSlices, Scope = "at this step" };
        return asked with
        {
            Slices = slices.Check(asked.Slices ?? DefaultSlices(b)),
            Operators = CheckedOperators(model, asked.Operators ?? model.OperatorsPerChannel),
            Replicas = Inputs.Replicas.Check(asked.Replicas),
            Threads = asked.Threads is int threads ? Inputs.Threads.Check(threads) : null,
            Warmup = Inputs.Warmup.Check(asked.Warmup ?? DefaultWarmup(model, b, asked.Sampler)),
        };
    }

    private int DefaultSlices(double b)
    {
        // An attractive wall makes the lightest state lighter, by half at b = 2.
        double length = DefaultLength * (1 + Math.Max(0, b) / 2);
        int stride = RecordLayout.StrideFor(step);
        return stride * (int)Math.Ceiling(length / (step * stride));
    }

    // The numbers follow how long the mean radius takes to settle, over the whole range.
    private int DefaultWarmup(Model model, double b, SamplerKind sampler)
    {
        // A path starts out all over the ball. Where narrow valleys or an attractive wall hold it, it must first gather
        // there, and the pieces that gathered in different places must merge.
        double intoValleys = 1000 * Math.Min(1, step * model.Stiffness);
        double ontoWall = 170 * model.Vectors * b;
        double gathering = Math.Max(intoValleys, ontoWall);
        if (sampler == SamplerKind.Plain)
        {
            const double PlainSweepsPerFast = 10;
            double diffusing = 100 + 40 / (step * step);
            return (int)Math.Max(diffusing, PlainSweepsPerFast * gathering);
        }

        // The fast sampler slows down only where its longest bridge no longer lasts a kinetic time of order 1.
        double relaxing = Math.Max(48, 2.4 / step);
        return (int)Math.Max(relaxing, gathering);
    }
}
