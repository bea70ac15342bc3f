using PatchMonteCarlo.Claims;
using PatchMonteCarlo.Claims.Checks;
using PatchMonteCarlo.Claims.Reference;

namespace PatchMonteCarlo.Tests.Shared;

/// <summary>The checks that need no simulation. Their evidence is computed once for all the tests of a suite.</summary>
internal static class ThePaper
{
    public static Checklist List { get; } = Verification.OfPaper(ReferenceData.Embedded, Level.Exact, 1);
}
