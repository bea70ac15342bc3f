using PatchMonteCarlo.Claims.Comparing;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Proofs;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Claims.Checks;

/// <summary>Tables 1 to 3.</summary>
internal static class ToyTables
{
    public const double Table3Step = 0.6;

    // The paper's basis for every E₁.
    private const int BasisOfE1 = 50;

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
            PaperCell CellOf(string column, string heading) =>
                new(id.Below(column), new("table-1", PaperBlock.Step), row["step"], heading, row[column]);
            void Column(string column, string heading, string level, double less = 0)
            {
                list.Cells.Add(CellOf(column, heading) with { Problem = problem, State = level });
                Estimate Exact() => list.Exact[problem, level] with { Value = list.Exact[problem, level].Value - less };
                RealBall Proof() => list.Proved[problem, level] - RealBall.Near(less);
                if (row[column] != "")
                {
                    // The proofs at the smallest steps are the longest jobs of all, so each has its own.
                    Job job = list.IsProving ? Job.Proving(problem, level) : Job.Solving(problem);
                    list.Number(id.Below(column), "table1", job, row[column], Exact, Proof);
                }
            }

            list.Cells.Add(CellOf("basis", "$n_b$"));
            Column("E0", "E₀", "E0");
            Column("Ea-1/2", "Eₐ − ½", "Ea", less: 0.5);
            Column("E1", "E₁", "E1");

            Claim Basis() =>
                Judge.Statement($"{row["basis"]} states suffice", Suffices(list, problem, row), null, null);
            list.Add(id.Below("basis"), "table1/basis", Job.Solving(problem), Basis);
        }
    }

    // The cells are judged by Nyström's method. This is the paper's own, with its own basis, for each cell of a row.
    private static Comparison Suffices(Checklist list, Problem problem, IReadOnlyDictionary<string, string> row)
    {
        int basis = (int)ReferenceData.Number(row["basis"]);
        (string Column, string Level, int L, Sector Sector, int Basis)[] cells =
        [
            ("E0", "E0", 0, Sector.Symmetric, basis),
            ("Ea-1/2", "Ea", 0, Sector.Antisymmetric, basis),
            ("E1", "E1", 1, Sector.Symmetric, BasisOfE1),
        ];
        double worst = 0;
        foreach (var cell in cells.Where(cell => row[cell.Column] != ""))
        {
            double ritz = ToySpectrum.Ritz(new(problem.Step), cell.L, cell.Sector, 1, cell.Basis)[0].Value;
            double error = Math.Abs(ritz - list.Exact[problem, cell.Level].Value);
            worst = Math.Max(worst, error / PrintedNumber.Parse(row[cell.Column]).LastDigit);
        }

        // Both methods round at a tenth of the last digit of E_a, so that much is no movement.
        return Compare.AtMost(worst, 1) with
        {
            Tolerance = 1,
        };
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
                    PaperBlock block = new($"table-2-{mass}", PaperBlock.Step);
                    PaperCell cell = new(id, block, row["step"], method, row[$"{mass} {method}"]);
                    Add(list, cell, $"table2/{method}", problem, state);
                }
            }
        }
    }

    private static void Table3(Checklist list)
    {
        var simulated = Problem.Toy(TermSpec.Improved, Table3Step);
        foreach (var row in list.Data.Rows("table3.csv"))
        {
            string state = StateNames.InTable3(row["state"]);
            string name = StateNames.Typeset(row["state"]);
            PaperCell CellOf(string column, string heading) =>
                new(ClaimId.Table(3, $"{state}/{column}"), new("table-3", "state"), name, heading, row[column]);
            Add(list, CellOf("exact", "Hamiltonian"), "table3/exact", simulated.Continuum, state);
            Add(list, CellOf("MC", "MC"), "table3/MC", simulated, state);
        }
    }

    // A cell with an error came from a simulation, so we simulate it too. The others have proofs.
    private static void Add(Checklist list, PaperCell cell, string topic, Problem problem, string state)
    {
        var (id, printed) = (cell.Id, cell.Printed);
        list.Cells.Add(cell with { Problem = problem, State = state });
        Estimate Exact() => list.Exact[problem, state];
        if (PrintedNumber.Parse(printed).Error is double error)
        {
            list.Number(id, topic, Job.Solving(problem), printed, Exact);
            list.Simulated(id, printed, problem, state, error);
        }
        else
        {
            list.Number(id, topic, Job.Solving(problem), printed, Exact, () => list.Proved[problem, state]);
        }
    }
}
