using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace PatchMonteCarlo.Tests.Runs;

/// <summary>Several runs, merged over their seeds and extrapolated over their steps.</summary>
public sealed class MergingTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void AnalyzeMergesSeedsExtrapolatesStepsAndRefusesTheRest()
    {
        foreach (
            var (name, flags) in new[]
            {
                ("a", "--step 0.5"),
                ("twin", "--step 0.5"),
                ("b", "--step 0.5 --seed 2"),
                ("coarse", "--step 1"),
                ("wall", "--step 1 --b 1"),
                ("long", "--step 1 --seed 2 --slices 70"),
            }
        )
        {
            Tool.Succeed($"simulate toy --replicas 2 --sweeps 250 {flags} --out", scratch[name]);
        }

        Assert.Equal(
            4,
            (int)Tool.Succeed("analyze --format json", scratch["a"], scratch["b"]).Json["parameters"]!["replicas"]!
        );
        JsonNode limit = Tool.Succeed(
            "analyze --format json --plot",
            scratch["plot.svg"],
            scratch["a"],
            scratch["coarse"]
        ).Json["extrapolated"]!["e"]!;
        Expect.Statistically(0.375, new((double)limit["value"]!, (double)limit["error"]!), "e");
        Assert.Equal(8, XDocument.Load(scratch["plot.svg"]).Root!.Elements().Count());
        Assert.Contains("count twice", Tool.Refusal("analyze", scratch["a"], scratch["twin"]));
        Assert.Contains("count twice", Tool.Refusal("analyze", scratch["a"], scratch["a"]));
        Assert.Contains("cannot be mixed: b 0 against 1", Tool.Refusal("analyze", scratch["a"], scratch["wall"]));
        Assert.Contains(
            "cannot be mixed: slices 64 against 70",
            Tool.Refusal("analyze", scratch["coarse"], scratch["long"])
        );
    }

    [Fact]
    public void AnExtrapolationGivesThePartsOfItsErrorItsFormAndAdvice()
    {
        const string Scan = "simulate toy --kinetic naive --replicas 2 --sweeps 300 --format json --step";
        JsonNode two = Tool.Succeed($"{Scan} 0.2:0.4:0.2").Json;
        JsonNode three = Tool.Succeed($"{Scan} 0.2:0.6:0.2").Json;
        Assert.Contains("add a third", (string?)two["extrapolations"]![0]!["advice"]);
        Assert.Null(three["extrapolations"]![0]!["advice"]);

        JsonNode e = three["extrapolated"]!["e"]!;
        Assert.Equal("m0 + c1 a^0.5 + c2 a^1 + c3 a^1.5 + c4 a^2", (string?)e["form"]);
        Assert.InRange((double)e["pValue"]!, Expect.FalseAlarm, 1);
        Expect.Relative(
            double.Hypot((double)e["statisticalError"]!, (double)e["systematicError"]!),
            (double)e["error"]!,
            Tolerance.Rounding
        );

        // The flux mass of the wall b = 1/(2π).
        Expect.Statistically(0.4311759205, new((double)e["value"]!, (double)e["error"]!), "e");
    }
}
