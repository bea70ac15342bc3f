using System.Globalization;
using System.Text.RegularExpressions;

namespace PatchMonteCarlo.Claims.Judging;

/// <summary>A number as someone printed it. Its trailing zeros count: they say how precise it claims to be.</summary>
/// <param name="Digits">The value, with as many decimals as were printed.</param>
/// <param name="Uncertainty">Its standard deviation, if one was printed.</param>
internal sealed partial record PrintedNumber(decimal Digits, decimal? Uncertainty)
{
    public double Value => (double)Digits;

    public double? Error => (double?)Uncertainty;

    /// <summary>One unit of the last printed digit.</summary>
    public double LastDigit => Math.Pow(10, -Digits.Scale);

    /// <summary>
    /// Reads 0.227, 2.27e-1, 0.2270(3), 2.270(3)e-1, 12.3(1.5) or 0.2270 ± 0.0003. Null for anything else.
    /// </summary>
    public static PrintedNumber? TryParse(string text)
    {
        Match match = Pattern().Match(text.Trim());
        string Part(string name) => match.Groups[name].Value;
        if (!match.Success || Read(Part("mantissa") + Part("exponent")) is not decimal value)
        {
            return null;
        }

        if (Part("bracket") + Part("error") == "")
        {
            return new(value, null);
        }

        string bracket = Part("bracket");
        decimal? error = bracket == "" ? Read(Part("error")) : InBrackets(bracket, Part("mantissa"), Part("exponent"));
        return error > 0 ? new(value, error) : null;
    }

    public static PrintedNumber Parse(string text) =>
        TryParse(text) ?? throw new InvalidDataException($"The reference data hold '{text}', which is not a number.");

    /// <summary>One spelling for all the ways to write the same digits.</summary>
    public override string ToString()
    {
        if (Uncertainty is not decimal error)
        {
            return Digits.ToString(CultureInfo.InvariantCulture);
        }

        decimal padded = Digits + error - error;
        return FormattableString.Invariant($"{padded}({(double)error * Math.Pow(10, padded.Scale):F0})");
    }

    // Digits in brackets count from the last digit of the value, unless they have their own decimal point.
    private static decimal? InBrackets(string digits, string mantissa, string exponent)
    {
        if (digits.Contains('.'))
        {
            return Read(digits + exponent);
        }

        string zeros = Regex.Replace(mantissa.TrimStart('-', '+'), "[0-9]", "0");
        decimal? lastDigit = Read(zeros[..^1] + "1" + exponent);
        return Read(digits) * lastDigit;
    }

    private static decimal? Read(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
        && Math.Abs(value) < 1e12m
            ? value
            : null;

    [GeneratedRegex(
        """
            ^(?<mantissa>[-+]?[0-9]*\.?[0-9]+) (\.\.\.?)?
            (\s*\((?<bracket>[0-9]*\.?[0-9]{1,9})\))? (?<exponent>[eE][-+]?[0-9]{1,2})?
            (?(bracket)|(\s*(±|\+/?-)\s*(?<error>[0-9]*\.?[0-9]+([eE][-+]?[0-9]{1,2})?))?)$
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Pattern();
}
