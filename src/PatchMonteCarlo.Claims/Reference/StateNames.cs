using System.Text;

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

    /// <summary>Our name for a state as a person might write it, in any case, plain, in Unicode or in TeX.</summary>
    public static string Resolve(string model, string written)
    {
        // Compatibility normalisation turns sub- and superscripts into plain characters, and ϵ into ε.
        string plain = string.Concat(written.Normalize(NormalizationForm.FormKC).Where(c => !"$\\_^{} ".Contains(c)))
            .Replace('−', '-');
        string key = plain
            .ToLowerInvariant()
            .Replace("varepsilon", "e")
            .Replace("epsilon", "e")
            .Replace("eps", "e")
            .Replace('ε', 'e');

        // An ε saved in the Greek Windows code page is read as å, which no other name holds.
        key = key.Replace('å', 'e');
        return (model, key) switch
        {
            ("toy", "a1" or "a2" or "e0" or "e1" or "ea") when key != "e1" || plain == "E1" => key == "ea"
                ? "Ea"
                : key.ToUpperInvariant(),
            ("toy", "e" or "ma") => "e",
            ("toy", "p" or "m1") => "p",
            ("toy", _) => throw Unknown("A1, A2, e, p, or the energies E0, Ea, E1", written),
            (_, "a1-") when plain != "A1-" => throw new InputException(
                "state",
                $"must be A1- or A1-e3: '{written}' is ambiguous, since the paper's two states differ only by case"
            ),
            (_, "e") when plain != "E" => "e1",
            (_, "vacuum") => "vacuum",
            _ => Table4.Values.FirstOrDefault(name => name.Equals(key, StringComparison.OrdinalIgnoreCase))
                ?? throw Unknown(string.Join(", ", Table4.Values) + ", vacuum", written),
        };
    }

    private static InputException Unknown(string known, string written) =>
        new("state", $"must be one of {known}; got '{written}'");
}
