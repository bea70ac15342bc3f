namespace PatchMonteCarlo.Tables.Labels;

/// <summary>
/// One thing that the user states, as it was typed: the value of a setting, or without a setting what a label means.
/// Its origin is the flag or the form, as the start of a message.
/// </summary>
internal sealed record Assumption(string Name, string Value, string Origin, string? Setting, Label Meaning)
{
    public const string Parameter = "assume";

    /// <summary>Whether it has supplied a number's setting, or met its label.</summary>
    public bool IsUsed { get; set; }

    /// <summary>What a table says in its place; null if none does.</summary>
    public string? Denial { get; set; }

    /// <summary>A label may be named as the tool shows it, or as it stands in the file.</summary>
    public string[] Keys => Setting is null ? [KeyOf(Name), KeyOf(Markup.Grouped(Name))] : [];

    public override string ToString() => $"{Name}={Value}";

    /// <summary>A label without what one would not think of typing. Its case counts, as in a₁ and A₁.</summary>
    public static string KeyOf(string label) =>
        string.Concat(label.Replace("->", "→").Replace("--", "-").Where(c => !" _^{}".Contains(c)));

    /// <summary>From a text such as kinetic=naive. The name and the value may each hold a further =.</summary>
    public static Assumption Parse(string text)
    {
        int[] signs = [.. text.Index().Where(sign => sign.Item == '=').Select(sign => sign.Index)];
        return signs.Select(at => TryOf(text[..at], text[(at + 1)..], Parameter)).FirstOrDefault(one => one is not null)
            ?? (signs is [int first, ..]
                ? Of(text[..first], text[(first + 1)..], Parameter)
                : throw new InputException(Parameter, $"must be NAME=VALUE, such as kinetic=naive; got '{text}'"));
    }

    public static Assumption Of(string name, string value, string origin)
    {
        string demand = Settings.Named(name.Trim()) is string setting
            ? $"give {setting} a value that it can have, {Settings.ValuesOf(setting)}"
            : $"name one of {string.Join(", ", Settings.All)}, or give a label a meaning such as mass, note or E+";
        return TryOf(name, value, origin) ?? throw new InputException(origin, $"must {demand}; got '{name}={value}'");
    }

    // A label may have a setting's name by chance, so what could be its meaning is never taken for a formula.
    private static Assumption? TryOf(string name, string value, string origin)
    {
        var (grammar, grouped) = (new Grammar([], isManuscript: false), Markup.Grouped(value));
        Label? meaning = grammar.Of(grouped);
        string? setting = Settings.Named(Markup.Shown(name));
        bool isALabel = setting is null || (Settings.IsFormula(setting) && meaning is not null);
        Label? stated = isALabel ? null : grammar.Giving(setting!, grouped);
        return grouped != "" && (stated ?? meaning) is { } label
            ? new(name.Trim(), value.Trim(), origin, stated is null ? null : setting, label)
            : null;
    }
}
