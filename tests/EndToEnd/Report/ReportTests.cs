namespace PatchMonteCarlo.Tests.EndToEnd;

/// <summary>The reports in a browser and in a validator. Each check must also find a planted fault.</summary>
public sealed class ReportTests(Reports reports) : IClassFixture<Reports>
{
    private const string Six = "<mn>6</mn>";

    // The name that probe.js gives a fault, and how it is planted.
    private static readonly (string Fault, string Sound, string Faulty)[] Planted =
    [
        ("clipped equation", "</style>", ".display { flex-wrap: nowrap }</style>"),
        ("short sign", "</style>", ".root { background: none }</style>"),
        ("needless mark", Six, $"<mrow class=\"changed\">{Six}</mrow>"),
        ("missing mark", "<mrow class=\"changed\"><mrow><mi>b</mi></mrow></mrow>", "<mi>b</mi>"),
        ("dead link", "id=\"glossary\"", "id=\"words\""),
        ("cut table", "</style>", ".paper { width: 2000px }</style>"),
        ("half hidden number", "scroll-snap-type: x mandatory;", ""),
        ("lost headings", "</style>", ".claims th { position: static }</style>"),
        ("broken number", "</style>", ".numbers td { display: block; width: 2em; white-space: normal }</style>"),
        ("plot that is not drawn or has no caption", "figcaption>", "p>"),
        ("wide page", "</style>", "h1 { width: 400px }</style>"),
        ("contents out of reach", "</style>", ".bar { position: static }</style>"),
    ];

    [ThoroughFact]
    public void AWholeRunPrintsWhatTheReadmeShows()
    {
        string output = reports.QuickOutput;
        Assert.Empty(WholeRun.VerdictInTheReadme().Except(WholeRun.OneScreen(output)));

        // Our own run stands in the column of what is claimed, and is held against the same exact value.
        Assert.Matches(
            @"a=0.6/e1 +paper +confirmed +0.2270\(3\) +(\S+) .*\n\S+/simulated +ours +confirmed +\S+ +\1 ",
            output
        );
        string report = File.ReadAllText(reports.Quick);
        WholeRun.EachCellIsALink(report);

        // No check of ours may pass for a simulation of the paper's.
        Assert.Contains("we checked 94 masses (12 for Table 2, 4 for Table 3, 78 for Table 4).", report);
    }

    [ThoroughFact]
    public void EachReportReadsRightWithoutAMathsFont() => EachReadsRight(hasMathsFont: false);

    [ThoroughFact]
    public void EachReportReadsRightWithAMathsFont() => EachReadsRight(hasMathsFont: true);

    [ThoroughFact]
    public void TheProbeFindsEachPlantedFault()
    {
        string[] pages = [.. Planted.Select(plant => reports.Spoilt(plant.Fault, plant.Sound, plant.Faulty))];
        Dictionary<string, Drawn> seen = Browser.Draw(pages, hideMathsFonts: true);
        foreach (var (plant, page) in Planted.Zip(pages))
        {
            Assert.Contains(seen[page].Faults, fault => fault.StartsWith(plant.Fault, StringComparison.Ordinal));
        }
    }

    [ThoroughFact]
    public void EachReportIsValidHtmlAndLoadsNothing()
    {
        string spoilt = reports.Spoilt("invalid", "<text ", "<text dominant-baseline=\"baseline\" ");
        string[] command = ["java", "-jar", Programs.Validator, "--errors-only", .. reports.All, spoilt];
        string[] errors = Child.Run(".", command).Expecting(1).Errors.Split('\n');
        Assert.Contains(errors, error => error.Contains(spoilt) && error.Contains("dominant-baseline"));
        string[] real = [.. errors.Where(line => line.Contains(": error") && !line.Contains(spoilt))];
        Assert.True(real.Length == 0, string.Join('\n', real));
        Assert.All(reports.All, page => Assert.DoesNotMatch(@"<script|<link|url\([^#]|src=", File.ReadAllText(page)));
    }

    private void EachReadsRight(bool hasMathsFont)
    {
        Dictionary<string, Drawn> seen = Browser.Draw(reports.All, hideMathsFonts: !hasMathsFont);
        string[] faults = [.. reports.All.SelectMany(page => seen[page].Faults.Select(fault => $"{page}: {fault}"))];
        Assert.True(faults.Length == 0, string.Join('\n', faults));

        // The probe saw the fonts that it was meant to, and had something to look at.
        Assert.All(seen.Values, page => Assert.Equal(hasMathsFont, page.HasMathsFont));
        Assert.All(reports.All.Except([reports.OfManuscript]), page => Assert.NotEqual(0, seen[page].Formulas));
        Assert.NotEqual(0, seen[reports.Quick].Cards);
    }
}
