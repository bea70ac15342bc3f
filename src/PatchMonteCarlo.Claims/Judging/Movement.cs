using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using PatchMonteCarlo.Display;
using static System.FormattableString;

namespace PatchMonteCarlo.Claims.Judging;

/// <summary>Something about a claim that differs from its baseline.</summary>
/// <param name="Id">The claim.</param>
/// <param name="Field">What differs, by its name in JSON; <see cref="Whole"/> if the claim came or went.</param>
/// <param name="Before">A number or a text; null if there was none.</param>
/// <param name="Now">The same for this run.</param>
/// <param name="Tolerance">How far a number was allowed to move.</param>
internal sealed record Movement(string Id, string Field, object? Before, object? Now, double Tolerance = 0)
{
    public const string Whole = "claim";

    public JsonObject ToJson()
    {
        static JsonNode? Node(object? value) => value is double number ? number : (JsonNode?)(string?)value;
        return new()
        {
            ["id"] = Id,
            ["field"] = Field,
            ["before"] = Node(Before),
            ["now"] = Node(Now),
            ["tolerance"] = Tolerance,
        };
    }

    /// <summary>One line. A baseline is a stranger's text, so its control characters are spelt out.</summary>
    public override string ToString() =>
        Regex.Replace(Sentence(), @"[\p{Cc}\p{Cf}]", hidden => Invariant($@"\u{(int)hidden.Value[0]:x4}"));

    private string Sentence()
    {
        string subject = Field == "value" ? Id : $"{Id}: its {Field}";
        string allowed = Format.Number(Tolerance, 2);
        return (Field, Before, Now) switch
        {
            (Whole, null, _) => $"{Id} is new",
            (Whole, _, _) => $"{Id} has gone",
            (_, null, _) => Invariant($"{Id} had no {Field}, and now has {Now}"),
            (_, _, null) => Invariant($"{subject} was {Before}, and now has no value"),
            (_, double, _) => Invariant($"{subject} moved from {Before} to {Now}, by more than {allowed}"),
            _ => $"{subject} changed from '{Before}' to '{Now}'",
        };
    }
}
