using System.Text.RegularExpressions;

namespace PatchMonteCarlo.Tests.EndToEnd;

/// <summary>The program among other programs: locales, h5py and a browser.</summary>
public sealed class OutsideWorldTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Needs(Need.Linux)]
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

    [Needs(Need.H5py)]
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
            Child.Run(scratch.Root, NeedsAttribute.Python!, "-c", Script).Expecting(0).Output
        );
    }

    [Needs(Need.Chromium)]
    public void TheReportDrawsOfflineInChromiumWideAndNarrow()
    {
        Child.Patchmc(scratch.Root, "verify --level exact --only f --out report").Expecting(0);
        Assert.DoesNotMatch(
            @"<script|<link|url\([^#]|src=|href=""(?!#|https://arxiv.org/abs/)",
            File.ReadAllText(scratch["report/report.html"])
        );

        // The page under test stands untouched in a frame, which this one measures.
        scratch.Write(
            "probe.html",
            """
            <iframe src="report/report.html" onload="const found = [1200, 380].map(width => {
                this.width = width;
                const page = this.contentDocument, plots = [...page.querySelectorAll('figure svg')];
                const drawn = plots.filter(p => p.getBoundingClientRect().width > 300 && p.getBBox().height > 300);
                const marks = [...page.querySelectorAll('.card .right')].map(f => f.querySelector('.changed'));
                const links = [...page.links].filter(a => a.getAttribute('href')[0] == '#');
                const dead = links.filter(a => !page.getElementById(a.getAttribute('href').slice(1)));
                return [drawn.length, marks.filter(m => m.getBoundingClientRect().width > 5).length, dead.join(),
                        page.documentElement.scrollWidth <= width].join('|');
            }); document.title = found.join(';')"></iframe>
            """
        );
        string[] flags =
        [
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--allow-file-access-from-files",
            $"--user-data-dir={scratch["profile"]}",
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
        ];
        string page = Child
            .Run(
                scratch.Root,
                [NeedsAttribute.Chromium!, .. flags, "--dump-dom", new Uri(scratch["probe.html"]).AbsoluteUri]
            )
            .Expecting(0)
            .Output;

        // The paper's five figures, a marked change in each of twelve findings, no dead link, and nothing too wide.
        const string Seen = "5|12||true";
        Assert.Equal($"{Seen};{Seen}", Regex.Match(page, "<title>(.*)</title>").Groups[1].Value);
    }
}
