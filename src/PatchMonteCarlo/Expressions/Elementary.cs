using MathNet.Numerics;

namespace PatchMonteCarlo.Expressions;

/// <summary>The functions that every expression knows.</summary>
internal static class Elementary
{
    public static IReadOnlyDictionary<string, Func<double, double>> Functions { get; } =
        new Dictionary<string, Func<double, double>>
        {
            ["abs"] = Math.Abs,
            ["sqrt"] = Math.Sqrt,
            ["exp"] = Math.Exp,
            ["log"] = Math.Log,
            ["ln"] = Math.Log,
            ["log10"] = Math.Log10,
            ["sin"] = Math.Sin,
            ["cos"] = Math.Cos,
            ["tan"] = Math.Tan,
            ["asin"] = Math.Asin,
            ["acos"] = Math.Acos,
            ["atan"] = Math.Atan,
            ["sinh"] = Math.Sinh,
            ["cosh"] = Math.Cosh,
            ["tanh"] = Math.Tanh,
            ["erf"] = SpecialFunctions.Erf,
            ["erfc"] = SpecialFunctions.Erfc,
        };
}
