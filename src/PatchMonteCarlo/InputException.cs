using System.Numerics;

namespace PatchMonteCarlo;

/// <summary>An argument lies outside its range. The message is one line that names both.</summary>
public sealed class InputException : ArgumentException
{
    /// <summary>Reports that <paramref name="parameter"/> does not meet <paramref name="requirement"/>.</summary>
    public InputException(string parameter, string requirement)
        : base(requirement, parameter) => Requirement = requirement;

    /// <summary>The message without the argument's name, such as "must be from 0.05 to 2; got -1".</summary>
    public string Requirement { get; }

    /// <inheritdoc/>
    public override string Message => $"{ParamName} {Requirement}";

    /// <summary>If a number was refused: what was demanded of it, and the number.</summary>
    public (string Demand, double Value)? Refused { get; private init; }

    internal static InputException Refusing<T>(string parameter, string demand, T value)
        where T : INumber<T> =>
        new(parameter, FormattableString.Invariant($"{demand}; got {value}"))
        {
            Refused = (demand, double.CreateChecked(value)),
        };
}
