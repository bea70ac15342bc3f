using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Problems;

namespace PatchMonteCarlo.Claims.Checks;

/// <summary>A claim that has not been computed yet.</summary>
/// <param name="Place">Its id.</param>
/// <param name="Page">Its page in docs/derivations.</param>
/// <param name="Job">The computation that it waits for.</param>
/// <param name="Run">Computes and judges it.</param>
internal sealed record Check(ClaimId Place, string Page, Job Job, Func<Claim> Run)
{
    public string Id => Place.Value;
}

/// <summary>The checks of one run, and the evidence that they share. Nothing is computed until a check runs.</summary>
internal sealed class Checklist(ReferenceData data, Level level, long seed)
{
    private const long MostQuickSweeps = 1024;
    private const long MostFullSweeps = 16_384;

    private readonly List<Check> checks = [];
    private readonly Dictionary<string, Erratum> errata = data.Errata();

    // How many claims share the false-alarm rate. It is read only when all have been added.
    private int statistical;

    public ReferenceData Data => data;

    public Level Level => level;

    /// <summary>Whether the checks are of a user's table, and not of the paper.</summary>
    public bool IsOwnTable { get; init; }

    public IReadOnlyList<Check> Checks => checks;

    public ExactValues Exact { get; } = new();

    public NaiveExpansion Expansion { get; } = new();

    public Memo<(double Step, bool Crossing), SplineErrors> Splines { get; } =
        new(key => SplineErrors.Measure(new ImprovedKinetic(key.Step), key.Crossing));

    public Simulations Simulations { get; } = new(seed, level == Level.Full ? MostFullSweeps : MostQuickSweeps);

    public IEnumerable<string> ErratumIds => errata.Keys;

    public Erratum? ErratumOf(string id) => errata.GetValueOrDefault(id);

    /// <summary>The checks whose ids begin with a prefix. There must be one.</summary>
    public IReadOnlyList<Check> Beginning(string prefix)
    {
        Check[] selected = [.. checks.Where(check => check.Id.StartsWith(prefix, StringComparison.Ordinal))];
        if (selected.Length == 0)
        {
            var groups = checks.Select(check => $"{check.Place.Group}/").Distinct();
            throw new InputException(
                "only",
                $"must begin the id of a claim, such as {string.Join(", ", groups)}; got {prefix}"
            );
        }

        return selected;
    }

    public void Add(ClaimId id, string page, Job job, Func<Claim> run) => checks.Add(new(id, page, job, run));

    /// <summary>A printed number and its exact value.</summary>
    public void Number(ClaimId id, string page, Job job, string printed, Func<Estimate> exact) =>
        Add(id, page, job, () => Judge.Number(printed, exact(), ErratumOf(id.Value)));

    /// <summary>A number of text.csv and its exact value.</summary>
    public void NumberInText(ClaimId id, string page, Func<Estimate> exact) =>
        Number(id, page, new(page), data.InText(id), exact);

    /// <summary>A statement with its test, and with that of its correction if it needs one.</summary>
    public void Statement(
        ClaimId id,
        string page,
        string printed,
        Func<Comparison> test,
        Func<Comparison>? corrected = null
    ) => Add(id, page, new(page), () => Judge.Statement(printed, test(), corrected, ErratumOf(id.Value)));

    /// <summary>A statement with an erratum, where one test serves both readings.</summary>
    public void Misprinted(ClaimId id, string page, string printed, Func<Reading, Comparison> test) =>
        Statement(id, page, printed, () => test(Reading.Printed), () => test(Reading.Corrected));

    /// <summary>
    /// Our own simulation of a cell, run until it has the given error, or a multiple of it in a quick run.
    /// </summary>
    public void Simulated(ClaimId cell, string? printed, Problem problem, string state, double error)
    {
        Simulations.Request(problem, state, level == Level.Full ? error : Judge.ErrorRatio * error);
        Statistical(
            cell,
            Job.Simulating(problem),
            printed,
            [(problem, state)],
            masses => (masses[0], Exact[problem, state])
        );
    }

    /// <summary>A function of simulated masses, and the exact value that it must have.</summary>
    public void Statistical(
        ClaimId cell,
        Job job,
        string? printed,
        (Problem Problem, string State)[] cells,
        Func<Estimate[], (Estimate Measured, Estimate Exact)> combine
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
            Claim claim = Judge.Simulated(printed, measured, states.Min(state => state.Freedom), exact, statistical);
            return claim with { Note = states.SelectMany(state => state.Warnings).FirstOrDefault()?.Message };
        }

        statistical++;
        Add(cell.Below("simulated"), "sampling", job, Run);
    }
}
