using System.Text.RegularExpressions;
using PatchMonteCarlo.Claims.Checks;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Problems;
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
        Checklist list = new(ReferenceData.Embedded, Level.Quick, 0) { IsOwnTable = true };
        foreach (var (index, (line, cells)) in table.Rows.Index())
        {
            var (problem, state, printed) = OnLine(line, () => ClaimOf(cells, table.Delimiter));

            // Ids count rows, not lines, so that a title or an empty row changes nothing.
            list.Add(
                ClaimId.Text(Invariant($"row-{index + 1}/{problem.Id}/{state}")),
                PageOf(problem),
                Job.Solving(problem),
                () => Judge.Number(printed.ToString(), printed, list.Exact[problem, state], null)
            );
        }

        return list;
    }

    private static string PageOf(Problem problem) =>
        problem switch
        {
            { Model: ToySpec } => "toy-spectra",
            { Model: Su2Spec, Step.IsContinuum: true } => "su2-hamiltonian",
            { Model: Su2Spec } => "su2-finite-step",
            _ => "README",
        };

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

    private static (Problem, string State, PrintedNumber) ClaimOf(Dictionary<string, string> cells, string delimiter)
    {
        Problem problem = ProblemOf(cells);
        problem.CheckSolvable();
        string written = cells.GetValueOrDefault("state") ?? throw new InputException("state", "is missing");
        return (problem, StateNames.Resolve(problem.Model, written), NumberOf(cells, delimiter));
    }

    private static Problem ProblemOf(Dictionary<string, string> cells)
    {
        ModelKind kind = KindOf(cells);
        kind.RefuseOthers(column => Optional(cells, column) is not null);
        ModelSpec model = kind.Read(parameter =>
            Optional(cells, parameter.Name)
            ?? parameter.Default
            ?? throw new InputException(parameter.Name, $"must be given for {kind.Name}")
        );

        string kinetic = cells.GetValueOrDefault("kinetic", TermSpec.Improved.Name);
        var term = TermSpec.Named(kinetic.ToLowerInvariant().Replace('ï', 'i'), Optional(cells, "b") ?? 0);
        double? step = Optional(cells, "step");
        if (step is null && !term.IsExact)
        {
            throw new InputException("step", $"is missing, and the {term.Name} term needs one (0 for its limit)");
        }

        return new(model, term, step is double length ? new(length) : TimeStep.Continuum);
    }

    // Without a name, it is the first model that has just the couplings that are given.
    private static ModelKind KindOf(Dictionary<string, string> cells)
    {
        if (cells.TryGetValue("model", out string? name))
        {
            return ModelKind.Named(name.ToLowerInvariant().Replace("su(2)", "su2"));
        }

        IEnumerable<Parameter<double>> given = ModelKind.AllCouplings.Where(p => cells.ContainsKey(p.Name));
        return ModelKind.All.FirstOrDefault(kind => kind.Couplings.ToHashSet().SetEquals(given))
            ?? throw new InputException("model", "is missing");
    }

    private static double? Optional(Dictionary<string, string> cells, string column)
    {
        // Spreadsheets and data frames write these for an empty cell.
        if (!cells.TryGetValue(column, out string? text) || text is "-" or "NA" or "N/A" or "n/a")
        {
            return null;
        }

        if (PrintedNumber.TryParse(WithPoints(text)) is not { Error: null } number)
        {
            throw new InputException(column, $"must be a number; got '{text}'");
        }

        // Adding zero turns -0 into 0.
        return number.Value + 0;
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

        if (PrintedNumber.TryParse(WithPoints(text.TrimStart('±', ' '))) is not { Error: null, Digits: >= 0 } error)
        {
            throw new InputException("error", $"must be a number, 0 or more; got '{text}'");
        }

        if (number.Uncertainty is decimal stated && stated != error.Digits)
        {
            throw new InputException("error", $"is {text}, but the value {value} states another");
        }

        return number with { Uncertainty = error.Digits > 0 ? error.Digits : null };
    }

    // No number here reaches a thousand, so a comma between digits is a decimal mark.
    private static string WithPoints(string text) => Regex.Replace(text, ",(?=[0-9])", ".");
}
