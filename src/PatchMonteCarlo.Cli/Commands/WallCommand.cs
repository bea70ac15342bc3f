using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using OxyPlot.Legends;
using PatchMonteCarlo.Cli.Input;
using PatchMonteCarlo.Cli.Results;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Runs.Storage;
using PatchMonteCarlo.Spectra;
using static System.FormattableString;

namespace PatchMonteCarlo.Cli.Commands;

internal static class WallCommand
{
    private const string Stopped = "stopped before the wall was found";

    private static readonly string[] CsvHeader = ["quantity", "value", "error", "atZero", "shift", "reason"];

    public static CommandSpec Spec { get; } =
        new(
            "wall",
            "The boundary condition that a kinetic term selects as its step goes to zero, and the masses that follow.",
            "wall --detour \"(pi^2-r1^2)*(pi^2-r2^2)/pi^2\"",
            [
                new("kinetic", Flags.Terms, "The kinetic term."),
                Flags.Detour,
                Flags.Wall,
                Flag.For(Inputs.Coupling, "X", "Give the masses of su2 at this coupling", "Default: those of toy."),
                new("plot", "FILE.svg", "Draw the two lowest energies against √ε, beside those of the named terms."),
                Flags.Threads,
            ],
            Run
        )
        {
            HasLatex = true,
        };

    private static Output Run(Invocation call)
    {
        TermSpec term = call.Given.RequiredTerm();
        Model model = call.Given.Get(Inputs.Coupling) is double g ? new Su2Model(g) : new ToyModel();
        string? plot = call.PlotFile();
        Problem continuum = new(model, term, Step: 0);
        SelectedWall? wall = null;
        ShiftedMass[] masses = [];
        string? picture = null;
        List<string> warnings = [];
        void Compute()
        {
            using StopSignals stop = new();
            ComputeOptions compute = call.Compute(stop.Token) with { Progress = call.Terminal.Progress };
            wall = LimitingBoundary.Of(term, compute);
            masses = wall.B is null ? [] : Masses(continuum, compute, warnings);
            picture = plot is null ? null : Plot(term, compute);
        }

        bool isComplete = StopSignals.UntilStopped(Compute);
        if (wall?.B is not null && Sectors(wall).Any(sector => sector.Approach.LinearCoefficient is null))
        {
            warnings.Add("a coefficient is left out: the steps down to 3e-5 show no such term of a series in √ε");
        }

        if (!isComplete)
        {
            warnings.Add(wall is null ? Stopped : "stopped after the wall was found; the rest is left out");
        }

        warnings.ForEach(call.Terminal.Note);
        if (picture is not null)
        {
            UserFile.WriteText(plot!, picture);
        }

        Output output = wall is null
            ? new(
                new() { ["b"] = null, ["error"] = null, ["reason"] = Stopped },
                $"No result: {Stopped}.\n",
                [CsvHeader, ["b", null, null, null, null, Stopped]]
            )
            : new(Json(continuum, wall, masses), Text(continuum, wall, masses), Csv(wall, masses));
        output.Json["warnings"] = Output.Array(warnings, warning => warning);
        output.Json["complete"] = isComplete;
        return output with
        {
            Latex = () => Latex(continuum, wall, masses, warnings),
            Status = isComplete ? Status.Success : Status.Stopped,
        };
    }

    private static string Latex(Problem continuum, SelectedWall? wall, ShiftedMass[] masses, List<string> warnings)
    {
        Reading[] Masses(Func<ShiftedMass, Estimate> of) => [.. masses.Select(m => new Reading(m.State, of(m), null))];
        Reading b = new(LatexWords.Wall, wall?.B, wall?.Reason);
        LatexColumn own = new(continuum, [b, .. Masses(mass => mass.Own)]) { Warnings = [.. warnings] };
        LatexColumn atZero = new(continuum with { Term = TermSpec.Improved }, Masses(mass => mass.AtZero));
        return LatexTables.OfMasses(masses is [] || continuum == atZero.Problem ? [own] : [own, atZero]);
    }

    private static ShiftedMass[] Masses(Problem continuum, ComputeOptions compute, List<string> warnings)
    {
        Spectrum own;
        try
        {
            own = Spectrum.Solve(continuum, compute: compute);
        }
        catch (InputException fault) when (fault.ParamName == Inputs.SolvedWall.Name)
        {
            warnings.Add($"the masses are left out: {fault.Message}");
            return [];
        }

        var atZero = Spectrum.Solve(continuum with { Term = TermSpec.Improved }, compute: compute);
        warnings.AddRange(own.Warnings.Union(atZero.Warnings));
        return [.. continuum.Model.States.Select(state => new ShiftedMass(state, own[state], atZero[state]))];
    }

    private static (string Name, Approach Approach)[] Sectors(SelectedWall wall) =>
        [("symmetric", wall.Symmetric), ("antisymmetric", wall.Antisymmetric)];

    private static (string Name, Estimate? Value)[] Parts(Approach approach) =>
        [("limit", approach.Limit), ("sqrtEps", approach.RootCoefficient), ("eps", approach.LinearCoefficient)];

