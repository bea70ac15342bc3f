namespace PatchMonteCarlo.Tests.EndToEnd;

/// <summary>The tables of <c>--format latex</c>, through pdfLaTeX and then through <c>verify --claims</c>.</summary>
public class TypesettingOurTables
{
    public static TheoryData<string, int, string> Calls => LatexCalls.All;

    [ThoroughTheory]
    [MemberData(nameof(Calls))]
    public void EachCompilesAndIsConfirmed(string line, int numbers, string last)
    {
        using ScratchFolder scratch = new();
        Compile(scratch, line);
        string verdict = Child.Patchmc(scratch.Root, "verify --claims paper.tex --all").Expecting(0).Output;
        Assert.Contains(FormattableString.Invariant($"{numbers} claims: {numbers} confirmed"), verdict);
        Assert.Contains(last, verdict);
    }

    [ThoroughFact]
    public void SoDoTheTallestPowerAndAVeryLongFormula()
    {
        using ScratchFolder scratch = new();
        Compile(scratch, $"spectrum toy --potential r{string.Concat(Enumerable.Repeat("^1", 100))}");
        Compile(scratch, $"spectrum toy --potential r{string.Concat(Enumerable.Repeat("*1", 498))}");
        Child.Patchmc(scratch.Root, "verify --claims paper.tex").Expecting(0);
    }

    private static void Compile(ScratchFolder scratch, string line)
    {
        string table = Child.Patchmc(scratch.Root, $"{line} --format latex").Expecting(0).Output;
        scratch.Write("paper.tex", LatexCalls.Paper(table));
        Child.Run(scratch.Root, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex").Expecting(0);
    }
}
