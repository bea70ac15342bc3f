using System.Text.Json;
using static System.FormattableString;

namespace PatchMonteCarlo.Claims.Judging;

/// <summary>The results of an earlier run of <c>verify</c>, to see what has moved since.</summary>
internal sealed class Baseline
{
    private readonly Dictionary<string, (double? Value, double Tolerance)> entries = [];

    /// <param name="json">The output of <c>verify --format json</c>.</param>
    public Baseline(string json)
    {
        try
        {
            using var document = JsonDocument.Parse(json);
            foreach (JsonElement claim in document.RootElement.GetProperty("claims").EnumerateArray())
            {
                string id = claim.GetProperty("id").GetString()!;
                double? value = Number(claim.GetProperty("value"));
                double? tolerance = claim.TryGetProperty("tolerance", out JsonElement given) ? Number(given) : null;
                if (!entries.TryAdd(id, (value, tolerance ?? 0)))
                {
                    throw new JsonException($"{id} stands twice.");
                }
            }
        }
        catch (Exception fault)
            when (fault is JsonException or KeyNotFoundException or InvalidOperationException or ArgumentNullException)
        {
            throw new InputException(
                "baseline",
                $"must be the JSON output of verify, with an id and a value for each claim: {fault.Message}"
            );
        }
    }

    /// <summary>Refuses a baseline that could not show any movement in the claims with these ids.</summary>
    public void RequireOneOf(IEnumerable<string> ids)
    {
        if (!ids.Any(entries.ContainsKey))
        {
            throw new InputException("baseline", "must share at least one claim with this run");
        }
    }

    /// <summary>Each number that has moved by more than the two runs' tolerances in quadrature, or has gone.</summary>
    /// <param name="claims">The claims of this run.</param>
    /// <param name="shouldExist">Whether this run was asked for the claim with an id.</param>
    public IReadOnlyList<Movement> Movements(IReadOnlyList<Claim> claims, Func<string, bool> shouldExist)
    {
        var current = claims.ToDictionary(claim => claim.Id, claim => claim.Comparison);
        List<Movement> moved = [];
        foreach (var (id, old) in entries.Where(entry => entry.Value.Value is not null && shouldExist(entry.Key)))
        {
            Comparison? now = current.GetValueOrDefault(id);
            Movement movement = new(
                id,
                old.Value!.Value,
                now?.Computed.Value,
                double.Hypot(old.Tolerance, now?.Tolerance ?? 0)
            );
            if (!(Math.Abs((movement.Now ?? double.NaN) - movement.Before) <= movement.Tolerance))
            {
                moved.Add(movement);
            }
        }

        return moved;
    }

    private static double? Number(JsonElement element)
    {
        if (element.ValueKind == JsonValueKind.Null)
        {
            return null;
        }

        if (!element.TryGetDouble(out double number) || !double.IsFinite(number))
        {
            throw new JsonException($"{element} is too large.");
        }

        return number;
    }
}

/// <summary>A number that differs from its baseline. <paramref name="Now"/> is null if it has gone.</summary>
internal sealed record Movement(string Id, double Before, double? Now, double Tolerance)
{
    public override string ToString() =>
        Now is double now
            ? Invariant($"{Id} moved from {Before} to {now}, by more than {Format.Number(Tolerance, 2)}")
            : Invariant($"{Id} was {Before}, and now has no value");
}
