using System.Text.RegularExpressions;
using System.Xml.Linq;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Claims.Typesetting;

namespace PatchMonteCarlo.Tests.Claims;

/// <summary>From an equation's text to TeX, and from TeX to a browser and a terminal.</summary>
[Trait(Tier.Name, Tier.Long)]
public class TypesettingTests
{
    [Theory]
    [InlineData("x = a*b/c*d/(e + f)*g", @"x = \frac{a b}{c} \frac{d}{e + f} g")]
    [InlineData("x = a/b/c", @"x = \frac{a}{b} \frac{1}{c}")]
    [InlineData("x = -(a - b)^2 - (1/2)^(3/2)", @"x = -(a - b)^{2} - \left(\frac{1}{2}\right)^{3/2}")]
    [InlineData(
        "T_kin ≈ exp(-eps)*sqrt(pi) + O(eps^2)",
        @"T_{\mathrm{kin}} \approx e^{-\varepsilon} \sqrt{\pi} + O(\varepsilon^{2})"
    )]
    [InlineData(
        "sum(k, 0, inf, k) > integral(a, 1, 2, cos(a))",
        @"\sum_{k = 0}^{\infty} k > \int_{1}^{2} da \, \cos(a)"
    )]
    public void AnEquationIsWrittenAsItIsEvaluated(string text, string tex) =>
        Assert.Equal(tex, TexWriter.Of(Equation.Parse(text)));

    [Theory]
    [InlineData(5, 9, @"x = a \boxed{+} \boxed{b} c^{2} - \frac{d}{e}")]
    [InlineData(9, 14, @"x = a + b \boxed{c^{2}} - \frac{d}{e}")]
    [InlineData(16, 19, @"x = a + b c^{2} - \boxed{\frac{d}{e}}")]
    public void WhatLiesInAMarkIsBoxed(int start, int end, string tex) =>
        Assert.Equal(tex, TexWriter.Of(Equation.Parse("x = a + b*c^2 - d/e"), [start..end]));

    [Theory]
    [InlineData(@"\frac12", "<mfrac><mn>1</mn><mn>2</mn></mfrac>")]
    [InlineData(@"a_j^2", "<msubsup><mi>a</mi><mrow><mi>j</mi></mrow><mrow><mn>2</mn></mrow></msubsup>")]
    [InlineData(@"0.5 < \pi", "<mn>0.5</mn><mo>&lt;</mo><mi>π</mi>")]
    [InlineData(@"\left(\sqrt x\right)", "<mrow><mo>(</mo><msqrt><mi>x</mi></msqrt><mo>)</mo></mrow>")]
    public void TexBecomesMathMl(string tex, string mathMl) =>
        Assert.Equal($"<mrow>{mathMl}</mrow>", MathMl.Parse(tex).ToString(SaveOptions.DisableFormatting));

    [Theory]
    [InlineData(@"\operatorname{erf} x")]
    [InlineData(@"\frac{1}{2")]
    [InlineData(@"\left( x")]
    public void OtherTexIsRefused(string tex) => Assert.Throws<InvalidDataException>(() => MathMl.Parse(tex));

    [Theory]
    [InlineData(@"b = -1/(2\pi)", "b = −1/(2π)")]
    [InlineData(@"a_j^2\varepsilon \approx 2", "a_j² ε ≈ 2")]
    [InlineData(@"\frac{a + b}{2c}x", "((a + b)/(2c)) x")]
    [InlineData(@"\sqrt{2\pi}e^{-y/2}", "√(2π) e^(−y/2)")]
    public void TexBecomesALineWithoutAmbiguity(string tex, string line) => Assert.Equal(line, PlainMath.Of(tex));

    [Fact]
    public void AllTheMathematicsOfTheDocsAndTheReferenceDataCanBeTypeset()
    {
        ReferenceData data = ReferenceData.Embedded;
        string[] pages = Directory.GetFiles(Repository.At("docs"), "*.md", SearchOption.AllDirectories);
        string[] texts =
        [
            .. pages
                .Where(page => page.Contains("derivations") || page.EndsWith("errata.md", StringComparison.Ordinal))
                .Select(File.ReadAllText),
            .. data.TopicKeys.Select(data.TopicOf).SelectMany(topic => new[] { topic.Says, topic.How }),
            .. data.ErratumIds.Select(id => data.ErratumOf(id)!.Argument),
            .. data.EquationKeys.Select(data.SymbolsOf),
        ];
        Assert.All(texts, text => Assert.DoesNotMatch(@"[\\$⟦]", Prose.Html(text) + Prose.Plain(text)));
    }

    [Fact]
    public void TheDerivationsUseTheNotationThatGitHubLeavesAlone()
    {
        // Between plain dollar signs, Markdown would eat backslashes and pairs of underscores.
        foreach (string page in Directory.GetFiles(Repository.At("docs/derivations")))
        {
            Assert.DoesNotContain('$', Regex.Replace(File.ReadAllText(page), @"\$`[^`\n]+`\$", ""));
        }
    }
}
