using PatchMonteCarlo.Display;

namespace PatchMonteCarlo.Tests.Display;

public class PrintedNumberTests
{
    [Theory]
    [InlineData("0.2270(3)", 0.227, 3e-4, 1e-4, "0.2270(3)")]
    [InlineData(" 0.2270 ± 0.0003 ", 0.227, 3e-4, 1e-4, "0.2270(3)")]
    [InlineData("0.227+/-3e-4", 0.227, 3e-4, 1e-3, "0.2270(3)")]
    [InlineData("2.270(3)e-1", 0.227, 3e-4, 1e-4, "0.2270(3)")]
    [InlineData("-12.3(1.5)", -12.3, 1.5, 0.1, "-12.3(15)")]
    [InlineData("1.23(0.15)E1", 12.3, 1.5, 0.1, "12.3(15)")]
    [InlineData("-2.552(15)", -2.552, 0.015, 1e-3, "-2.552(15)")]
    [InlineData("+7(2)", 7, 2.0, 1, "7(2)")]
    [InlineData("1.27270e-2", 0.012727, null, 1e-7, "0.0127270")]
    [InlineData("0.25637..", 0.25637, null, 1e-5, "0.25637")]
    [InlineData("0.441(3)(4)", 0.441, 5e-3, 1e-3, "0.441(5)")]
    [InlineData("0.441(3)_stat(4)_syst", 0.441, 5e-3, 1e-3, "0.441(5)")]
    [InlineData("0.439 ± 0.003 (stat.) ± 0.004 (syst.)", 0.439, 5e-3, 1e-3, "0.439(5)")]
    [InlineData("0.439 069 1 (12)", 0.4390691, 12e-7, 1e-7, "0.4390691(12)")]
    [InlineData("(4.39+/-0.02)e-01", 0.439, 2e-3, 1e-3, "0.439(2)")]
    [InlineData("4.39(2) × 10^-1", 0.439, 2e-3, 1e-3, "0.439(2)")]
    [InlineData("4.39*10**(-1)", 0.439, null, 1e-3, "0.439")]
    [InlineData("4.39E-01(2)", 0.439, 2e-3, 1e-3, "0.439(2)")]
    [InlineData(".4390D+00", 0.439, null, 1e-4, "0.4390")]
    [InlineData("12e1", 120, null, 10, "120")]
    [InlineData("0.43906912345678 ± 0.00012345678901234", 0.43906912345678, 1.2345678901234e-4, 1e-14, "0.43907(12)")]
    public void PrintedNumbersKeepTheirDigits(
        string text,
        double value,
        double? error,
        double lastDigit,
        string canonical
    )
    {
        var number = PrintedNumber.Parse(text);
        Assert.Equal((value, error, canonical), (number.Value, number.Error, number.ToString()));
        Expect.Relative(lastDigit, number.LastDigit, Tolerance.Rounding);
    }

    [Theory]
    [InlineData("")]
    [InlineData("NaN")]
    [InlineData("1e99")]
    [InlineData("1e12")]
    [InlineData("0.2(0)")]
    [InlineData("0.2(3) ± 0.1")]
    [InlineData("1.2.3")]
    [InlineData("0.43 9")]
    [InlineData("0.439 0.001")]
    [InlineData("1e-101")]
    [InlineData("1 ± 1e-101")]
    [InlineData("1 ± 1e12")]
    [InlineData("4.39 ± 0.01 e-1")]
    public void OtherTextIsNoNumber(string text) =>
        Assert.Contains($"'{text}'", Assert.Throws<InvalidDataException>(() => PrintedNumber.Parse(text)).Message);

    [Fact]
    public void RoundingTheErrorUpAddsNoDigit() =>
        Assert.Equal("0.3382(10)", new PrintedNumber(0.338181, 6, 0.000996).ToString());
}
