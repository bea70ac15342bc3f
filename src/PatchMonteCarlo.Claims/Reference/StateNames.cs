using PatchMonteCarlo.Expressions;

namespace PatchMonteCarlo.Claims.Reference;

/// <summary>Our names for the states, from the paper's.</summary>
internal static class StateNames
{
    /// <summary>The labels of Table 4, as its caption lists them.</summary>
    public static IReadOnlyDictionary<string, string> Table4 { get; } =
        new Dictionary<string, string>
        {
            ["ε"] = "e1",
            ["ε2"] = "e2",
            ["ε3"] = "e3",
            ["A1+"] = "A1+",
            ["E+"] = "E+",
            ["T2+"] = "T2+",
            ["b2+"] = "B2+",
            ["A1-"] = "A1-",
            ["a1-"] = "A1-e3",
        };

    /// <summary>Table 3 has our names, but for its Greek letter.</summary>
    public static string InTable3(string label) => label == "ε" ? "e" : label;

    /// <summary>A label as the paper prints it: A₁⁺ for A1+.</summary>
    public static string Typeset(string label) =>
        string.Concat(label.Select(c => char.IsDigit(c) ? Scripts.Lower($"{c}") : Scripts.Raise($"{c}") ?? $"{c}"));

    /// <summary>The paper's label for a state of either model, from our name.</summary>
    public static string LabelOf(string state) =>
        state == "e" ? "ε" : Table4.FirstOrDefault(label => label.Value == state).Key ?? state;

    /// <summary>The same as the paper prints it.</summary>
    public static string SymbolOf(string state) => Typeset(LabelOf(state));
}
