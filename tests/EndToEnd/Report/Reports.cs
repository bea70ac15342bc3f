using PatchMonteCarlo.Claims;
using PatchMonteCarlo.Claims.Checks;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Claims.Report;

namespace PatchMonteCarlo.Tests.EndToEnd;

/// <summary>One report of each kind. Each is written once, when a test first asks for it.</summary>
public sealed class Reports : IDisposable
{
    private const string FailedPage = "failed.html";
    private const string Assumed = "--assume defaults=paper";

    private const string Manuscript = """
        \begin{table}
        \caption{Masses of the toy model, of which the last is wrong.}
        \begin{tabular}{llllll}
        model & kinetic & step & potential & state & value \\
        toy & naive & 0.1 & & e & 0.439069 \\
        toy & improved & 0 & 0.5*r^2+0.25*exp(-r^2/2)*cos(2*r)+0.125*exp(-r^2/4)*cos(3*r) & p & 1.0(9) \\
        toy & improved & 0 & & no-state & 0.5 \\
        toy & improved & 0 & & e & 0.4750(2) \\
        \end{tabular}
        \end{table}
        \begin{tabular}{ll} $a$ & sweeps \\ 0.6 & 2000 \end{tabular}
        """;

    private readonly ScratchFolder scratch = new();
    private readonly Dictionary<string, string> printed = [];

    public string Quick => Verify("quick", "--all", status: 0);

    /// <summary>What the run that wrote <see cref="Quick"/> printed.</summary>
    public string QuickOutput => printed[Quick];

    public string Exact => Verify("exact", "--level exact --only formula/1 --only table3", status: 0);

    /// <summary>The whole takes minutes. This part has a proof, and a claim of that level alone.</summary>
    public string Full => Verify("full", "--level full --only table3/p/exact --only text/corrected/wall", status: 0);

    public string OfManuscript => Verify("own", $"{Assumed} --claims {scratch.Write("paper.tex", Manuscript)}", 1);

    /// <summary>The whole paper, with a wrong number and a wrong equation, and against a baseline.</summary>
    public string Failed => File.Exists(scratch[FailedPage]) ? scratch[FailedPage] : WriteFailed();

    public string[] All => [Quick, Exact, Full, OfManuscript, Failed];

    public void Dispose() => scratch.Dispose();

    /// <summary>A copy of a small report, with a fault planted in it.</summary>
    public string Spoilt(string name, string sound, string faulty)
    {
        string page = File.ReadAllText(Exact);
        Assert.Contains(sound, page);
        return scratch.Write($"{name}.html", page.Replace(sound, faulty));
    }

    private string Verify(string folder, string flags, int status)
    {
        string page = scratch[$"{folder}/report.html"];
        if (!printed.ContainsKey(page))
        {
            printed[page] = Child.Patchmc(scratch.Root, $"verify {flags} --out {folder}").Expecting(status).Output;
        }

        return page;
    }

    // No flag can make a claim of the paper fail, so this run has reference data of its own.
    private string WriteFailed()
    {
        ReferenceData data = new(name =>
            ReferenceData.Resource(name).Replace("0.9985(15)", "0.9185(15)").Replace("E_a = 1/2 +", "E_a = 1/2 -")
        );
        var run = Verification.Run(Verification.OfPaper(data, Level.Exact, seed: 1), "", (_, _) => { });
        Assert.Equal(2, run.Count(Verdict.Failed));

        Movement moved = new("table4/g=1.4/a=0.15/A1-e3/simulated", "value", 43.0 / 7, 19.0 / 3, 0.01);
        HtmlReport report = new(run, new("patchmc verify", "exact", 1, new([moved], Compared: 2, run.Claims.Count)));
        return scratch.Write(FailedPage, report.Page([.. new ReportFigures(run).Figures()]));
    }
}
