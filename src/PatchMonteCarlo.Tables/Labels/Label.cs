using System.Collections.Immutable;

namespace PatchMonteCarlo.Tables.Labels;

/// <summary>What the numbers under a label are. Of two words in one label, the later in this list counts.</summary>
internal enum Role
{
    None,
    Value,
    Error,
    Statistical,
    Systematic,

    /// <summary>They are passed over, as a number of sweeps is.</summary>
    Note,
}

/// <summary>What a cell says of the numbers that it stands for.</summary>
internal sealed record Label
{
    /// <summary>The setting that it names, such as g. The label ε names the step, and gives a state as well.</summary>
    public string? Name { get; init; }

    public Role Role { get; init; }

    /// <summary>The settings that it gives a value.</summary>
    public ImmutableDictionary<string, string> Facts { get; init; } = [];

    /// <summary>The state by whose mass the numbers are divided, as under m/m(A1+); otherwise null.</summary>
    public string? Divisor { get; init; }

    /// <summary>Whether it is only the name of a setting.</summary>
    public bool IsAName => Name is not null && Facts.IsEmpty;

    /// <summary>Whether it neither names a setting nor gives one.</summary>
    public bool IsSilent => Name is null && Facts.IsEmpty;

    public static Label Giving(string setting, string value) => new() { Facts = [new(setting, value)] };

    public bool Has(Label other) => other.Facts.All(Facts.Contains);

    /// <summary>What two labels say together; null if they give one setting two values.</summary>
    public Label? And(Label other) =>
        other.Facts.All(fact => Facts.GetValueOrDefault(fact.Key, fact.Value) == fact.Value)
            ? new()
            {
                Role = (Role)Math.Max((int)Role, (int)other.Role),
                Facts = Facts.SetItems(other.Facts),
                Divisor = Divisor ?? other.Divisor,
            }
            : null;
}
