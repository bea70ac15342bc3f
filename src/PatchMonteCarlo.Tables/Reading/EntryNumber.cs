using PatchMonteCarlo.Tables.Labels;

namespace PatchMonteCarlo.Tables.Reading;

/// <summary>A number with its whole error, from however many cells hold them.</summary>
internal static class EntryNumber
{
    // Two statements of one error may differ by the rounding of two digits.
    private const double Rounding = 0.06;

    private static readonly Regex Marked = new(@"^(±|\+/?-) ?|^\((?=.*\)$)|\)$");

    /// <summary>Whether a text is marked as an error, as (2) and ± 0.002 are.</summary>
    public static bool IsAnError(string text) => Regex.IsMatch(text, @"^(± ?[0-9.]+|\([0-9.]+\))$");

    public static PrintedNumber Of(Entry entry)
    {
        PrintedNumber number = In(entry.Cell, "value", entry.Cell.Number);
        if (entry.Errors is [var (_, next), ..] && Regex.IsMatch(entry.Cell.Text + next.Text, "^-?[0-9]+$"))
        {
            string whole = $"{entry.Cell.Text},{next.Text}";
            throw new InputException("value", $"and error look like the one number {whole}; put that in quotes");
        }

        var parts = entry.Errors.ToLookup(one => one.Part, one => ErrorIn(one.Cell, number));
        double[] stated = [.. new[] { number.Error }.OfType<double>(), .. parts[Role.Error]];
        double systematic = PrintedNumber.InQuadrature([.. parts[Role.Systematic]]);
        double error = Whole(stated, [.. parts[Role.Statistical]], systematic);
        return number with { Error = error > 0 ? error : null };
    }

    // An error that is not called statistical may be that part or the whole. Beside a statistical one it shows which.
    private static double Whole(double[] stated, double[] statistical, double systematic)
    {
        static bool Agree(double a, double b) => Math.Abs(a - b) <= Rounding * Math.Max(a, b);
        double part = statistical.Concat(stated).FirstOrDefault();
        double sum = double.Hypot(part, systematic);
        bool IsTheSum(double error) => statistical is [_] && Agree(error, sum);
        return statistical.Length <= 1 && stated.All(error => Agree(error, part) || IsTheSum(error))
            ? stated.FirstOrDefault(IsTheSum, sum)
            : throw new InputException("error", "is stated twice, and differently; call a second part syst");
    }

    // Digits in brackets count from the last digit of the value.
    private static double ErrorIn(Cell cell, PrintedNumber value)
    {
        PrintedNumber? bare = PrintedNumber.TryParse(Marked.Replace(cell.Text, ""));
        double error = In(cell, "error", bare is { Error: null, Value: >= 0 } ? bare : null).Value;
        return Regex.IsMatch(cell.Text, @"^\([0-9]+\)$") ? error * value.LastDigit : error;
    }

    private static PrintedNumber In(Cell cell, string part, PrintedNumber? number)
    {
        string demand = part == "error" ? "that is 0 or more" : "such as 0.2270, 0.2270(3) or 0.2270 ± 0.0003";
        return cell.Doubt is not null
            ? throw new InputException(part, $"{cell} {cell.Doubt}")
            : number ?? throw new InputException(part, $"must be a number {demand}, with no unit or mark; got {cell}");
    }
}
