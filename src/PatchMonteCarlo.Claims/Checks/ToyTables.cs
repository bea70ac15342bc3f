using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Problems;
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
            var problem = Problem.Toy(TermSpec.Naive, ReferenceData.Number(row["step"]));
            var id = ClaimId.Table(1, $"step={row["step"]}");
            void Column(string column, string level, double less = 0)
            {
                Estimate Exact() => list.Exact[problem, level] with { Value = list.Exact[problem, level].Value - less };
                if (row[column] != "")
                {
                    list.Number(id.Below(column), Page, Job.Solving(problem), row[column], Exact);
                }
            }

            Column("E0", "E0");
            Column("Ea-1/2", "Ea", less: 0.5);
            Column("E1", "E1");

            ClaimId basis = id.Below("basis");
            Claim Suffices() =>
                Judge.Statement(
                    $"{row["basis"]} states suffice",
                    RitzReaches(list, problem, (int)ReferenceData.Number(row["basis"]), row["E0"]),
                    null,
                    list.ErratumOf(basis.Value)
                );
            list.Add(basis, Page, Job.Solving(problem), Suffices);
        }
    }

    // The cells are judged by Nyström's method. This is the paper's own, with its own basis.
    private static Comparison RitzReaches(Checklist list, Problem problem, int basis, string printed)
    {
        double ritz = ToySpectrum.Ritz(new(problem.Step.Length), 0, Sector.Symmetric, 1, basis)[0].Value;
        double error = Math.Abs(ritz - list.Exact[problem, "E0"].Value);
        return Compare.AtMost(error, PrintedNumber.Parse(printed).LastDigit);
    }

    private static void Table2(Checklist list)
    {
        (string Column, string State)[] masses = [("ma", "e"), ("m1", "p")];
        (string Column, TermSpec Term)[] methods =
        [
            ("RR", TermSpec.Naive),
            ("MC", TermSpec.Naive),
            ("gd", TermSpec.Geodesic),
        ];
        foreach (var row in list.Data.Rows("table2.csv"))
        {
            foreach (var (mass, state) in masses)
            {
                foreach (var (method, term) in methods)
                {
                    var id = ClaimId.Table(2, $"step={row["step"]}/{mass}/{method}");
                    var problem = Problem.Toy(term, ReferenceData.Number(row["step"]));
                    Cell(list, id, row[$"{mass} {method}"], problem, state);
                }
            }
        }
    }

    private static void Table3(Checklist list)
    {
        var simulated = Problem.Toy(TermSpec.Improved, Table3Step);
        foreach (var row in list.Data.Rows("table3.csv"))
        {
            string state = StateNames.Resolve(simulated.Model, row["state"]);
            Cell(list, ClaimId.Table(3, $"{state}/exact"), row["exact"], simulated.Continuum, state);
            Cell(list, ClaimId.Table(3, $"{state}/MC"), row["MC"], simulated, state);
        }
    }

    // A cell with an error came from a simulation, so we simulate it too.
    private static void Cell(Checklist list, ClaimId id, string printed, Problem problem, string state)
    {
        list.Number(id, Page, Job.Solving(problem), printed, () => list.Exact[problem, state]);
        if (PrintedNumber.Parse(printed).Error is double error)
        {
            list.Simulated(id, printed, problem, state, error);
        }
    }
}
