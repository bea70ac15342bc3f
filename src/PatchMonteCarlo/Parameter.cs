using System.Numerics;
using static System.FormattableString;

namespace PatchMonteCarlo;

/// <summary>A number that a user gives, with its range and its default.</summary>
/// <typeparam name="T">The type of the number.</typeparam>
/// <param name="Name">What an error calls it.</param>
internal sealed record Parameter<T>(string Name, T Min, T Max)
    where T : struct, INumber<T>
{
    /// <summary>Its value if none is given. Null if it is required, or if the default depends on others.</summary>
    public T? Default { get; init; }

    /// <summary>Where this range holds, if the name has several: "for the improved term".</summary>
    public string? Scope { get; init; }

    /// <summary>Such as "from 0.05 to 2 for the improved term".</summary>
    public string Range => Invariant($"from {Min} to {Max} {Scope}").TrimEnd();

    /// <summary>Returns the value if it is in range. NaN is not.</summary>
    public T Check(T value)
    {
        if (!(value >= Min && value <= Max))
        {
            throw InputException.Refusing(Name, $"must be {Range}", value);
        }

        return value;
    }
}
