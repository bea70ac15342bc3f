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
        Assert.Equal(tex, TexWriter.Of(text));

    [Theory]
    [InlineData("a^4*e - 6*a", "a^4*e^2 - 6*a", "a^{4} e - 6 a", "a^{4} e^{[2]} - 6 a")]
    [InlineData("(a + b) + (c)", "(a + b) - (c)", "(a + b) [+] (c)", "(a + b) [-] (c)")]
    [InlineData("-a*b", "a*b", "[-]a b", "a b")]
    [InlineData("a + c", "a - b + c", "a + c", "a [-] [b] + c")]
    [InlineData("T", "2*e^2*T", "T", "[2 e^{2}] T")]
    [InlineData("a*b", "(l + 1)/n*a*b", "a b", @"[\frac{l + 1}{n}] a b")]
    [InlineData("a*b", "(l + m + 1)/n*a*b", "a b", @"[\frac{l + m + 1}{n}] a b")]
    [InlineData("e", "1/e", "e", @"\frac{[1]}{e}")]
    [InlineData("a*b", "a/b", "a b", @"[\frac{a}{b}]")]
    [InlineData("a", "a/b", "a", @"\frac{a}{[b]}")]
    [InlineData("a/b", "(a/b)^2", @"\frac{a}{b}", @"\left(\frac{a}{b}\right)^{[2]}")]
    [InlineData("sqrt(a_sj)", "sqrt(a_slj)", @"\sqrt{a_{sj}}", @"\sqrt{a_{s[l]j}}")]
    [InlineData("E_i", "T_ii", "[E]_{i}", "[T]_{[i]i}")]
    [InlineData("a + O(e^2)", "a + O(e^3)", "a + O(e^{[2]})", "a + O(e^{[3]})")]
    public void OnlyWhatDiffersIsBoxedWhicheverFormComesFirst(string one, string other, string oneTex, string otherTex)
    {
        static (string, string) Boxed(string first, string second)
        {
            Change change = new(first, second);
            return (TexWriter.Of($"x = {first}", change), TexWriter.Of($"x = {second}", change.Undone));
        }

        // The square brackets stand for boxes.
        static string Tex(string right) => $"x = {right}".Replace("[", @"\boxed{").Replace("]", "}");
        Assert.Equal((Tex(oneTex), Tex(otherTex)), Boxed(one, other));
        Assert.Equal((Tex(otherTex), Tex(oneTex)), Boxed(other, one));
    }

    [Theory]
    [InlineData(@"x = -a + (b - c)(d + e)", "x|=−a|+(b−c)|×|(d+e)")]
    [InlineData(@"x = a\left(1 + \frac{b}{c}\right)d", "x|=a|(|1|+bc|)|×|d")]
    [InlineData(@"\frac12 \boxed{+} \frac{a}{b} \pm \sum_{i}^{n} \frac{c}{d}", "12|+|ab|±∑in|cd")]
    [InlineData(@"\sqrt{a + b} - \left[c + d\right]^2", "√(a+b)|−[c+d]2")]
    public void ADisplayCanBreakBetweenTermsAndFactorsAndKeepsEverySign(string tex, string pieces)
    {
        var found = XElement.Parse(MathHtml.Display(tex)).Descendants();
        var leaves = found.Where(piece => piece.Name == "math" || (piece.Name == "span" && !piece.HasElements));
        static string Shown(XElement piece) => (string?)piece.Attribute("class") == "times" ? "×" : piece.Value;
        Assert.Equal(pieces, string.Join('|', leaves.Select(Shown)));
    }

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
            string text = File.ReadAllText(page);
            Assert.DoesNotContain('$', Regex.Replace(text, @"\$`[^`\n]+`\$", ""));

            // And the <j of i<j may be taken for a tag.
            Assert.DoesNotMatch("<[a-zA-Z]", text);
        }
    }
}
