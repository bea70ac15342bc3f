using PatchMonteCarlo.Claims.Judging;

namespace PatchMonteCarlo.Tests.Claims;

/// <summary>A comparison says that nothing has moved only if it has compared everything.</summary>
public class BaselineOutcomeTests
{
    private const string Partial = "Only 2 of 8 claims were compared: the baseline lacks the rest.";

    [Theory]
    [InlineData(8, false, "Nothing has moved since the baseline.")]
    [InlineData(8, true, "a has gone")]
    [InlineData(2, false, $"{Partial} Of those compared, none has moved.")]
    [InlineData(2, true, "a has gone", Partial)]
    public void ItSaysWhatHasMovedAndThenHowMuchWasCompared(int compared, bool hasMoved, params string[] lines)
    {
        Movement[] moved = hasMoved ? [new("a", Movement.Whole, Before: "a", Now: null)] : [];
        Assert.Equal(lines, new BaselineOutcome(moved, compared, Claims: 8).Lines);
    }
}
