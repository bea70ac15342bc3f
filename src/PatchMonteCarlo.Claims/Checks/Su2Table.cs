using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Claims.Comparing;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Proofs;
using Row = System.Collections.Generic.IReadOnlyDictionary<string, string>;

namespace PatchMonteCarlo.Claims.Checks;

/// <summary>Table 4.</summary>
internal static class Su2Table
{
    // An intercept amplifies the solver's errors by less than this.
    private const double Amplification = 2;

    public static IReadOnlyList<string> Steps { get; } = ["0.6", "0.3", "0.15"];

    public static void AddTo(Checklist list)
    {
        foreach (Row row in list.Data.Rows("table4.csv"))
        {
            Label(list, row);
            Cells(list, row);
            if (StateOf(list, row) is not string state)
            {
                continue;
            }

            foreach (string step in Steps)
            {
                Measured(list, row, step, state);
            }

            Extrapolated(list, row, state);
            Continuum(list, row, state);
        }
    }

    /// <summary>The state of a row, after any erratum of its label; null if the label means nothing.</summary>
    public static string? StateOf(Checklist list, Row row) =>
        StateNames.Table4.GetValueOrDefault(row["state"])
        ?? StateNames.Table4.GetValueOrDefault(list.Data.ErratumOf(IdOf(row, "label").Value)?.Corrected ?? "");

    private static ClaimId IdOf(Row row, string name) => ClaimId.Table(4, $"g={row["g"]}/{name}");

    private static Job Extrapolating(Row row) => new($"extrapolate g={row["g"]}", Stage.Extrapolate);

    private static Problem ProblemOf(Row row, string step) =>
        Problem.Su2(ReferenceData.Number(row["g"]), ReferenceData.Number(step));

    private static double ErrorOf(string cell) =>
        PrintedNumber.Parse(cell).Error
        ?? throw new InvalidDataException($"The reference data hold '{cell}', which lacks its error.");

    private static void Cells(Checklist list, Row row)
    {
        string? state = StateOf(list, row);
        PaperBlock block = new("table-4", "state", row["g"]);
        PaperCell Cell(string name, string heading, string column, string step) =>
            new(IdOf(row, $"{name}/{state}"), block, StateNames.Typeset(row["state"]), heading, row[column])
            {
                Problem = state is null ? null : ProblemOf(row, step),
                State = state,
                Label = StateNames.Table4.ContainsKey(row["state"]) ? null : IdOf(row, "label"),
            };
        list.Cells.AddRange(Steps.Append("0").Select(step => Cell($"a={step}", $"a = {step}", step, step)));
        list.Cells.Add(Cell("cont", "cont.", "cont.", "0"));
    }

    // A label that the caption does not define is a false claim. Its correction must explain the row's masses.
    private static void Label(Checklist list, Row row)
    {
        if (StateNames.Table4.ContainsKey(row["state"]))
        {
            return;
        }

        ClaimId id = IdOf(row, "label");
        Problem continuum = ProblemOf(row, "0");
        Func<Comparison>? corrected = StateOf(list, row) is string state
            ? () => Compare.Number(PrintedNumber.Parse(row["cont."]), list.Exact[continuum, state])
            : null;
        Claim Run()
        {
            Comparison isDefined = Compare.AtLeast(StateNames.Table4.Keys.Count(label => label == row["state"]), 1);
            Claim claim = Judge.Statement(row["state"], isDefined, corrected, list.Data.ErratumOf(id.Value));
            return claim with { Comparison = null };
        }

        list.Add(id, "table4/label", Job.Solving(continuum), Run);
    }

    private static void Measured(Checklist list, Row row, string step, string state)
    {
        ClaimId id = IdOf(row, $"a={step}/{state}");
        Problem problem = ProblemOf(row, step);
        if (row[step] == "")
        {
            // A blank cell is measured as well as the paper measured the one at a = 0.3.
            list.Simulated(id, null, problem, state, ErrorOf(row["0.3"]));
            return;
        }

        list.Number(id, "table4/measured", Job.Solving(problem), row[step], () => list.Exact[problem, state]);
        list.Simulated(id, row[step], problem, state, ErrorOf(row[step]));
    }

