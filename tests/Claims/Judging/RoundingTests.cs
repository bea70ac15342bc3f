using PatchMonteCarlo.Claims.Comparing;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Proofs;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Tests.Claims;

/// <summary>What is said of a number beside its verdict.</summary>
public class RoundingTests
{
    [Theory]
    [InlineData("1.250", 1.2504, 0, false)]
    [InlineData("1.250", 1.2506, 0, true)]
    [InlineData("1.250", 1.2494, 0, true)]
    [InlineData("1.250", 1.2506, 0.0002, false)]
    [InlineData("1.250(5)", 1.252, 0, false)]
    public void OnlyABareNumberSurelyOffItsDigitIsMisrounded(string printed, double exact, double error, bool isSo)
    {
        Claim claim = Judge.Number(printed, new Estimate(exact, error), erratum: null);
        Assert.Equal((Verdict.Confirmed, isSo), (claim.Verdict, claim.IsNotRounded));
    }

    [Fact]
    public void ANumberThatIsFarOffIsOffByAFactor() =>
        Assert.Equal(Format.OffBy(3), Compare.Number(PrintedNumber.Parse("6.000"), new(2, 0)).Words);

    [Fact]
    public void ACorrectionCanBeProved()
    {
        Erratum erratum = new([new("1.520", "1.250")], Severity.Misprint, "two digits are exchanged");
        Claim claim = Judge.Proved("1.520", new(1.25, 1e-9), Enclosure.Of(() => RealBall.Parse("1.25")), erratum);
        Assert.Equal("corrected (misprint, proved)", claim.Outcome);
    }
}
