using System.Numerics;
using static System.FormattableString;

namespace PatchMonteCarlo;

/// <summary>Argument checks. Each is written so that NaN fails it.</summary>
internal static class Require
{
    public static T InRange<T>(T value, T min, T max, string name, string context = "")
        where T : INumber<T> =>
        value >= min && value <= max
            ? value
            : throw new InputException(name, Invariant($"must be from {min} to {max}{context}; got {value}"));

    public static double Finite(double value, string name) =>
        double.IsFinite(value)
            ? value
            : throw new InputException(name, Invariant($"must be a finite number; got {value}"));
}
