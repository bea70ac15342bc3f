namespace PatchMonteCarlo.Claims.Comparing;

/// <summary>A computed number, and how far the claim is from it.</summary>
/// <param name="Computed">The number.</param>
/// <param name="Distance">The distance, in <paramref name="Unit"/>.</param>
/// <param name="Limit">The largest distance at which the claim holds.</param>
/// <param name="Unit">The measure.</param>
/// <param name="Tolerance">How far the number may move between two sound runs.</param>
internal sealed record Comparison(Estimate Computed, double Distance, double Limit, Measure Unit, double Tolerance)
{
    /// <summary>For a reader: what is claimed.</summary>
    public string Stated { get; init; } = "";

    /// <summary>For a reader: the exact value that it is held against.</summary>
    public string Exact { get; init; } = "";

    /// <summary>For a reader: the distance. Where it has a sign, it is that of the claimed less the exact.</summary>
    public string Words { get; init; } = "";

    /// <summary>False for NaN.</summary>
    public bool Holds => Math.Abs(Distance) <= Limit;
}

/// <summary>A measure of distance. docs/verification.md explains each.</summary>
/// <param name="Name">What JSON and CSV call it.</param>
internal sealed record Measure(string Name)
{
    public static Measure Sigmas { get; } = new("σ");

    public static Measure Digits { get; } = new("digits");

    public static Measure Errors { get; } = new("errors");

    public static Measure Fall { get; } = new("fall");

    public static Measure Power { get; } = new("in the power");

    public static Measure OfBound { get; } = new("of the bound");
}
