using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Kinetic;

namespace PatchMonteCarlo.Claims.Checks;

/// <summary>A claim that has not been computed yet.</summary>
/// <param name="Id">Its id.</param>
/// <param name="Page">Its page in docs/derivations.</param>
/// <param name="Job">The computation that it waits for. Checks with the same job run together.</param>
/// <param name="Run">Computes and judges it.</param>
internal sealed record Check(string Id, string Page, string Job, Func<Claim> Run);

/// <summary>The checks of one run, and the evidence that they share. Nothing is computed until a check runs.</summary>
internal sealed class Checklist(ReferenceData data, Level level, long seed)
{
    private readonly List<Check> checks = [];
    private readonly Dictionary<string, Erratum> errata = data.Errata();
    private int statistical;

    public ReferenceData Data => data;

    public Level Level => level;

    public IReadOnlyList<Check> Checks => checks;

    public ExactValues Exact { get; } = new();

    public NaiveExpansion Expansion { get; } = new();

    public Memo<(double Step, bool Crossing), SplineErrors> Splines { get; } =
        new(key => SplineErrors.Measure(new ImprovedKinetic(key.Step), key.Crossing));

    public Simulations Simulations { get; } = new(seed, level == Level.Full ? 16_384 : 1024);

    public IEnumerable<string> ErratumIds => errata.Keys;

    public Erratum? ErratumOf(string id) => errata.GetValueOrDefault(id);

    /// <summary>The checks whose ids begin with a prefix. There must be one.</summary>
    public IReadOnlyList<Check> Beginning(string prefix)
    {
        Check[] selected = [.. checks.Where(check => check.Id.StartsWith(prefix, StringComparison.Ordinal))];
        if (selected.Length == 0)
        {
            var groups = checks.Select(check => check.Id[..(check.Id.IndexOf('/') + 1)]).Distinct();
            throw new InputException(
                "only",
                $"must begin the id of a claim, such as {string.Join(", ", groups)}; got {prefix}"
            );
        }

        return selected;
    }

    public void Add(string id, string page, string job, Func<Claim> run) => checks.Add(new(id, page, job, run));

    /// <summary>A printed number and its exact value.</summary>
    public void Number(string id, string page, string job, string printed, Func<Estimate> exact) =>
        Add(id, page, job, () => Judge.Number(printed, exact(), ErratumOf(id)));

    /// <summary>A statement with its test, and with that of its correction if it needs one.</summary>
    public void Statement(
        string id,
        string page,
        string printed,
        Func<Comparison> test,
        Func<Comparison>? corrected = null
    ) => Add(id, page, page, () => Judge.Statement(printed, test(), corrected, ErratumOf(id)));

    /// <summary>
    /// Our own simulation of a cell, run until it has the given error, or a multiple of it in a quick run.
    /// </summary>
    public void Simulated(string id, string? printed, Setup setup, string state, double error)
    {
        Simulations.Request(setup, state, level == Level.Full ? error : Judge.ErrorRatio * error);
        Statistical(id, $"simulate {setup}", printed, [(setup, state)], masses => (masses[0], Exact[setup, state]));
    }

    /// <summary>A function of simulated masses, and the exact value that it must have.</summary>
    public void Statistical(
        string id,
        string job,
        string? printed,
        (Setup Setup, string State)[] cells,
        Func<Estimate[], (Estimate Measured, Estimate Exact)> combine
    )
    {
        statistical++;
        Add(
            id,
            "sampling",
            job,
            () =>
            {
                StateMass[] states = [.. cells.Select(cell => Simulations[cell.Setup][cell.State])];
                if (states.FirstOrDefault(state => state.Mass is null) is { } missing)
                {
                    return new(printed, null, Verdict.Inconclusive) { Note = missing.Reason };
                }

                var (measured, exact) = combine([.. states.Select(state => state.Mass!.Value)]);
                return Judge.Simulated(printed, measured, states.Min(state => state.Freedom), exact, statistical) with
                {
                    Note = states.SelectMany(state => state.Warnings).FirstOrDefault()?.Message,
                };
            }
        );
    }
}