    private static void Extrapolated(Checklist list, Row row, string state)
    {
        ClaimId id = IdOf(row, $"a=0/{state}");
        Estimate Exact(string step) => list.Exact[ProblemOf(row, step), state];

        // Our own fit must equal that through the exact masses with the same weights.
        (Estimate Measured, Estimate Exact) Ours(Estimate[] masses)
        {
            Dictionary<string, Estimate> measured = Steps.Zip(masses).ToDictionary();
            Estimate expected = Fit(Steps, step => Exact(step) with { Error = measured[step].Error });
            return (Fit(Steps, step => measured[step]), expected with { Error = Exact(Steps[^1]).Error });
        }

        // With the paper's weights, the pure fit through the exact masses must come close to the true limit.
        Comparison Bias()
        {
            double fitted = Fit(Filled(row), step => Exact(step) with { Error = ErrorOf(row[step]) }).Value;
            double bias = fitted - Exact("0").Value;
            double error = Amplification * Steps.Max(step => Exact(step).Error);
            Comparison small = new(
                new(bias, error),
                bias / ErrorOf(row["0"]),
                Compare.Sigmas,
                Measure.Sigmas,
                2 * error
            );
            return Compare.Shown(small, Format.Estimate(new(fitted, error)), Exact("0"), "σ of the paper");
        }

        RealBall Proof() => list.Proved[ProblemOf(row, "0"), state];
        Job job = Extrapolating(row);
        (Problem, string)[] cells = [.. Steps.Select(step => (ProblemOf(row, step), state))];
        list.Number(id, "table4/extrapolated", job, row["0"], () => Exact("0"), Proof);
        list.Add(id.Below("refit"), "table4/refit", new("refit"), () => Refit(row));
        list.Statistical(id, "table4/our-fit", job, row["0"], cells, Ours);
        list.Statement(id.Below("bias"), "table4/bias", job, Bias);
    }

    private static IEnumerable<string> Filled(Row row) => Steps.Where(step => row[step] != "");

    // The paper's fit, through any masses at its steps.
    private static Estimate Fit(IEnumerable<string> steps, Func<string, Estimate> mass) =>
        Extrapolation.InStepSquared([.. steps.Select(step => (ReferenceData.Number(step), mass(step)))]);

    // The a = 0 cell must follow from the cells beside it. Its error may be more cautious than the fit's, but not less.
    private static Claim Refit(Row row)
    {
        Estimate FitWithErrorsLess(double digits) => Fit(Filled(row), step =>
            {
                var cell = PrintedNumber.Parse(row[step]);
                return new(cell.Value, ErrorOf(row[step]) - digits * cell.LastDigit);
            });

        // Every printed error has been rounded, by up to half a digit.
        var printed = PrintedNumber.Parse(row["0"]);
        double atMost = ErrorOf(row["0"]) + printed.LastDigit / 2;
        Estimate refit = FitWithErrorsLess(0);
        Comparison value = Compare.Number(printed with { Error = null }, refit with { Error = 0 });
        Comparison error = Compare.AtLeast(atMost, FitWithErrorsLess(0.5).Error);
        Comparison both = Compare.All(value with { Stated = row["0"], Exact = Format.Estimate(refit) }, error);
        return Judge.Statement(row["0"], both, null, null) with
        {
            Note =
                refit.Error > atMost
                    ? $"the refit has the error {Format.Number(refit.Error, 2)}, which rounded cells can explain"
                    : null,
        };
    }

    private static void Continuum(Checklist list, Row row, string state)
    {
        ClaimId id = IdOf(row, $"cont/{state}");
        Problem continuum = ProblemOf(row, "0");
        Estimate Exact() => list.Exact[continuum, state];
        if (row["cont."] != "")
        {
            Job job = list.IsProving ? Job.Proving(continuum, state) : Job.Solving(continuum);
            list.Number(id, "table4/quoted", job, row["cont."], Exact, () => list.Proved[continuum, state]);
            return;
        }

        Claim Blank()
        {
            Problem[] rising = [.. Steps.Reverse().Select(step => ProblemOf(row, step))];
            double[] squares = Array.ConvertAll(rising, problem => problem.Step * problem.Step);
            Estimate[] masses = Array.ConvertAll(rising, problem => list.Exact[problem, state]);
            Estimate limit = Richardson.AtZero(squares, Array.ConvertAll(masses, mass => mass.Value));
            limit = limit with { Error = limit.Error + Amplification * masses[0].Error };
            Claim claim = Judge.Statement("", Compare.Limit(Exact(), limit), null, null);
            return claim with
            {
                Printed = null,
                Note = "blank in the paper; judged against the limit of the exact finite-step masses",
            };
        }

        list.Add(id, "table4/blank", Extrapolating(row), Blank);
    }
}
