using System.Collections.Concurrent;
using PatchMonteCarlo.Kinetic;

namespace PatchMonteCarlo.Display.Naming;

/// <summary>The kinetic terms as commands, files and tables give them: by a name, or by a typed detour.</summary>
internal static class TermNames
{
    /// <summary>What stands for the name of a typed term in files and captions.</summary>
    public const string Typed = "typed";

    // A typed term keeps its checks and its wall, and every row of a table or header of a run names it anew.
    private static readonly ConcurrentDictionary<string, TermSpec> Parsed = [];

    /// <summary>Those that have a name.</summary>
    public static IReadOnlyList<TermSpec> Terms { get; } =
    [TermSpec.Naive, TermSpec.Geodesic, TermSpec.Improved, TermSpec.Mirror];

    public static IReadOnlyList<string> All { get; } = [.. Terms.Select(term => term.Name)];

    /// <summary>The term of a name, a wall and a detour. Each is null if it was not given.</summary>
    public static TermSpec Parse(string? kinetic, double? b, string? detour = null)
    {
        TermSpec term = detour is null ? Named(kinetic ?? TermSpec.Improved.Name) : OfDetour(kinetic, detour);
        if (term.IsImproved)
        {
            return TermSpec.ImprovedWith(b ?? term.B);
        }

        if (b is not (null or 0))
        {
            throw new InputException(
                nameof(b),
                $"must be 0 or left out with the {term.Name} term, which selects its own wall"
            );
        }

        return term;
    }

    private static TermSpec Named(string kinetic) =>
        kinetic == Typed
            ? throw new InputException(Settings.Detour, "must be given for a typed term")
            : Terms.Single(known => known.Name == Require.OneOf(kinetic, All, nameof(kinetic)));

    private static TermSpec OfDetour(string? kinetic, string detour) =>
        kinetic is null or Typed
            ? Parsed.GetOrAdd(detour, TermSpec.Typed)
            : throw new InputException("detour", $"defines a kinetic term by itself, so {kinetic} must be left out");
}
