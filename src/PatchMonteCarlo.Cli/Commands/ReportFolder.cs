using PatchMonteCarlo.Claims;
using PatchMonteCarlo.Claims.Report;
using PatchMonteCarlo.Runs.Storage;

namespace PatchMonteCarlo.Cli.Commands;

/// <summary>The folder that <c>verify --out</c> fills.</summary>
internal sealed class ReportFolder
{
    private const string Parameter = "out";

    private readonly string folder;
    private readonly IReadOnlyList<string> inputs;

    /// <summary>Makes the folder, so that a fault shows before the work is done.</summary>
    /// <param name="inputs">The files that the run reads, which must not be replaced.</param>
    public ReportFolder(string folder, IReadOnlyList<string> inputs)
    {
        this.folder = folder;
        this.inputs = inputs;
        if (File.Exists(folder))
        {
            throw new InputException(Parameter, $"must be a folder; {folder} is a file");
        }

        Spare([Results, TestReport, Page]);
        Directory.CreateDirectory(folder);
    }

    public string Page => Path.Combine(folder, "report.html");

    private string Results => Path.Combine(folder, "results.json");

    private string TestReport => Path.Combine(folder, "junit.xml");

    public void Write(Verification run, Provenance provenance)
    {
        // Hand back the pages that the simulations kept for each other, or the report would come on top of them.
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

        string PathOf(Figure figure) => Path.Combine(folder, $"{figure.Name}.svg");
        Figure[] figures = run.File is null ? [.. new ReportFigures(run).Figures()] : [];
        Spare(Array.ConvertAll(figures, PathOf));

        string page = run.File is null
            ? new HtmlReport(run, provenance).Page(figures)
            : new OwnReport(run, run.File, provenance).Page();
        UserFile.WriteText(Results, Output.ToText(ResultFiles.Json(run, provenance)));
        UserFile.WriteText(TestReport, JUnit.Of(run, provenance.Baseline?.Moved ?? []));
        UserFile.WriteText(Page, page);
        foreach (Figure figure in figures)
        {
            UserFile.WriteText(PathOf(figure), figure.Chart.ToSvg(figure.Name));
        }
    }

    private void Spare(string[] outputs)
    {
        OutputGuard.Spare(Parameter, outputs, inputs);
        Array.ForEach(outputs, output => OutputGuard.SpareRuns(Parameter, output));
    }
}
