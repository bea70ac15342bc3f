using System.Text.RegularExpressions;
using PatchMonteCarlo.Claims.Checks;
using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Kinetic;
using static System.FormattableString;

namespace PatchMonteCarlo.Claims.Reference;

/// <summary>Someone's own numbers for these models, as checks against the exact solvers.</summary>
internal static class ClaimsFile
{
    /// <summary>The name under which faults of the file are reported.</summary>
    public const string Parameter = "claims";

    public const int MaxBytes = 1024 * 1024;

    public static Checklist Checks(LooseTable table)
    {
        Checklist list = new(ReferenceData.Embedded, Level.Quick, 0);
        foreach (var (index, (line, cells)) in table.Rows.Index())
        {
            var (setup, state, printed) = OnLine(
                line,
                () => (SetupOf(cells), StateOf(cells), NumberOf(cells, table.Delimiter))
            );
            OnLine(line, () => ExactValues.Check(setup));

            // Ids count rows, not lines, so that a title or an empty row changes nothing.
            list.Add(
                Invariant($"text/row-{index + 1}/{setup}/{state}"),
                setup.G is null ? "toy-spectra"
                    : setup.Step == 0 ? "su2-hamiltonian"
                    : "su2-finite-step",
                $"solve {setup}",
                () => Judge.Number(printed.ToString(), list.Exact[setup, state], null)
            );
        }

        return list;
    }

    private static T OnLine<T>(int line, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException fault)
        {
            throw LooseTable.Fault(line, fault.Message);
        }
    }

    private static string ModelOf(Dictionary<string, string> cells) =>
        (cells.GetValueOrDefault("model") ?? (cells.ContainsKey("g") ? "su2" : "toy")).ToLowerInvariant() switch
        {
            "toy" => "toy",
            "su2" or "su(2)" => "su2",
            _ => throw new InputException("model", $"must be toy or su2; got '{cells["model"]}'"),
        };

    private static string StateOf(Dictionary<string, string> cells) =>
        StateNames.Resolve(
            ModelOf(cells),
            cells.GetValueOrDefault("state") ?? throw new InputException("state", "is missing")
        );

    private static Setup SetupOf(Dictionary<string, string> cells)
    {
        // Spreadsheets and data frames write these for an empty cell.
        double? Optional(string column) =>
            !cells.TryGetValue(column, out string? text) || text is "-" or "NA" or "N/A" or "n/a" ? null
            : PrintedNumber.TryParse(WithPoints(text)) is { Error: null } number ? number.Value + 0
            : throw new InputException(column, $"must be a number; got '{text}'");
        string kinetic = cells.GetValueOrDefault("kinetic", KineticNames.Improved).ToLowerInvariant().Replace('ï', 'i');
        if (Optional("g") is null == (ModelOf(cells) == "su2"))
        {
            throw new InputException("g", "must be given for su2, and only for su2");
        }

        double step =
            Optional("step")
            ?? (
                kinetic is KineticNames.Naive or KineticNames.Geodesic
                    ? throw new InputException(
                        "step",
                        $"is missing, and the {kinetic} term needs one (0 for its limit)"
                    )
                    : 0
            );
        return new(Optional("g"), kinetic, step, Optional("b") ?? 0);
    }

    private static PrintedNumber NumberOf(Dictionary<string, string> cells, string delimiter)
    {
        string value = cells.GetValueOrDefault("value") ?? throw new InputException("value", "is missing");
        PrintedNumber number =
            PrintedNumber.TryParse(WithPoints(value))
            ?? throw new InputException(
                "value",
                $"must be a number such as 0.2270, 0.2270(3) or 0.2270 ± 0.0003; got '{value}'"
            );
        if (!cells.TryGetValue("error", out string? text))
        {
            return number;
        }

        if (delimiter == "," && $"{value}{text}".TrimStart('-').All(char.IsAsciiDigit))
        {
            throw new InputException(
                "value",
                $"and error look like the one number {value},{text}; between commas, a decimal comma needs quotes"
            );
        }

        decimal error = PrintedNumber.TryParse(WithPoints(text.TrimStart('±', ' ')))
            is { Error: null, Digits: >= 0 } parsed
            ? parsed.Digits
            : throw new InputException("error", $"must be a number, 0 or more; got '{text}'");
        return number.Uncertainty is decimal stated && stated != error
            ? throw new InputException("error", $"is {text}, but the value {value} states another")
            : number with
            {
                Uncertainty = error > 0 ? error : null,
            };
    }

    // No number here reaches a thousand, so a comma between digits is a decimal mark.
    private static string WithPoints(string text) => Regex.Replace(text, ",(?=[0-9])", ".");
}
