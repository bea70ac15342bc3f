using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Claims.Comparing;
using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Claims.Formulas;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Claims.Typesetting;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Proofs;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Claims.Checks;

/// <summary>A claim that has not been computed yet.</summary>
/// <param name="Place">Its id.</param>
/// <param name="Topic">Whose claim it is, and what it says.</param>
/// <param name="Job">The computation that it waits for.</param>
internal sealed record Check(ClaimId Place, Topic Topic, Job Job, Func<Claim> Run)
{
    public string Id => Place.Value;
}

/// <summary>The checks of one run, and the evidence that they share. Nothing is computed until a check runs.</summary>
internal sealed class Checklist
{
    private const long MostQuickSweeps = 1024;
    private const long MostFullSweeps = 16_384;
    private const double QuickSimulationCost = 3;
    private const double FullSimulationCost = 15;

    private readonly List<Check> checks = [];
    private readonly Memo<string, Topic> topics;
    private readonly Memo<(TermSpec Term, double Step), KineticTerm> terms = new(key => key.Term.Create(key.Step));

    // How many claims share the false-alarm rate. It is read only when all have been added.
    private int statistical;

    public Checklist(ReferenceData data, Level level, long seed, ComputeOptions compute)
    {
        Data = data;
        Level = level;
        Compute = compute;
        topics = new(data.TopicOf);
        Exact = new(compute);
        Proved = new(compute);
        Splines = new(key => SplineErrors.Measure(Improved(key.Step), key.Crossing));
        Simulations = new(seed, level == Level.Full ? MostFullSweeps : MostQuickSweeps, terms, compute);
    }

    public ReferenceData Data { get; }

    public Level Level { get; }

    public ComputeOptions Compute { get; }

    /// <summary>Whether the checks are of a user's table, and not of the paper.</summary>
    public bool IsOwnTable { get; init; }

    /// <summary>Whether the numbers that have a proof are held to it.</summary>
    public bool IsProving { get; init; }

    public IReadOnlyList<Check> Checks => checks;

    /// <summary>Those of the paper's tables, row by row.</summary>
    public List<PaperCell> Cells { get; } = [];

    public ExactValues Exact { get; }

    public ProvedValues Proved { get; }

    public NaiveExpansion Expansion { get; } = new();

    public Memo<(double Step, bool Crossing), SplineErrors> Splines { get; }

    public Simulations Simulations { get; }

    /// <summary>The improved term at a step. It is always the same one, so that its table is built once.</summary>
    public ImprovedKinetic Improved(double step) => (ImprovedKinetic)terms[(TermSpec.Improved, step)];

    /// <summary>The checks whose ids begin with any of some prefixes. Each prefix must select one.</summary>
    public IReadOnlyList<Check> Beginning(IReadOnlyList<string> prefixes)
    {
        foreach (string prefix in prefixes)
        {
            if (!checks.Any(check => ClaimId.Begins(check.Id, [prefix])))
            {
                string groups = string.Join(", ", checks.Select(check => $"{check.Place.Group}/").Distinct());
                throw new InputException(
                    "only",
                    $"must begin the id of a claim of this level, such as {groups}; got {prefix}"
                );
            }
        }

        return [.. checks.Where(check => ClaimId.Begins(check.Id, prefixes))];
    }

    /// <summary>Any claim, with the key of its entry in claims.toml.</summary>
    public void Add(ClaimId id, string topic, Job job, Func<Claim> run) => checks.Add(new(id, topics[topic], job, run));

    /// <summary>A printed number and its exact value, with a proof of that value if there is one.</summary>
    public void Number(
        ClaimId id,
        string topic,
        Job job,
        string printed,
        Func<Estimate> exact,
        Func<RealBall>? proof = null
    ) => Add(id, topic, job, () => Judged(id, printed, exact(), proof));

    /// <summary>A number of text.csv and its exact value.</summary>
    public void NumberInText(ClaimId id, Func<Estimate> exact, Func<RealBall>? proof = null) =>
        Single(id, _ => Judged(id, Data.InText(id), exact(), proof));

