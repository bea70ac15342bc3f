namespace PatchMonteCarlo.Tests.Shared;

/// <summary>The tolerances that several tests share, each with its reason.</summary>
internal static class Tolerance
{
    /// <summary>A short formula in doubles, with a result of order 1.</summary>
    public const double Rounding = 1e-13;

    /// <summary>Thousands of rounded terms of order 1, a recurrence, or one of MathNet's special functions.</summary>
    public const double LongSum = 1e-11;

    /// <summary>
    /// A quantity whose rounding is amplified a thousandfold: a difference quotient, or an exponent over ε.
    /// </summary>
    public const double Amplified = 1e-8;

    /// <summary>Some tens of operations in single precision, with a result of order 1.</summary>
    public const double Single = 1e-5;

    /// <summary>The paper's "about 1e-8" for its spline table.</summary>
    public const double Spline = 2e-8;
}
