using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Claims.Checks;

/// <summary>Tables 1 to 3.</summary>
internal static class ToyTables
{
    public const double Table3Step = 0.6;

    private const string Page = "toy-spectra";

    public static void AddTo(Checklist list)
    {
        Table1(list);
        Table2(list);
        Table3(list);
    }

    private static void Table1(Checklist list)
    {
        foreach (var row in list.Data.Rows("table1.csv"))
        {
            var setup = Setup.Toy(KineticNames.Naive, ReferenceData.Number(row["step"]));
            string id = $"table1/step={row["step"]}";
            string job = $"solve {setup}";
            foreach (var (column, state, less) in new[] { ("E0", "E0", 0), ("Ea-1/2", "Ea", 0.5), ("E1", "E1", 0) })
            {
                if (row[column] != "")
                {
                    list.Number(
                        $"{id}/{column}",
                        Page,
                        job,
                        row[column],
                        () => list.Exact[setup, state] with { Value = list.Exact[setup, state].Value - less }
                    );
                }
            }

            // The cells are judged by Nyström's method. This is the paper's own, with its own basis.
            list.Add(
                $"{id}/basis",
                Page,
                job,
                () =>
                {
                    int basis = (int)ReferenceData.Number(row["basis"]);
                    double ritz = ToySpectrum.Ritz(new(setup.Step), 0, Sector.Symmetric, 1, basis)[0].Value;
                    var enough = Compare.AtMost(
                        Math.Abs(ritz - list.Exact[setup, "E0"].Value),
                        PrintedNumber.Parse(row["E0"]).LastDigit
                    );
                    return Judge.Statement(
                        $"{row["basis"]} states suffice",
                        enough,
                        null,
                        list.ErratumOf($"{id}/basis")
                    );
                }
            );
        }
    }

    private static void Table2(Checklist list)
    {
        foreach (var row in list.Data.Rows("table2.csv"))
        {
            foreach (var (mass, state) in new[] { ("ma", "e"), ("m1", "p") })
            {
                foreach (string method in new[] { "RR", "MC", "gd" })
                {
                    var setup = Setup.Toy(
                        method == "gd" ? KineticNames.Geodesic : KineticNames.Naive,
                        ReferenceData.Number(row["step"])
                    );
                    Cell(list, $"table2/step={row["step"]}/{mass}/{method}", row[$"{mass} {method}"], setup, state);
                }
            }
        }
    }

    private static void Table3(Checklist list)
    {
        foreach (var row in list.Data.Rows("table3.csv"))
        {
            string state = StateNames.Resolve("toy", row["state"]);
            Cell(list, $"table3/{state}/exact", row["exact"], Setup.Toy(KineticNames.Improved, 0), state);
            Cell(list, $"table3/{state}/MC", row["MC"], Setup.Toy(KineticNames.Improved, Table3Step), state);
        }
    }

    // A cell with an error came from a simulation, so we simulate it too.
    private static void Cell(Checklist list, string id, string printed, Setup setup, string state)
    {
        list.Number(id, Page, $"solve {setup}", printed, () => list.Exact[setup, state]);
        if (PrintedNumber.Parse(printed).Error is double error)
        {
            list.Simulated($"{id}/simulated", printed, setup, state, error);
        }
    }
}
