using PatchMonteCarlo.Tables;
using PatchMonteCarlo.Tables.Labels;

namespace PatchMonteCarlo.Tests.Tables;

/// <summary>A file or an assumption that cannot be used is refused, with its cause.</summary>
public class RefusalTests
{
    private const string Csv = "state,KvB\ne,0.4";

    [Theory]
    [InlineData("f.tex", "Only words.", "claims holds no table")]
    [InlineData("f.html", "<p>Only words.", "claims holds no table")]
    [InlineData("f.csv", "Only words.", "claims must hold a table with headings such as g, state and value")]
    [InlineData("f.json", "state,value\ne,0.4", "must be the JSON of simulate, analyze or spectrum")]
    [InlineData("f.txt", """{"masses": {}}""", "or a list of records: ")]
    [InlineData("f.json", "[1, 2]", "or a list of records: ")]
    public void AFileWithoutATableSaysWhatItShouldHold(string name, string text, string cause) =>
        Assert.Contains(cause, Refusal(() => new TableFile(name, text, Assuming())));

    [Theory]
    [InlineData("f.csv", "state,value\n", "x", 5001, "line 2: a line may hold at most 5000 characters")]
    [InlineData("f.csv", "", ";", 1_000_001, "may hold at most 1000000 cells")]
    [InlineData("f.json", "", ",", 1_000_001, "may hold at most 1000000 cells")]
    [InlineData("f.md", "", "|", 250_001, "may hold at most 250000 cells")]
    [InlineData("f.html", "", "<", 250_001, "may hold at most 250000 cells")]
    [InlineData("f.html", "<table><tr>", "<td>1", 201, "line 1: a table may have at most 200 columns")]
    [InlineData("f.tex", @"\begin{tabular}{l} 1", "&1", 200, "line 1: a table may have at most 200 columns")]
    [InlineData("f.html", "", "<b>", 300, "nests too many elements")]
    [InlineData("f.md", "", ">", 20_000, "cannot be read as Markdown")]
    [InlineData("f.tex", "", " ", (8 << 20) + 1, "must hold at most 8 MiB")]
    public void WhatIsTooLargeIsRefused(string name, string start, string piece, int times, string cause)
    {
        string text = start + string.Concat(Enumerable.Repeat(piece, times));
        Assert.Contains(cause, Refusal(() => new TableFile(name, text, Assuming())));
    }

    [Fact]
    public void TooManyNumbersAreRefusedAtTheFirstThatIsTooMany()
    {
        string row = string.Join(',', Enumerable.Repeat('1', 10));
        string text = string.Join('\n', ["e1,e2,e3,A1+,E+,T2+,B2+,A1-,A1-e3,E0", .. Enumerable.Repeat(row, 2501)]);
        Assert.EndsWith("line 2502: a file may hold at most 25000 numbers", Refusal(() => Read(text)));
    }

    [Theory]
    [InlineData("must be NAME=VALUE, such as kinetic=naive; got 'naive'", "naive")]
    [InlineData("must give kinetic a value that it can have, one of", "kinetic=best")]
    [InlineData("or give a label a meaning such as mass, note or E+; got 'KvB=best'", "KvB=best")]
    [InlineData("got 'KvB='", "KvB=")]
    [InlineData("must name one of model, ", "KvB=best")]
    [InlineData("must name one of model, ", "KvB=mass", "Other=mass")]
    [InlineData("must give each name one value; got 'step=0.1'", "KvB=mass", "step=0.1", "a=0.2")]
    public void AnAssumptionThatCannotBeUsedSaysWhy(string cause, params string[] assumed) =>
        Assert.Contains(cause, Refusal(() => Read(Csv, assumed)));

    [Fact]
    public void ATableThatTheFileLacksIsRefused()
    {
        Assert.Equal("table must be from 1 to 1 for this file; got 2", Refusal(() => With(new([], [2], [], []))));
        Section stray = new("t:other", "the section", [], Skip: true);
        Assert.Equal(
            @"the section must name a table of the file, by its \label or its number",
            Refusal(() => With(new([], null, [], [stray])))
        );
    }

    [Fact]
    public void ASectionSpeaksOfItsOwnTableAndSkippingBeatsPicking()
    {
        string table = Tabular(@"state & KvB \\ e & 0.4");
        string text = $@"\begin{{table}}{table}\label{{t}}\end{{table}}{table}";
        Section second = new("2", "form", [Assumption.Parse("KvB=mass")], Skip: null);
        Section[] first = [new("1", "form", [], Skip: false), new("t", "form", [], Skip: true)];
        TableFile file = new("f.tex", text, new([], null, [], [second, .. first]));
        Assert.Equal(["you left it out", null], file.Tables.Select(one => one.PassedOver));
        Assert.Equal(["toy/improved/step=0 e 0.4"], Judged(file));
    }

    private static TableFile With(Form form) => new("f.csv", Csv, form);

    private static string Refusal(Func<TableFile> read) => Assert.Throws<InputException>(read).Message;
}
