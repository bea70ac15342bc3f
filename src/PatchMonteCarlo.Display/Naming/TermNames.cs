using PatchMonteCarlo.Kinetic;

namespace PatchMonteCarlo.Display.Naming;

/// <summary>The kinetic terms that commands and files can name.</summary>
internal static class TermNames
{
    public static IReadOnlyList<TermSpec> Terms { get; } = [TermSpec.Naive, TermSpec.Geodesic, TermSpec.Improved];

    public static IReadOnlyList<string> All { get; } = [.. Terms.Select(term => term.Name)];

    public static TermSpec Parse(string kinetic, double b)
    {
        TermSpec term =
            Terms.FirstOrDefault(known => known.Name == kinetic)
            ?? throw new InputException(nameof(kinetic), $"must be one of {string.Join(", ", All)}; got {kinetic}");
        if (term.IsImproved)
        {
            return TermSpec.ImprovedWith(b);
        }

        if (b != 0)
        {
            throw new InputException(
                nameof(b),
                $"must be 0 or left out with the {term.Name} term, which selects its own wall"
            );
        }

        return term;
    }
}