    private static JsonObject Json(Problem continuum, SelectedWall wall, ShiftedMass[] masses) =>
        new()
        {
            ["b"] = wall.B?.Value,
            ["error"] = wall.B?.Error,
            ["reason"] = wall.Reason,
            ["derived"] = continuum.Term.LimitingB,
            ["masses"] = Output.Object(
                masses,
                mass => mass.State,
                mass =>
                {
                    JsonObject json = Output.Of(mass.Own);
                    json["atZero"] = mass.AtZero.Value;
                    json["shift"] = mass.Shift;
                    return json;
                }
            ),
            ["approach"] = Output.Object(
                Sectors(wall),
                sector => sector.Name,
                sector => Output.Object(Parts(sector.Approach), part => part.Name, part => Output.Of(part.Value))
            ),
            ["parameters"] = continuum.ToJson(),
        };

    private static IEnumerable<object?[]> Csv(SelectedWall wall, ShiftedMass[] masses) =>
        [
            CsvHeader,
            ["b", wall.B?.Value, wall.B?.Error, null, null, wall.Reason],
            .. masses.Select(object?[] (m) => [m.State, m.Own.Value, m.Own.Error, m.AtZero.Value, m.Shift, null]),
            .. from sector in Sectors(wall)
            from part in Parts(sector.Approach)
            let name = $"{sector.Name}/{part.Name}"
            select new object?[] { name, part.Value?.Value, part.Value?.Error, null, null, null },
        ];

    private static string Text(Problem continuum, SelectedWall wall, ShiftedMass[] masses)
    {
        TermSpec term = continuum.Term;
        string subject = term.Detour is null ? $"The {term.Name} term" : $"The detour {term.Detour}";
        if (wall.B is not { } b)
        {
            return $"{subject} selects {wall.Reason}.\n";
        }

        string sentence = term switch
        {
            { IsImproved: true } => Invariant($"{subject} selects the wall b = {b.Value}, exactly and at any step"),
            { LimitingB: double derived } =>
                $"{subject} selects the wall b = {Shown(b)}; the derivation gives {Format.Number(derived, 10)}",
            _ => $"{subject} selects the wall b = {Shown(b)}",
        };
        string model = continuum.Model.ToString()!;
        string ofMasses = Output.Table(
            [
                [$"{model} state", "continuum mass", "at b = 0", "shift"],
                .. masses.Select(mass => new[]
                {
                    mass.State,
                    Shown(mass.Own),
                    Invariant($"{mass.AtZero.Value:F6}"),
                    Invariant($"{100 * mass.Shift:+0.00;-0.00;0.00}%"),
                }),
            ]
        );
        string ofSeries = Output.Table(
            [
                ["lowest free energy", "at ε = 0", "coefficient of √ε", "of ε"],
                .. Sectors(wall).Select(string[] (s) => [s.Name, .. Parts(s.Approach).Select(p => Shown(p.Value))]),
            ]
        );
        return $"{sentence}.\n\n{(masses.Length > 0 ? ofMasses + "\n" : "")}{ofSeries}";
    }

    // A value that rounds to zero has no sign.
    private static string Shown(Estimate? estimate) => Regex.Replace(Format.Estimate(estimate), @"^-(?=[0.]+\()", "");

    private static string Plot(TermSpec term, ComputeOptions compute)
    {
        TermSpec[] terms = [.. TermNames.Terms.Union([term])];
        Chart ChartOf(int sector)
        {
            (string Name, Approach Approach) SectorOf(TermSpec of) => Sectors(LimitingBoundary.Of(of, compute))[sector];
            Scale energy = new($"lowest {SectorOf(term).Name} energy");
            Chart chart = new(new("√ε", Min: 0), energy, LegendPosition.RightTop);
            foreach (var (colour, drawn) in terms.Index())
            {
                Approach approach = SectorOf(drawn).Approach;
                (double Root, Estimate Energy)[] limit = approach.Limit is { } atZero ? [(0, atZero)] : [];
                var points = limit.Concat(approach.Energies.Select(at => (Root: Math.Sqrt(at.Step), at.Energy)));
                string label = drawn.B == 0 ? drawn.Name : Invariant($"b = {drawn.B}");

                // The mirror's line lies on the improved term's.
                bool dashed = drawn == TermSpec.Mirror;
                chart.Line(label, colour, points.Select(at => (at.Root, at.Energy.Value)), dashed);
                chart.Points(null, colour, drawn == term ? points : [], size: 3);
            }

            return chart;
        }

        // Without a wall only the symmetric energy is followed.
        bool hasWall = LimitingBoundary.Of(term, compute).B is not null;
        return Chart.Sheet(hasWall ? [ChartOf(0), ChartOf(1)] : [ChartOf(0)], width: 560, height: 400);
    }

    /// <summary>A continuum mass at the term's own wall, and at b = 0.</summary>
    private sealed record ShiftedMass(string State, Estimate Own, Estimate AtZero)
    {
        public double Shift => Own.Value / AtZero.Value - 1;
    }
}
