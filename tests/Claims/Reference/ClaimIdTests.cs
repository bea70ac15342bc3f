using PatchMonteCarlo.Claims.Reference;

namespace PatchMonteCarlo.Tests.Claims;

public class ClaimIdTests
{
    [Fact]
    public void IdsNameTheirPlaceAndGroup()
    {
        ClaimId[] ids =
        [
            ClaimId.Table(4, "a").Below("b"),
            ClaimId.Formula(12, "a"),
            ClaimId.Figure(2, "a"),
            ClaimId.Text("a"),
        ];
        Assert.Equal(
            ["table4 table4/a/b", "formula formula/12/a", "figure figure/2/a", "text text/a"],
            ids.Select(id => $"{id.Group} {id.Value}")
        );
        Assert.True(ClaimId.Begins("table4/a", ["text", "table"]));
        Assert.False(ClaimId.Begins("table4/a", ["text", "a"]));
    }
}
