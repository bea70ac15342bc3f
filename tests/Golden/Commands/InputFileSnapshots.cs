namespace PatchMonteCarlo.Tests.Golden;

/// <summary>How a faulty claims file or run file is refused.</summary>
public sealed class InputFileSnapshots : IDisposable
{
    private const string RunFile =
        "# ± a comment\nmodel = \"toy\"\nkinetic = \"naive\"\nstep = 0.5\nsweeps = 1_0\nslices = 12\n";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public Task FaultsOfAClaimsFileNameTheirLine()
    {
        const string Header = "model,kinetic,g,step,state,value,error\n";
        string[] files =
        [
            "",
            "state,height\ne,1",
            Header,
            "state,value,value\ne,1,1",
            "state,value,stpe\ne,1,1",
            "state,value,dt\ne,1,1",
            Header + "\nsu2,,1.4,0,a1-,5.4",
            Header + "su2,,1.4,0,<b>,5.4",
            Header + "su2,,0.4,0,e1,1",
            Header + "su2,,,0,e1,1",
            Header + "su3,,1.4,0,e1,1",
            Header + "toy,naive,,,e,0.4",
            Header + "toy,best,,1,e,0.4",
            Header + "toy,,,-1,e,0.4",
            Header + "toy,,,0,e,0,375",
            Header + "toy,,,0,e,0.375,0,001",
            Header + "toy,,,0,e,Inf",
            Header + "toy,,,0,e,",
            Header + "toy,,,0,e,0.37(1),0.2",
            Header + "toy,,,0,e,0.37,-1",
            "state,value\n" + string.Concat(Enumerable.Repeat("e,0.375\n", 25_001)),
            "PK\u0003\u0004\0\0xlsx and so on",
            new string('x', 5001),
            new string('x', (8 << 20) + 1),
        ];
        return Verify(
            string.Join(
                '\n',
                files.Select(text =>
                    scratch.Scrubbed(Tool.Refusal("verify --claims", scratch.Write("claims.csv", text)))
                )
            )
        );
    }

    [UnixFact(@"one of the faults is the path C:\runs, which Windows takes")]
    public Task FaultsOfARunFileNameTheirLine()
    {
        string[] endings =
        [
            "sweps = 5",
            "max_time = 5",
            "b = 0,5",
            "b = 1",
            "step = 0.6",
            "seed = true",
            "seed = [1, 2]",
            "threads = 0",
            "[run]\nseed = 1",
            "run.seed = 1",
            "sampler = fast",
            "sampler = “fast”",
            "g = 2",
            "out = \"\"",
            @"out = ""C:\runs\toy""",
            @"out = ""C:\data""",
            @"out = 'C:\runs'",
            "out = '~other/runs'",
            "out = '$(pwd)/runs'",
            "out = '$PATCHMC_NOT_SET/runs'",
            "seed = 0xFFFFFFFFFFFFFFFF",
            "seed = 18446744073709551615",
            "b = " + new string('[', 100),
            "b = " + new string('[', 5000),
            new string('#', 70_000),
        ];
        string[] files =
        [
            .. endings.Select(ending => RunFile + ending),
            "model = \"toy\"\nstep = [0.3, 0.3]",
            "model = \"toy\"\nstep = [0.3, 7]",
            "step = 1",
            "",
        ];
        return Verify(
            string.Join(
                '\n',
                files.Select(text =>
                    scratch.Scrubbed(Tool.Refusal("simulate --config", scratch.Write("run.toml", text)))
                )
            )
        );
    }
}
