namespace PatchMonteCarlo.Tests.EndToEnd;

/// <summary>The program among other programs: locales and h5py.</summary>
public sealed class OutsideWorldTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [ThoroughFact]
    public void TheLocaleAndTheVectorUnitChangeNothing()
    {
        string Under(string setting)
        {
            using ScratchFolder own = new();
            string Run(string line) =>
                Child.Run(own.Root, ["env", setting, .. Child.Built("patchmc", line)]).Expecting(0).Output;
            string table = Run(
                "simulate toy --kinetic naive --step 0.15 --replicas 1 --sweeps 6 --warmup 4 --out run --format csv"
            );
            Run("export run --matrices --pyerrors all.json");
            return table + File.ReadAllText(own["all.json"]);
        }

        string plain = Under("LC_ALL=C");
        Assert.Contains("toy,naive,,0.15,0,A1,", plain);
        Assert.Equal(plain, Under("LC_ALL=de_DE.UTF-8"));
        Assert.Equal(plain, Under("DOTNET_EnableAVX512=0"));
        Assert.Equal(plain, Under("DOTNET_EnableAVX2=0"));
        Assert.Equal(plain, Under("DOTNET_EnableHWIntrinsic=0"));
    }

    [ThoroughFact]
    public void H5pyReadsAStoredRun()
    {
        Child
            .Patchmc(
                scratch.Root,
                "simulate su2 --g 1.5 --kinetic naive --step 0.5 --sweeps 7 --warmup 0 --seed 42 --replicas 1 --out run"
            )
            .Expecting(0);
        const string Script = """
            import h5py
            f = h5py.File("run/replica-0.h5")
            a = f.attrs
            print(a["formatVersion"], a["seed"], a["g"], a["gamma1"], "programVersion" in a,
                  f["means/A1+"].shape, f["means/A1+"][3, 5, 0], round(f["means/histogram"][6].sum(), 9))
            """;
        Assert.Equal(
            "3 42 1.5 -0.30104661 True (7, 6, 171) 1.0 1.0\n",
            Child.Run(scratch.Root, Programs.PythonWithH5py, "-c", Script).Expecting(0).Output
        );
    }
}
