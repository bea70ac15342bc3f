namespace PatchMonteCarlo.Claims.Reference;

/// <summary>An equation of the paper in both its forms, with the changes that lead from one to the other.</summary>
/// <param name="Printed">As the paper has it.</param>
/// <param name="Corrected">As it should be; the same if it has no erratum.</param>
/// <param name="Changes">Those of all its errata.</param>
internal sealed record PrintedEquation(string Printed, string Corrected, IReadOnlyList<Change> Changes)
{
    /// <summary>
    /// Whether the forms differ in the recorded changes, and nowhere else. A printed form is only tested for being
    /// false, so without this it could drift from the paper unnoticed.
    /// </summary>
    public bool IsConsistent =>
        Changes.All(one => Printed.Split(one.Printed).Length == 2 && Corrected.Split(one.Corrected).Length == 2)
        && With(Changes) == Corrected;

    /// <summary>The printed form with some of the changes made.</summary>
    public string With(IEnumerable<Change> changes) =>
        changes.Aggregate(Printed, (text, change) => text.Replace(change.Printed, change.Corrected));
}
