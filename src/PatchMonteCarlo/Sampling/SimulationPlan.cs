using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling.Fast;
using static System.FormattableString;

namespace PatchMonteCarlo.Sampling;

/// <summary>How a problem will be simulated: settings that have been checked, with their defaults filled in.</summary>
internal sealed class SimulationPlan
{
    // The lightest state that can wrap round the path has a mass of about 0.24 in kinetic time: exp(-64 × 0.24) = 2e-7.
    private const double DefaultLength = 64;

    private const int DefaultFastSweeps = 1000;

    // The measuring loop works in blocks of so many operators.
    private const int OperatorBlock = 3;

    /// <summary>Refuses a problem or a setting that cannot be simulated. It costs little.</summary>
    public SimulationPlan(Problem problem, SimulationSettings? settings = null)
    {
        Problem = problem;
        problem.Term.Check(problem.Step);
        problem.CheckAction();
        Inputs.SimulatedStep.Check(problem.Step);
        Settings = Filled(settings ?? new());
        Layout = new(problem.Model, problem.Step, Settings.Slices!.Value, Settings.Operators);

        // The corrected potential may be too rough where the potential itself is not.
        SampledModel = problem.ModelUnderAction();
    }

    /// <summary>What is simulated.</summary>
    public Problem Problem { get; }

    /// <summary>The settings, with none left open.</summary>
    public SimulationSettings Settings { get; }

    /// <summary>What each measurement holds.</summary>
    public RecordLayout Layout { get; }

    /// <summary>The sweeps that each replica discards.</summary>
    public int Warmup => Settings.Warmup!.Value;

    /// <summary>The sweeps from one measurement to the next. The plain sampler's local moves need 3/a.</summary>
    public int SweepsPerMeasurement => IsPlain ? (int)Math.Ceiling(3 / Step) : 1;

    /// <summary>A length that suits most problems. Local moves diffuse, and take 1/a² sweeps to forget.</summary>
    public int DefaultSweeps => DefaultFastSweeps + (IsPlain ? (int)(2000 / (Step * Step)) : 0);

    /// <summary>The most memory that the bins of one replica take.</summary>
    public long BytesOfBins => BinnedSeries.MostBytes(Layout.Length);

    /// <summary>The most memory that a replica needs while it runs.</summary>
    public long BytesPerReplica
    {
        get
        {
            // A site has a position, what is cached of it, and its starting walk. The analysis copies the bins.
            long path = (long)Layout.Slices * Problem.Model.Vectors * (IsPlain ? 64 : 32 * Float8.Lanes);
            const long WorkSpace = 1 << 20;
            return path + 2 * BytesOfBins + WorkSpace;
        }
    }

    /// <summary>The model whose potential weighs the slices.</summary>
    public Model SampledModel { get; }

    private bool IsPlain => Settings.Sampler == SamplerKind.Plain;

    private double Step => Problem.Step;

    /// <summary>Refuses to hold more replicas than fit in memory.</summary>
    /// <param name="replicas">How many run in this process.</param>
    /// <param name="besides">The bytes that are needed for something else.</param>
    /// <param name="budget">The bytes that may be used; by default half of the machine's.</param>
    public void RequireMemory(int replicas, long besides = 0, long? budget = null)
    {
        const double Gigabyte = 1e9;
        long available = budget ?? GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2;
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

    private SimulationSettings Filled(SimulationSettings asked)
    {
        Model model = Problem.Model;
        double b = Problem.Term.BindingAt(Step);
        if (!Enum.IsDefined(asked.Sampler))
        {
            throw new InputException("sampler", "must be fast or plain");
        }

        // The longest lag must stay within half the path.
        int leastSlices = 2 * RecordLayout.Lags * RecordLayout.StrideFor(Step);
        Parameter<int> slices = Inputs.Slices with { Min = leastSlices, Scope = "at this step" };
        return asked with
        {
            Slices = slices.Check(asked.Slices ?? DefaultSlices(b)),
            Operators = CheckedOperators(model, asked.Operators ?? model.OperatorsPerChannel),
            Replicas = Inputs.Replicas.Check(asked.Replicas),
            Warmup = Inputs.Warmup.Check(asked.Warmup ?? DefaultWarmup(model, b, asked.Sampler)),
        };
    }

    private int DefaultSlices(double b)
    {
        // An attractive wall makes the lightest state lighter, by half at b = 2.
        double length = DefaultLength * (1 + Math.Max(0, b) / 2);
        int stride = RecordLayout.StrideFor(Step);
        return stride * (int)Math.Ceiling(length / (Step * stride));
    }

    // The numbers follow how long the mean radius takes to settle, over the whole range.
    private int DefaultWarmup(Model model, double b, SamplerKind sampler)
    {
        // A path starts out all over the ball. Where narrow valleys or an attractive wall hold it, it must first gather
        // there, and the pieces that gathered in different places must merge.
        double intoValleys = 1000 * Math.Min(1, Step * model.Stiffness);
        double ontoWall = 170 * model.Vectors * b;
        double gathering = Math.Max(intoValleys, ontoWall);
        if (sampler == SamplerKind.Plain)
        {
            const double PlainSweepsPerFast = 10;
            double diffusing = 100 + 40 / (Step * Step);
            return (int)Math.Max(diffusing, PlainSweepsPerFast * gathering);
        }

        // The fast sampler slows down only where its longest bridge no longer lasts a kinetic time of order 1.
        double relaxing = Math.Max(48, 2.4 / Step);
        return (int)Math.Max(relaxing, gathering);
    }
}
