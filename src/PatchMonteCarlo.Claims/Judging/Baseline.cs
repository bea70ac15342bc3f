using System.Text.Json;

namespace PatchMonteCarlo.Claims.Judging;

/// <summary>The results of an earlier run of <c>verify</c>, to see what has moved since.</summary>
internal sealed class Baseline
{
    /// <summary>The name under which its faults are reported.</summary>
    public const string Parameter = "baseline";

    /// <summary>Twice what verify writes for the longest table that it takes, with the longest ids.</summary>
    public const int MaxBytes = 128 * 1024 * 1024;

    // What another order of the same arithmetic may do to a number of order 1; see docs/refactoring.md. A number
    // without an error is a slope, a power or a deviation, and so a quotient of differences.
    private const double Rounding = 1e-10;
    private const double RoundingOfAQuotient = 1e-9;
    private const double RoundingOfADistance = 1e-6;

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private readonly Dictionary<string, ClaimRecord> records = [];

    /// <param name="json">The output of <c>verify --format json</c>.</param>
    public Baseline(string json)
    {
        try
        {
            var results = JsonSerializer.Deserialize<Results>(json, Options) ?? throw new JsonException("It is null.");
            Level = results.Level;
            Seed = results.Seed;
            results.Claims.ForEach(Add);
        }
        catch (JsonException fault)
        {
            throw new InputException(
                Parameter,
                $"must be the JSON output of verify, with an id and a value for each claim: {fault.Message}"
            );
        }
    }

    /// <summary>The name of the level that it was run at, if it says.</summary>
    public string? Level { get; }

    /// <summary>The seed that it was run with, if it says.</summary>
    public long? Seed { get; }

    public bool Holds(string id) => records.ContainsKey(id);

    /// <summary>Refuses a baseline that could not show any movement in the claims with these ids.</summary>
    public void RequireOneOf(IEnumerable<string> ids)
    {
        if (!ids.Any(Holds))
        {
            throw new InputException(Parameter, "must share at least one claim with this run");
        }
    }

    /// <summary>Each value that came, went, or moved by more than the two runs' tolerances in quadrature.</summary>
    /// <param name="shouldExist">Whether this run was asked for the claim with an id.</param>
    public IReadOnlyList<Movement> Movements(IReadOnlyList<Claim> claims, Func<string, bool> shouldExist)
    {
        var current = claims.ToDictionary(claim => claim.Id, ClaimRecord.Of);
        List<Movement?> moved = [];
        foreach (ClaimRecord before in records.Values.Where(record => shouldExist(record.Id)))
        {
            ClaimRecord? now = current.GetValueOrDefault(before.Id);
            double tolerance = double.Hypot(before.Tolerance ?? 0, now?.Tolerance ?? 0);
            moved.Add(Moved(before.Id, "value", before.Value, now?.Value, tolerance));
        }

        return [.. moved.OfType<Movement>()];
    }

    /// <summary>All that differs by more than rounding: numbers, verdicts, printed forms and whole claims.</summary>
    /// <inheritdoc cref="Movements"/>
    public IReadOnlyList<Movement> Differences(IReadOnlyList<Claim> claims, Func<string, bool> shouldExist)
    {
        List<Movement?> found = [];
        foreach (ClaimRecord now in claims.Select(ClaimRecord.Of))
        {
            bool isKnown = records.TryGetValue(now.Id, out ClaimRecord? before);
            found.AddRange(isKnown ? Differences(before!, now) : [new(now.Id, Movement.Whole, null, now.Id)]);
        }

        IEnumerable<string> gone = records.Keys.Where(shouldExist).Except(claims.Select(claim => claim.Id));
        return [.. found.OfType<Movement>(), .. gone.Select(id => new Movement(id, Movement.Whole, id, null))];
    }

    private static IEnumerable<Movement?> Differences(ClaimRecord before, ClaimRecord now)
    {
        static double Size(double? number) => Math.Max(1, Math.Abs(number ?? 0));
        Movement? Changed(string field, string? old, string? text) =>
            old == text ? null : new(now.Id, field, old, text);
        yield return Changed("verdict", before.Verdict, now.Verdict);
        yield return Changed("printed", before.Printed, now.Printed);
        yield return Changed("corrected", before.Corrected, now.Corrected);
        yield return Changed("severity", before.Severity, now.Severity);
        yield return Changed("source", before.Source, now.Source);
        yield return Changed("unit", before.Unit, now.Unit);

        // An error is a difference of values, and has their rounding.
        double rounding = (now.Error > 0 ? Rounding : RoundingOfAQuotient) * Size(now.Value);
        yield return Moved(now.Id, "value", before.Value, now.Value, rounding);
        yield return Moved(now.Id, "error", before.Error, now.Error, rounding);
        yield return Moved(now.Id, "exact", before.Exact, now.Exact, rounding);

        // These follow from the numbers above, and magnify their rounding. Where those are the same to the last bit,
        // a change here is one of the judging.
        if ((before.Value, before.Error, before.Exact) == (now.Value, now.Error, now.Exact))
        {
            yield return Moved(now.Id, "limit", before.Limit, now.Limit, RoundingOfADistance * Size(now.Limit));
            double allowed = RoundingOfADistance * Size(now.Distance);
            yield return Moved(now.Id, "distance", before.Distance, now.Distance, allowed);
        }
    }

    private static Movement? Moved(string id, string field, double? before, double? now, double tolerance)
    {
        bool isSame = before == now || (now - before is double change && Math.Abs(change) <= tolerance);
        return isSame ? null : new(id, field, before, now, tolerance);
    }

    private void Add(ClaimRecord? record)
    {
        if (record is null)
        {
            throw new JsonException("A claim is null.");
        }

        double?[] numbers = [record.Value, record.Error, record.Exact, record.Distance, record.Limit, record.Tolerance];
        if (!numbers.All(number => double.IsFinite(number ?? 0)))
        {
            throw new JsonException($"A number of {record.Id} is too large.");
        }

        if (!records.TryAdd(record.Id, record))
        {
            throw new JsonException($"{record.Id} stands twice.");
        }
    }

    private sealed record Results(List<ClaimRecord?> Claims, string? Level = null, long? Seed = null);
}
