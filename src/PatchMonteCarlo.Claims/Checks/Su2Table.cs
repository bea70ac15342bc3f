using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Problems;
using Row = System.Collections.Generic.IReadOnlyDictionary<string, string>;

namespace PatchMonteCarlo.Claims.Checks;

/// <summary>Table 4.</summary>
internal static class Su2Table
{
    private const string Page = "su2-finite-step";

    // An intercept amplifies the solver's errors by less than this.
    private const double Amplification = 2;

    public static IReadOnlyList<string> Steps { get; } = ["0.6", "0.3", "0.15"];

    public static void AddTo(Checklist list)
    {
        foreach (Row row in list.Data.Rows("table4.csv"))
        {
            Label(list, row);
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
        ?? StateNames.Table4.GetValueOrDefault(list.ErratumOf(IdOf(row, "label").Value)?.Corrected ?? "");

    private static ClaimId IdOf(Row row, string name) => ClaimId.Table(4, $"g={row["g"]}/{name}");

    private static Job Extrapolating(Row row) => new($"extrapolate g={row["g"]}", Stage.Extrapolate);

    private static Problem ProblemOf(Row row, string step) =>
        Problem.Su2(ReferenceData.Number(row["g"]), ReferenceData.Number(step));

    private static double ErrorOf(string cell) =>
        PrintedNumber.Parse(cell).Error
        ?? throw new InvalidDataException($"The reference data hold '{cell}', which lacks its error.");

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
            ? () => Compare.Number(PrintedNumber.Parse(row["0"]), list.Exact[continuum, state])
            : null;
        Claim Run()
        {
            Comparison isDefined = Compare.AtLeast(StateNames.Table4.Keys.Count(label => label == row["state"]), 1);
            Claim claim = Judge.Statement(row["state"], isDefined, corrected, list.ErratumOf(id.Value));
            return claim with { Comparison = null };
        }

        list.Add(id, "su2-hamiltonian", Job.Solving(continuum), Run);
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

        list.Number(id, Page, Job.Solving(problem), row[step], () => list.Exact[problem, state]);
        list.Simulated(id, row[step], problem, state, ErrorOf(row[step]));
    }

    private static void Extrapolated(Checklist list, Row row, string state)
    {
        ClaimId id = IdOf(row, $"a=0/{state}");
        Estimate Exact(string step) => list.Exact[ProblemOf(row, step), state];

        // The paper's fit, through any masses at its steps.
        static Estimate Fit(IEnumerable<string> steps, Func<string, Estimate> mass) =>
            Extrapolation.InStepSquared([.. steps.Select(step => (ReferenceData.Number(step), mass(step)))]);

        // Our own fit must equal that through the exact masses with the same weights.
        (Estimate Measured, Estimate Exact) Ours(Estimate[] masses)
        {
            Dictionary<string, Estimate> measured = Steps.Zip(masses).ToDictionary();
            Estimate expected = Fit(Steps, step => Exact(step) with { Error = measured[step].Error });
            return (Fit(Steps, step => measured[step]), expected with { Error = Exact(Steps[^1]).Error });
        }

        // With the paper's weights, the pure fit through the exact masses must come close to the true limit.
        Claim Bias()
        {
            IEnumerable<string> printed = Steps.Where(step => row[step] != "");
            double fitted = Fit(printed, step => Exact(step) with { Error = ErrorOf(row[step]) }).Value;
            double bias = fitted - Exact("0").Value;
            double error = Amplification * Steps.Max(step => Exact(step).Error);
            double distance = bias / ErrorOf(row["0"]);
            Comparison small = new(new(bias, error), distance, Compare.Sigmas, Measure.Sigmas, 2 * error);
            return Judge.Statement("pure a²", small, null, list.ErratumOf(id.Below("bias").Value));
        }

        Job job = Extrapolating(row);
        list.Number(id, Page, job, row["0"], () => Exact("0"));
        list.Statistical(id, job, row["0"], [.. Steps.Select(step => (ProblemOf(row, step), state))], Ours);
        list.Add(id.Below("bias"), Page, job, Bias);
    }

    private static void Continuum(Checklist list, Row row, string state)
    {
        ClaimId id = IdOf(row, $"cont/{state}");
        Problem continuum = ProblemOf(row, "0");
        Estimate Exact() => list.Exact[continuum, state];
        if (row["cont."] != "")
        {
            list.Number(id, "su2-hamiltonian", Job.Solving(continuum), row["cont."], Exact);
            return;
        }

        Claim Blank()
        {
            Problem[] rising = [.. Steps.Reverse().Select(step => ProblemOf(row, step))];
            double[] squares = Array.ConvertAll(rising, problem => problem.Step.Length * problem.Step.Length);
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

        list.Add(id, "su2-hamiltonian", Extrapolating(row), Blank);
    }
}
