using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using Row = System.Collections.Generic.IReadOnlyDictionary<string, string>;

namespace PatchMonteCarlo.Claims.Checks;

/// <summary>Table 4.</summary>
internal static class Su2Table
{
    private const string Page = "su2-finite-step";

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
                string id = $"table4/g={row["g"]}/a={step}/{state}";
                Setup setup = SetupOf(row, step);
                if (row[step] != "")
                {
                    list.Number(id, Page, $"solve {setup}", row[step], () => list.Exact[setup, state]);
                }

                // A blank cell is measured as well as the paper measured the one at a = 0.3.
                list.Simulated(
                    $"{id}/simulated",
                    row[step] == "" ? null : row[step],
                    setup,
                    state,
                    ErrorOf(row[row[step] == "" ? "0.3" : step])
                );
            }

            Extrapolated(list, row, state);
            Continuum(list, row, state);
        }
    }

    /// <summary>The state of a row, after any erratum of its label; null if the label means nothing.</summary>
    public static string? StateOf(Checklist list, Row row) =>
        StateNames.Table4.GetValueOrDefault(row["state"])
        ?? StateNames.Table4.GetValueOrDefault(list.ErratumOf(LabelId(row))?.Corrected ?? "");

    private static string LabelId(Row row) => $"table4/g={row["g"]}/label";

    // A label that the caption does not define is a false claim. Its correction must explain the row's masses.
    private static void Label(Checklist list, Row row)
    {
        if (StateNames.Table4.ContainsKey(row["state"]))
        {
            return;
        }

        string id = LabelId(row);
        string? state = StateOf(list, row);
        Setup continuum = SetupOf(row, "0");
        list.Add(
            id,
            "su2-hamiltonian",
            $"solve {continuum}",
            () =>
                Judge.Statement(
                    row["state"],
                    Compare.AtLeast(StateNames.Table4.Keys.Count(label => label == row["state"]), 1),
                    state is null
                        ? null
                        : () => Compare.Number(PrintedNumber.Parse(row["0"]), list.Exact[continuum, state]),
                    list.ErratumOf(id)
                ) with
                {
                    Comparison = null,
                }
        );
    }

    private static void Extrapolated(Checklist list, Row row, string state)
    {
        string id = $"table4/g={row["g"]}/a=0/{state}";
        string job = $"extrapolate g={row["g"]}";
        Estimate Limit() => list.Exact[SetupOf(row, "0"), state];

        // The a² fit through the exact masses, weighted by someone's errors.
        Estimate Fit(IEnumerable<(string Step, double Error)> cells) =>
            Extrapolation.InStepSquared(
                [
                    .. cells.Select(c =>
                        (SetupOf(row, c.Step).Step, list.Exact[SetupOf(row, c.Step), state] with { Error = c.Error })
                    ),
                ]
            );

        list.Number(id, Page, job, row["0"], Limit);
        list.Statistical(
            $"{id}/simulated",
            job,
            row["0"],
            [.. Steps.Select(step => (SetupOf(row, step), state))],
            masses =>
                (
                    Extrapolation.InStepSquared(
                        [.. Steps.Zip(masses, (step, mass) => (SetupOf(row, step).Step, mass))]
                    ),
                    Fit(Steps.Zip(masses, (step, mass) => (step, mass.Error))) with
                    {
                        Error = list.Exact[SetupOf(row, Steps[^1]), state].Error,
                    }
                )
        );
        list.Add(
            $"{id}/bias",
            Page,
            job,
            () =>
            {
                double bias =
                    Fit(Steps.Where(step => row[step] != "").Select(step => (step, ErrorOf(row[step])))).Value
                    - Limit().Value;

                // The intercept amplifies the solver's errors by less than two.
                double error = 2 * Steps.Max(step => list.Exact[SetupOf(row, step), state].Error);
                Comparison small = new(new(bias, error), bias / ErrorOf(row["0"]), Compare.Sigmas, "σ", 2 * error);
                return Judge.Statement("pure a²", small, null, list.ErratumOf($"{id}/bias"));
            }
        );
    }

    private static void Continuum(Checklist list, Row row, string state)
    {
        string id = $"table4/g={row["g"]}/cont/{state}";
        Setup setup = SetupOf(row, "0");
        if (row["cont."] != "")
        {
            list.Number(id, "su2-hamiltonian", $"solve {setup}", row["cont."], () => list.Exact[setup, state]);
            return;
        }

        list.Add(
            id,
            "su2-hamiltonian",
            $"extrapolate g={row["g"]}",
            () =>
            {
                Setup[] steps = [.. Steps.Reverse().Select(step => SetupOf(row, step))];
                Estimate limit = Numerics.Richardson.AtZero(
                    [.. steps.Select(s => s.Step * s.Step)],
                    [.. steps.Select(s => list.Exact[s, state].Value)]
                );
                Estimate exact = list.Exact[setup, state];
                var agreement = Compare.Limit(
                    exact,
                    limit with
                    {
                        Error = limit.Error + 2 * list.Exact[steps[0], state].Error,
                    }
                );
                return new(null, agreement, agreement.Holds ? Verdict.Confirmed : Verdict.Failed)
                {
                    Note = "blank in the paper; judged against the limit of the exact finite-step masses",
                };
            }
        );
    }

    private static Setup SetupOf(Row row, string step) =>
        Setup.Su2(ReferenceData.Number(row["g"]), ReferenceData.Number(step));

    private static double ErrorOf(string cell) =>
        PrintedNumber.Parse(cell).Error
        ?? throw new InvalidDataException($"The reference data hold '{cell}', which lacks its error.");
}
