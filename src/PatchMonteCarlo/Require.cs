using System.Numerics;

namespace PatchMonteCarlo;

/// <summary>Checks of arguments that are not among the <see cref="Inputs"/>. NaN fails each.</summary>
internal static class Require
{
    public static T InRange<T>(T value, T min, T max, string name)
        where T : struct, INumber<T>
    {
        // A sampler passes here for every link, so nothing is allocated unless the check fails.
        if (value >= min && value <= max)
        {
            return value;
        }

        return new Parameter<T>(name, min, max).Check(value);
    }

    public static string OneOf(string value, IEnumerable<string> known, string name) =>
        known.Contains(value)
            ? value
            : throw new InputException(name, $"must be one of {string.Join(", ", known)}; got {value}");

    public static double Finite(double value, string name)
    {
        if (!double.IsFinite(value))
        {
            throw InputException.Refusing(name, "must be a finite number", value);
        }

        return value;
    }
}
