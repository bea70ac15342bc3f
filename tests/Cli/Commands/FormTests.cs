using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace PatchMonteCarlo.Tests.Cli;

/// <summary>A whole paper in two commands and one form. The naive term's mass at the step 0.1 is Table 2's.</summary>
public sealed class FormTests : IDisposable
{
    private const string Main = """
        \documentclass{article}\newcommand{\odd}{m_{\rm odd}}
        \begin{document} We find $0.50(1)$.
        \begin{table}\caption{The "runs".}\begin{tabular}{ll} Set & $N_t$ \\ B1 & 64 \end{tabular}\end{table}
        \input{masses}
        \iffinal \begin{tabular}{ll} state & mass \\ A1 & 1.5(1) \end{tabular} \fi
        \end{document}
        """;

    private const string Masses = """
        \begin{table}\caption{With the old action.}\label{tab:m}
        \begin{tabular}{lll} Set & $\odd$ & $m_1$ \\
        B1 & 0.4391(2) & 0.2398(2) \\
        cont. & 0.3750(2) & -- \end{tabular}\end{table}
        """;

    private const string Filled = """
        defaults = "paper"
        kinetic = "improved"
        step = 0.3

        [table."tab:m"]
        m_odd = "e"
        B1 = "a = 0.1, naive"

        [table.1]
        skip = true

        [table.3]
        skip = true
        """;

    private readonly ScratchFolder scratch = new();

    public FormTests() => scratch.Write("masses.tex", Masses);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void TheDraftHasEachTableAndAllThatIsOpenAndIsNeverOverwritten()
    {
        Assert.Equal(0, Verify("--draft", scratch["form.toml"]).Status);
        string draft = File.ReadAllText(scratch["form.toml"]);
        Assert.Contains("## Table 2, masses.tex, line 2: With the old action.\n[table.\"tab:m\"]\n", draft);
        Assert.All(["defaults", "m_odd", "B1", "kinetic", "N_t"], key => Assert.Contains($"\n# {key} = ", draft));

        // As it is written it answers nothing, and with its examples it answers all.
        Assert.Equal(2, Verify("--assumptions", scratch["form.toml"]).Status);
        string pasted = Regex.Replace(draft, "(?m)^# (?!skip)", "") + "skip = false";
        JsonNode json = With(pasted).Json;
        Assert.All(json["tables"]!.AsArray(), table => Assert.Empty(table!["notJudged"]!.AsArray()));

        Assert.Contains("never overwritten", Verify("--draft", scratch["form.toml"]).Errors);
        Assert.Equal(draft, File.ReadAllText(scratch["form.toml"]));
    }

    [Fact]
    public void AFilledFormJudgesThePaper()
    {
        Tool call = With(Filled);
        Assert.Equal(0, call.Status);
        Assert.Equal(
            [
                "masses.tex 3 toy/naive/step=0.1/e",
                "masses.tex 3 toy/naive/step=0.1/p",
                "masses.tex 4 toy/improved/step=0/e",
            ],
            call.Json["claims"]!.AsArray().Select(claim => $"{claim!["file"]} {claim["line"]} {$"{claim["id"]}"[11..]}")
        );
        JsonNode inText = Assert.Single(call.Json["notChecked"]!.AsArray())!;
        Assert.Equal("main.tex 2 0.50(1)", $"{inText["file"]} {inText["line"]} {inText["printed"]}");
    }

    [Fact]
    public void TheCaptionAndTheProblemStandAboveTheVerdicts() =>
        Assert.Matches(
            @"Table 2, .*With the old action.\n  solved for model = toy; potential = none; step = 0.1, 0; "
                + @"kinetic = naive, improved; b = 0\n(  .*\n)+claim .*\n.*confirmed",
            Verify("--assumptions", scratch.Write("filled.toml", Filled)).Output
        );

    [Theory]
    [InlineData("[table.3]\nskip = true", "", 2)]
    [InlineData("[table.3]\nskip = true", "[table.3]\nskip = false", 1)]
    [InlineData("[table.1]\nskip = true", "", 2)]
    public void EachTableMustBeJudgedOrLeftOut(string part, string replacement, int status) =>
        Assert.Equal(status, With(Filled.Replace(part, replacement)).Status);

    [Theory]
    [InlineData("table.1]", "table.9]", "[table.9] must name a table")]
    [InlineData("tab:m", "tab:n", "[table.tab:n] must name a table")]
    [InlineData("kinetic =", "kinetc =", "got 'kinetc=improved'")]
    [InlineData("m_odd =", "N_t =", "got 'N_t=e'")]
    [InlineData("\"e\"", "\"odd\"", "give a label a meaning")]
    [InlineData("step = 0.3", "step = 0,3", "key = value")]
    [InlineData("step = 0.3", "skip = true", "must be a number or a text")]
    [InlineData("m_odd =", "step = 0.2\nm_odd =", "contradicts the table on masses.tex, line 3")]
    public void AKeyOrATableThatMatchesNothingIsAnError(string part, string replacement, string cause)
    {
        Tool call = With(Filled.Replace(part, replacement));
        Assert.Equal((2, ""), (call.Status, call.Output));
        Assert.Contains(cause, call.Errors);
    }

    [Fact]
    public void AMissingInputIsNamedThoughAllElseIsJudged()
    {
        scratch.Write("masses.tex", Masses + @"\input{lost}");
        Tool call = With(Filled);
        Assert.Equal((2, 3), (call.Status, call.Json["claims"]!.AsArray().Count));
        Assert.Contains(@"masses.tex, line 4: \input{lost} is missing", call.Errors);
    }

    private Tool With(string form) => Verify("--format json --assumptions", scratch.Write("filled.toml", form));

    private Tool Verify(string flags, string path) =>
        Tool.Run($"verify {flags}", path, "--claims", scratch.Write("main.tex", Main));
}
