using System.Globalization;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace PatchMonteCarlo.Display;

/// <summary>A number as someone printed it. Its trailing zeros count: they say how precise it claims to be.</summary>
/// <param name="Decimals">The place of its last printed digit: 4 for 0.2270 and for 2.270e-1.</param>
/// <param name="Error">Its standard deviation, if one was printed. Several parts are added in quadrature.</param>
internal sealed partial record PrintedNumber(double Value, int Decimals, double? Error)
{
    private const double Largest = 1e12;
    private const int MostCharacters = 200;

    // Far below any double that could be a mass or its error, and far above underflow.
    private const int MostDecimals = 100;

    private const string Unsigned = @"([0-9]+\.?[0-9]*|\.[0-9]+)";
    private const string Power = "e[-+]?[0-9]{1,3}";

    /// <summary>One unit of the last printed digit.</summary>
    public double LastDigit => Math.Pow(10, -Decimals);

    /// <summary>Reads forms such as 0.2270(3), 0.2270 ± 0.0003 and 2.27 × 10^-1. Null for anything else.</summary>
    public static PrintedNumber? TryParse(string text)
    {
        if (text.Length > MostCharacters || PowerOfEither().IsMatch(text))
        {
            return null;
        }

        Match match = Pattern().Match(Canonical(text));
        if (!match.Success)
        {
            return null;
        }

        string mantissa = match.Groups["mantissa"].Value;
        string power = match.Groups["power"].Value;
        int point = mantissa.IndexOf('.');
        int exponent = power == "" ? 0 : int.Parse(power[1..], CultureInfo.InvariantCulture);
        int decimals = (point < 0 ? 0 : mantissa.Length - 1 - point) - exponent;

        // Digits in brackets count from the last digit of the value, unless they have their own decimal point.
        IEnumerable<string> Parts(string group) => match.Groups[group].Captures.Select(part => part.Value);
        double[] errors =
        [
            .. Parts("digits").Select(digits => Read(Invariant($"{digits}e{-decimals}"))),
            .. Parts("scaled").Select(error => Read(error + power)),
            .. Parts("plain").Select(Read),
        ];
        PrintedNumber number = new(Read(mantissa + power), decimals, errors.Length == 0 ? null : InQuadrature(errors));
        return number.IsInRange ? number : null;
    }

    public static PrintedNumber Parse(string text) =>
        TryParse(text) ?? throw new InvalidDataException($"The reference data hold '{text}', which is not a number.");

    public static double InQuadrature(IEnumerable<double> errors) => errors.Aggregate(0.0, double.Hypot);

    /// <summary>One spelling for all the ways to write a number, with at most two digits of its error.</summary>
    public override string ToString()
    {
        string Fixed(int decimals) => Value.ToString(Invariant($"F{decimals}"), CultureInfo.InvariantCulture);
        int shown = Math.Max(Decimals, 0);
        if (Error is not double error)
        {
            return Fixed(shown);
        }

        // The value is padded until the error is a whole number of its last digit.
        int supported = Math.Max(0, Format.DecimalsOf(error));
        double InLastDigits(int decimals) => error * Math.Pow(10, decimals);
        shown = Math.Min(shown, supported);
        while (shown < supported && Math.Abs(Math.Round(InLastDigits(shown)) / InLastDigits(shown) - 1) > 1e-9)
        {
            shown++;
        }

        return Invariant($"{Fixed(shown)}({InLastDigits(shown):F0})");
    }

    private bool IsInRange =>
        Math.Abs(Value) < Largest
        && Math.Abs(Decimals) <= MostDecimals
        && (Error is null || (Error >= Math.Pow(10, -MostDecimals) && Error < Largest));

    private static double Read(string text) => double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);

    // One sign for each thing, and no spaces but those between digits that make no group.
    private static string Canonical(string text)
    {
        text = Regex.Replace(text.Trim().ToLowerInvariant(), @"\+/?-", "±");

        // No number here reaches a thousand, so a comma before a digit is a decimal mark.
        text = Regex.Replace(text, ",(?=[0-9])", ".");
        text = Regex.Replace(text, @"_? ?(\((stat|sys)[a-z]*\.?\)|(stat|sys)[a-z]*\.?)", "");
        text = Regex.Replace(text, @"(?<=\.([0-9]{3} )*[0-9]{3}) (?=[0-9]{1,4}([^0-9.]|$))", "");
        text = Regex.Replace(text, @"(?<=[0-9.])[dq](?=[-+]?[0-9])", "e");
        text = Regex.Replace(text, @"[×x·*] ?10 ?(\^|\*\*) ?(\((?<n>[-+]?[0-9]+)\)|(?<n>[-+]?[0-9]+))", "e${n}");
        return Regex.Replace(text, @"(?<![0-9.]) +| +(?![0-9.])", "");
    }

    // In 4.39 ± 0.01 × 10^-1 the power may be that of the error, or of both.
    [GeneratedRegex(@"^\s*[-+]?[0-9., ]+(±|\+/?-).*([×x·*]| [eE])")]
    private static partial Regex PowerOfEither();

    [GeneratedRegex(
        $$"""
            ^( (?<mantissa>[-+]?{{Unsigned}}) (\.\.\.?|…)?
               ( (\( ((?<digits>[0-9]+) | (?<scaled>{{Unsigned}})) \))+ (?<power>{{Power}})?
               | (?<power>{{Power}})? ( (\( (?<digits>[0-9]+) \))+ | (± (?<plain>{{Unsigned}}({{Power}})?))* ) )
             | \( (?<mantissa>[-+]?{{Unsigned}}) (± (?<scaled>{{Unsigned}}))+ \) (?<power>{{Power}})?
            )\z
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Pattern();
}
