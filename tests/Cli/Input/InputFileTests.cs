using System.Text;

namespace PatchMonteCarlo.Tests.Cli;

/// <summary>Claims files and run files, as people save them.</summary>
public sealed class InputFileTests : IDisposable
{
    private const string Clean =
        "model,kinetic,g,step,b,state,value,error\ntoy,naive,,0.1,,e,0.4390(3),\n"
        + "toy,improved,,0,-0.106103,p,0.268,\nsu2,improved,2.0,0,,A1-e3,9.79,\n";
    private const string RunFile =
        "# ± a comment\nmodel = \"toy\"\nkinetic = \"naive\"\nstep = 0.5\nsweeps = 1_0\nslices = 12\n";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(
        "Model;Kinetic;G;Step;B;State;Value;Error\r\ntoy;naive;;0,1;;e;0,439;0,0003\r\n"
            + "toy;improved;;0;−0,106103;p;2,68e-1;\r\nsu2;improved;2;0;;a1-e3;9,79;\r\n"
    )]
    [InlineData(
        "My \"table\", 1994\n\n value \tSTATE\tb\tstep\tg\tkinetic\tnote\n"
            + "0.4390 ± 0.0003\tm_a\t\t0.1\t\tNaive\tx\n\t\t\n0.268\tm₁\t-0.106103\n# remark\n9.79\tA₁⁻e3\t\t\t2.0\n"
    )]
    [InlineData(
        "sep=,\r,model,kinetic,g,step,b,state,value\r0,toy,naive,,\"0,1\",,ε,\"0,4390(3)\"\r"
            + "1,toy,,,0,-0.106103,p,0.268\r2,SU(2),,2.0,0,,A1-e3,9.79\r"
    )]
    public void OtherLayoutsGiveTheSameClaims(string text) =>
        Assert.Equal(Claims(Clean, new UTF8Encoding()), Claims(text, new UTF8Encoding()));

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-32")]
    public void AByteOrderMarkNamesTheEncoding(string name)
    {
        const string Table = "state,value\nε,0.3750 ± 0.0003\n";
        Encoding encoding = Encoding.GetEncoding(name);
        Assert.Equal(Claims(Table, new UTF8Encoding()), Claims(Table, encoding, marked: true));
        Assert.Equal(
            10,
            (int)
                Tool.Succeed(
                    "simulate --format json --config",
                    Save(RunFile.Replace("\n", "\r\n"), encoding, marked: true)
                ).Json["sweeps"]!
        );
    }

    [Fact]
    public void ACodePageMattersOnlyInACellThatIsRead()
    {
        Tool.Succeed("verify --claims", Save("Résultats\nstate,value,note\ne,0.375,±", Encoding.Latin1, marked: false));
        string file = Save("state,value\ne,0.375 ± 0.001", Encoding.Latin1, marked: false);
        Assert.Matches("line 2: value .* is not UTF-8", Tool.Refusal("verify --claims", file));
    }

    [Fact]
    public void LongNumbersOfARunFileKeepTheirDigits()
    {
        string file = scratch.Write("run.toml", RunFile + "seed = -9007199254740993.0\nwarmup = 3_1");
        var parameters = Tool.Succeed("simulate --format json --config", file).Json["parameters"]!;
        Assert.Equal((-9007199254740993, 31), ((long)parameters["seed"]!, (int)parameters["warmup"]!));
    }

    [Fact]
    public void AWrongNumberFailsAndFlagsOverrideARunFile()
    {
        Assert.Equal(1, Tool.Run("verify --claims", scratch.Write("claims.csv", "state,value\ne,0.385")).Status);
        Assert.Equal(
            4,
            (int)
                Tool.Succeed("simulate --sweeps 4 --format json --config", scratch.Write("run.toml", RunFile)).Json[
                    "sweeps"
                ]!
        );
    }

    [ThoroughFact]
    [Trait(Tier.Name, Tier.Long)]
    public void TheExamplesRun()
    {
        Tool.Succeed("verify --claims", Repository.At("examples/claims.csv"));
        Tool.Succeed("simulate --config", Repository.At("examples/toy-wall.toml"));
        var scan = Tool.Succeed(
            "simulate --sweeps 4 --warmup 2 --format json --out",
            scratch["scan"],
            "--config",
            Repository.At("examples/su2-scan.toml")
        ).Json;
        Assert.Equal(6, scan["runs"]!.AsArray().Count);

        // The overridden coefficients reach both the sampler and the solver.
        var e1 = Tool.Succeed(
            "simulate --sweeps 100 --format json --config",
            Repository.At("examples/su2-classical.toml")
        ).Json["masses"]!["E+"]!;
        var exact = Tool.Succeed(
            "spectrum su2 --g 2 --step 0.6 --tolerance 1e-4 --format json "
                + "--gamma1 0 --gamma2 0 --gamma3 0 --gamma4 0 --gamma5 0 --gamma6 0"
        ).Json["masses"]!["E+"]!;
        Expect.Statistically((double)exact["value"]!, new((double)e1["value"]!, (double)e1["error"]!), "E+");
        Assert.True(Math.Abs((double)exact["value"]! - 2.872039) > 0.1);
    }

    private string Save(string text, Encoding encoding, bool marked)
    {
        File.WriteAllBytes(scratch["file"], [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)]);
        return scratch["file"];
    }

    // All that is said of each claim, but for its place in the file.
    private IEnumerable<string> Claims(string text, Encoding encoding, bool marked = false) =>
        Tool.Succeed("verify --format json --claims", Save(text, encoding, marked)).Json["claims"]!
            .AsArray()
            .Select(claim => string.Join(' ', claim!.AsObject().Where(field => field.Key is not ("line" or "column"))));
}
