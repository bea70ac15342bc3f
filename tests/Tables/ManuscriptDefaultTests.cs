namespace PatchMonteCarlo.Tests.Tables;

/// <summary>A manuscript gets no silent default, and its prose settles nothing.</summary>
public class ManuscriptDefaultTests
{
    private const string Body = @"state & mass \\ A1 & 1.00(2)";
    private const string Bare = $@"\begin{{tabular}}{{ll}} {Body} \end{{tabular}}";
    private const string Piped = "|state|mass|\n|-|-|\n|A1|1.00(2)|\n";
    private const string Html = "<table><tr><th>state<th>mass<tr><td>A1<td>1.00(2)</table>";

    [Theory]
    [InlineData(Bare)]
    [InlineData($@"\documentclass[12pt]{{article}} % a comment{"\n"}\begin{{document}}{Bare}\end{{document}}")]
    [InlineData($@"\begin{{table}}[htb]\centering\vspace{{2pt}}{Bare}\label{{t}}\end{{table}}")]
    [InlineData(Piped)]
    [InlineData(Html)]
    public void ABareTableTakesTheDefaults(string text) =>
        Assert.Equal(["toy/improved/step=0 A1 1.00(2)"], Numbers(text));

    [Theory]
    [InlineData($"Masses. {Bare}")]
    [InlineData($@"\begin{{table}}{Bare}\caption{{The continuum, with the improved term.}}\end{{table}}")]
    [InlineData($@"\section{{At $a=0$}}{Bare}")]
    [InlineData($"{Piped}\nIn the continuum.")]
    [InlineData($"<title>Masses</title>{Html}")]
    public void AnyWordBesideItMakesAManuscript(string text)
    {
        Assert.Contains("step must be stated", Asked(Read(text, "defaults=paper")));
        Assert.Contains("kinetic must be stated", Asked(Read(text, "defaults=paper", "step=0.3")));
        Assert.Contains("defaults=paper", Asked(Read(text, "kinetic=improved", "step=0.3")));
        Assert.Equal(["toy/improved/step=0 A1 1.00(2)"], Numbers(text, "defaults=paper", "step=0"));
        Assert.Equal(["toy/naive/step=0.3 A1 1.00(2)"], Numbers(text, "defaults=paper", "step=0.3", "kinetic=naive"));
    }

    [Fact]
    public void OneThatStatesEverySettingNeedsNoDefaults() =>
        Assert.Single(Numbers(Captioned(@"g & a & z \\ 2 & 0.3 & 3.1(1)"), "kinetic=naive", "hamiltonian=minimal"));

    [Fact]
    public void AStateOfBothModelsNeedsItsModel()
    {
        string text = Captioned(@"a & $E_0$ \\ 0 & 0.38");
        Assert.Contains("model must be stated", Asked(Read(text, "defaults=paper")));
        Assert.Equal(["su2/g=2/improved/step=0 vacuum 0.38"], Numbers(text, "defaults=paper", "g=2"));
        Assert.Equal(
            ["toy/improved/step=0 l=1/symmetric/level=0 0.38"],
            Numbers(text, "defaults=paper", "model=toy", "l=1")
        );
    }

    [Fact]
    public void ATableOfOtherNumbersMustBeLeftOutByTheUser()
    {
        Assert.Contains("no column of masses", Asked(Read(Captioned(@"a & sweeps \\ 0.6 & 2000"))));
        Assert.NotNull(Read(Captioned(@"state & operator \\ scalar & radius")).Tables[0].PassedOver);
    }

    [Theory]
    [InlineData($"One\nand $m = 1.78(9)$, % 2.0(1)\n$1.5 \\pm 0.2$ in 1994 (see (3)).\n{Bare}")]
    [InlineData($"One\nand $m = 1.78(9)$, <!-- 2.0(1) -->\n1.5 ± 0.2 in 1994 (see (3)).\n\n{Piped}")]
    [InlineData($"<p>One\nand m = 1.78(9), <!-- 2.0(1) -->\n1.5 &plusmn; 0.2 in 1994 (see (3)).\n{Html}")]
    public void NumbersWithErrorsInTheTextAreCountedWithTheirLines(string text) =>
        Assert.Equal([2, 3], Read(text).Content.InText.Select(number => number.Place.Line));
}