    /// <summary>One of the decimal numbers in an equation, counted from 0, and its exact value.</summary>
    public void NumberInEquation(ClaimId id, int index, Func<Estimate> exact, Func<RealBall>? proof = null)
    {
        Claim Run(Topic topic)
        {
            string printed = Equation.Parse(Data.EquationOf(topic.Equation!).Printed).Decimals.ElementAtOrDefault(index)
                ?? throw new InputException(Equation.Parameter, "lacks the number");
            return Judged(id, printed, exact(), proof);
        }

        Single(id, Run);
    }

    /// <summary>A sentence with its test.</summary>
    public void Statement(ClaimId id, Func<Comparison> test) => Single(id, topic => Sentence(id, topic, test));

    /// <summary>The same for a sentence that a family of claims share.</summary>
    public void Statement(ClaimId id, string topic, Job job, Func<Comparison> test) =>
        Add(id, topic, job, () => Sentence(id, topics[topic], test));

    /// <summary>An equation of equations.toml, with what it must do.</summary>
    public void Formula(ClaimId id, params Criterion[] criteria) =>
        Single(id, topic =>
            Judge.Formula(new(Data.EquationOf(topic.Equation!), Data.ErratumOf(id.Value), criteria))
        );

    /// <summary>
    /// Our own simulation of a cell, run until it has the given error, or a multiple of it in a quick run.
    /// </summary>
    public void Simulated(
        ClaimId cell,
        string? printed,
        Problem problem,
        string state,
        double error,
        SimulationSettings? settings = null
    )
    {
        Simulations.Request(problem, state, Level == Level.Full ? error : Judge.ErrorRatio * error, settings);
        Statistical(
            cell,
            "simulated",
            Job.Simulating(problem, Level == Level.Full ? FullSimulationCost : QuickSimulationCost),
            printed,
            [(problem, state)],
            masses => (masses[0], Exact[problem, state])
        );
    }

    /// <summary>A simulation that must give a continuum mass by itself, and be as precise as a printed one.</summary>
    public void Rival(ClaimId id, string printed, Problem simulated, Problem continuum, string state)
    {
        double error = PrintedNumber.Parse(printed).Error!.Value;
        Simulations.Request(simulated, state, error);
        Job job = Job.Simulating(simulated, FullSimulationCost);
        (Estimate, Estimate) Pair(Estimate[] masses) => (masses[0], Exact[continuum, state]);
        Statistical(id, "corrected", job, printed, [(simulated, state)], Pair, errorRatio: 1);
    }

    /// <summary>A function of simulated masses, and the exact value that it must have.</summary>
    public void Statistical(
        ClaimId cell,
        string topic,
        Job job,
        string? printed,
        (Problem Problem, string State)[] cells,
        Func<Estimate[], (Estimate Measured, Estimate Exact)> combine,
        double errorRatio = Judge.ErrorRatio
    )
    {
        Claim Run()
        {
            StateMass[] states = Array.ConvertAll(cells, cell => Simulations[cell.Problem][cell.State]);
            if (states.FirstOrDefault(state => state.Mass is null) is { } missing)
            {
                return new(printed, null, Verdict.Inconclusive) { Note = missing.Reason };
            }

            var (measured, exact) = combine(Array.ConvertAll(states, state => state.Mass!.Value));
            Claim claim = Judge.Simulated(
                printed,
                measured,
                states.Min(state => state.Freedom),
                exact,
                statistical,
                errorRatio
            );
            return claim with { Note = states.SelectMany(state => state.Warnings).FirstOrDefault()?.Message };
        }

        if (Level != Level.Exact)
        {
            statistical++;
            Add(cell.Below("simulated"), topic, job, Run);
        }
    }

    // A claim with an entry of its own. Those of one derivation share their evidence, and so run together.
    private void Single(ClaimId id, Func<Topic, Claim> run)
    {
        Topic topic = topics[id.Value];
        Add(id, id.Value, new(topic.Derivation.Page), () => run(topic));
    }

    private Claim Judged(ClaimId id, string printed, Estimate exact, Func<RealBall>? proof) =>
        IsProving && proof is not null
            ? Judge.Proved(printed, exact, Enclosure.Of(proof), Data.ErratumOf(id.Value))
            : Judge.Number(printed, exact, Data.ErratumOf(id.Value));

    private Claim Sentence(ClaimId id, Topic topic, Func<Comparison> test) =>
        Judge.Statement(Prose.Plain(topic.Says), test(), null, Data.ErratumOf(id.Value));
}
