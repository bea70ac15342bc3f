using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Tables.Cells;
using PatchMonteCarlo.Tables.Labels;

namespace PatchMonteCarlo.Tests.Tables;

/// <summary>What one text says: a formula, a state, or a label.</summary>
public class LabelTests
{
    [Theory]
    [InlineData("$r^{1/2}$", "r^(1/2)")]
    [InlineData("2*{r+1}", "2*(r+1)")]
    [InlineData("$r^{2} + (1+r)^{-2}$", "r^2+(1+r)^-2")]
    [InlineData(@"$\frac{1}{2} r^2$", "(1/2)*r^2")]
    [InlineData(@"$\frac{r}{1+r}$", "(r/(1+r))")]
    [InlineData(@"$-2\,e^{-r^{2}}$", "-2*exp(-r^2)")]
    [InlineData(@"$\left(r/\pi\right)^4 \cdot \sqrt{r+1}$", "(r/pi)^4*sqrt(r+1)")]
    [InlineData(@"$(\pi^2-r_1r_2)^2$", "(pi^2-r1*r2)^2")]
    [InlineData("−r²", "-r^2")]
    [InlineData("`2*r*r + r**2`", "2*r*r+r**2")]
    [InlineData("1e-3*log10(r+1)", "1e-3*log10(r+1)")]
    // These two are left for the parser to refuse.
    [InlineData("1/2r", "1/2r")]
    [InlineData("r^{2}3", "r^(2)3")]
    public void RemovingMarkupNeverChangesAFormula(string written, string typed) =>
        Assert.Equal(typed, TypesetFormula.Typed(Markup.Grouped(written)));

    [Theory]
    [InlineData("$A^{+}_{1}$", "A1+")]
    [InlineData("A₁⁺⁺", "A1+")]
    [InlineData("$A_1^{-+}$", "A1-")]
    [InlineData("$M_{E^+} L$", "E+")]
    [InlineData(@"$m(\epsilon)$", "e1")]
    [InlineData(@"$\varepsilon_2/\varepsilon$", "e2/e1")]
    [InlineData(@"$\frac{m(E^+)}{m(A_1^+)}$", "E+/A1+")]
    [InlineData("z", "A1+")]
    [InlineData("$z_{T_2^+}$", "T2+")]
    [InlineData("$b_2^+$", "B2+")]
    [InlineData("a1-e3", "A1-e3")]
    [InlineData("$m_{A_1^{+**}}$", "A1+/level=2")]
    public void AStateIsKnownHoweverItIsWritten(string written, string name) =>
        Assert.Equal(name, States.Resolve(ModelKind.Su2, States.Key(CellOf(written).Text), isStrict: false)?.Name);

    [Theory]
    [InlineData("a=0.6", "step = 0.6")]
    [InlineData("cont.", "step = 0")]
    [InlineData(@"$a \to 0$", "step = 0")]
    [InlineData(@"$\epsilon = 2\times10^{-2}$", "step = 0.02")]
    [InlineData("$E^+$ mass (naive)", "kinetic = naive; state = E+")]
    [InlineData("SU(2), $g=1,4$", "g = 1.4; model = su2")]
    [InlineData("$V(r) = r^{1/2}$, corrected action", "action = corrected; potential = r^(1/2)")]
    public void ALabelGivesItsFacts(string written, string facts) =>
        Assert.Equal(facts, string.Join("; ", LabelOf(written)!.Facts.Select(f => $"{f.Key} = {f.Value}").Order()));

    [Theory]
    [InlineData("$g^2 = 2$")]
    [InlineData("a = 0.1 fm")]
    [InlineData("a = 0.15, 0.3")]
    [InlineData("compared with the naive term")]
    [InlineData("$aM$")]
    [InlineData(@"mass $\times 10^3$")]
    [InlineData("$a\\,m$")]
    [InlineData("g error")]
    [InlineData("naive, improved")]
    [InlineData("Masses at g = 2")]
    [InlineData("B")]
    [InlineData("$a_1$")]
    [InlineData("L = 8")]
    public void ALabelThatDoesNotFitAsAWholeIsUnknown(string written) => Assert.Null(LabelOf(written));

    private static Cell CellOf(string written) => new(written, new(null, 1), 1);

    private static Label? LabelOf(string written) => new Grammar([], isManuscript: true).Of(CellOf(written));
}
