using System.Globalization;
using System.Text.Json.Nodes;

namespace PatchMonteCarlo.Tests.Cli;

/// <summary>What a user gets from <c>--prove</c>.</summary>
public class ProveTests
{
    [Fact]
    public void ALevelHasItsIntervalInEachFormat()
    {
        // The lowest level is 1/8.
        const string Line = "spectrum toy --count 1 --prove";
        string[] ends = ["0.12499999999999999999", "0.12500000000000000001"];
        Assert.Equal(ends, Ends(Tool.Succeed($"{Line} --format json").Json["enclosures"]![0]));
        Assert.EndsWith($",{ends[0]},{ends[1]}\n", Tool.Succeed($"{Line} --format csv").Output);
        Assert.EndsWith($"0      {ends[0]}  {ends[1]}\n", Tool.Succeed(Line).Output);
    }

    [Theory]
    [InlineData("--kinetic naive --step 1", 1, "no proof for levels 1, 2: at a finite step only the lowest level")]
    [InlineData("--kinetic geodesic --step 1", 0, "no proof for levels 0 to 2: at a finite step there is no proof")]
    [InlineData("--kinetic naive --step 1 --potential r", 0, "no proof for levels 0 to 2: at a finite step there")]
    [InlineData("--potential 1/r*sin(r)", 0, "no proof for levels 0 to 2: near r = 0 the potential is not shown to")]
    [InlineData("--potential sqrt(r-1e-40)", 0, "no proof for levels 0 to 2: near r = 0 the potential is not shown")]
    [InlineData("--potential sqrt(-1e-400)", 0, "no proof for levels 0 to 2: at r = 3.14 the potential is not shown")]
    [InlineData("--b 1e6", 2, "no proof for level 0: the energy is too far from 0")]
    public void ALevelWithoutAProofIsNullAndAWarningSaysWhy(string flags, int proved, string warning)
    {
        JsonNode json = Tool.Succeed($"spectrum toy {flags} --prove --format json").Json;
        Assert.Equal(3, json["enclosures"]!.AsArray().Count);
        Assert.Equal(proved, json["enclosures"]!.AsArray().Count(enclosure => enclosure is not null));
        Assert.StartsWith(warning, (string)json["warnings"]!.AsArray()[^1]!);
    }

    [Fact]
    public void AWallMeansMoreDigitsThanADoubleHolds()
    {
        // At b = 1/π the lowest level is 0, and it falls with b at the rate u(π)²/2 = 3/2π. This b is 1e-18 larger.
        const string Line = "spectrum toy --count 1 --prove --format json --b 0.3183098861837906725377675";
        string[] ends = Ends(Tool.Succeed(Line).Json["enclosures"]![0]);
        Assert.All(ends, end => Expect.Close(-1.5e-18 / Math.PI, Repository.Number(end), 2e-20));
    }

    [Fact]
    public void AProvedClaimHasItsIntervalAndTheOthersAreSaidToRestOnEstimates()
    {
        const string Line = "verify --level exact --only table3/A1 --prove";
        JsonArray claims = Tool.Succeed($"{Line} --format json").Json["claims"]!.AsArray();
        JsonNode proved = Assert.Single(claims, claim => claim!["enclosure"] is not null)!;
        Assert.Equal("table3/A1/exact", (string)proved["id"]!);
        Assert.Equal(["0.99999999999999999999", "1.00000000000000000001"], Ends(proved["enclosure"]));

        string text = Tool.Succeed(Line).Output;
        Assert.Contains("confirmed (proved)", text);
        Assert.Contains("1 verdict is proved; the others rest on estimated errors.", text);
        Assert.Contains("The exact value is proved to lie", Tool.Succeed("explain table3/A1/exact").Output);
    }

    [ThoroughFact]
    public void EveryExactNumberOfTheToyModelAndEveryContinuumMassIsProved()
    {
        JsonArray claims = Tool.Succeed("verify --level exact --prove --format json").Json["claims"]!.AsArray();
        var proved = claims
            .Where(claim => claim!["enclosure"] is not null)
            .ToDictionary(claim => (string)claim!["id"]!, claim => Ends(claim!["enclosure"]));

        // The 19 cells of Table 1, 6 of Table 2 and 4 of Table 3, and four constants. Then the two columns of Table 4.
        var isOfSu2 = proved.ToLookup(claim => claim.Key.StartsWith("table4", StringComparison.Ordinal));
        Assert.Equal((19 + 6 + 4 + 4, 25 + 27), (isOfSu2[false].Count(), isOfSu2[true].Count()));
        static decimal Number(string end) => decimal.Parse(end, CultureInfo.InvariantCulture);
        Assert.All(isOfSu2[false], one => Assert.InRange(Number(one.Value[1]) - Number(one.Value[0]), 0, 1e-15m));
        Assert.All(isOfSu2[true], one => Assert.InRange(Number(one.Value[1]) - Number(one.Value[0]), 0, 1e-5m));

        // A separate program with the same theorems has proved these digits.
        Assert.All(proved["table1/step=2.0e-5/E0"], end => Assert.StartsWith("0.0687861567636979", end));
        Assert.All(proved["table1/step=2.0e-5/Ea-1/2"], end => Assert.StartsWith("0.0000010153276029", end));
    }

    private static string[] Ends(JsonNode? enclosure) => [.. enclosure!.AsArray().Select(end => (string)end!)];
}
