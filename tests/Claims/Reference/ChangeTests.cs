using PatchMonteCarlo.Claims.Reference;

namespace PatchMonteCarlo.Tests.Claims;

public class ChangeTests
{
    [Theory]
    [InlineData("a + 2*b*c", "a - 2*b*c", "+")]
    [InlineData("+ 2*b*c", "+ 31*b*c", "2")]
    [InlineData("2*b*c", "b", "2*", "*c")]
    [InlineData("b*c", "b*c*d")]
    public void OnlyWhatAChangeRemovesIsMarked(string printed, string corrected, params string[] removed)
    {
        const string Equation = "y = a + 2*b*c - e";
        Assert.Equal(removed, new Change(printed, corrected).RemovedFrom(Equation).Select(range => Equation[range]));
    }
}
