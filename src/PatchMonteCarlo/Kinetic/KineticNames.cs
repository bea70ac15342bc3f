namespace PatchMonteCarlo.Kinetic;

/// <summary>The three kinetic terms under the names that commands and files use.</summary>
internal static class KineticNames
{
    public const string Naive = "naive";
    public const string Geodesic = "geodesic";
    public const string Improved = "improved";

    public static IReadOnlyList<string> All { get; } = [Naive, Geodesic, Improved];

    /// <summary>Refuses what <see cref="Create"/> would, without the cost of the improved term's modes.</summary>
    public static void Check(string kinetic, double step, double b)
    {
        if (kinetic == Improved)
        {
            ImprovedKinetic.CheckedStep(step, b);
        }
        else
        {
            Create(kinetic, step, b);
        }
    }

    public static KineticTerm Create(string kinetic, double step, double b) =>
        kinetic switch
        {
            Improved => new ImprovedKinetic(step, b),
            Naive or Geodesic when b != 0 => throw new InputException(
                nameof(b),
                $"must be 0 or left out with the {kinetic} term, which selects its own wall"
            ),
            Naive => new NaiveKinetic(step),
            Geodesic => new GeodesicKinetic(step),
            _ => throw new InputException(nameof(kinetic), $"must be one of {string.Join(", ", All)}; got {kinetic}"),
        };
}
