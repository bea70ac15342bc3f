using OxyPlot.Legends;
using PatchMonteCarlo.Claims.Checks;
using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Spectra;
using static System.FormattableString;

namespace PatchMonteCarlo.Claims.Report;

/// <summary>The paper's five figures, from our own numbers, and the wave functions that it only describes.</summary>
internal sealed class ToyFigures(Checklist list)
{
    /// <summary>The name of the figure that the report opens with.</summary>
    public const string ThreeLimits = "figure-2";

    // No other colour shows on top of another line.
    private const int Black = 6;

    public Figure GroundEnergy()
    {
        double limit = SmallStepSeries.Symmetric(0).Limit;
        var toRootOrder = EnergySeries.Series(list, "28");
        var withLinear = EnergySeries.Series(list, "33");
        double[] curve = [.. Quadrature.EvenlySpaced(-5, -0.5, 90).Select(power => Math.Pow(10, power))];
        var cells = list.Cells.Where(cell => cell.State == "E0").Select(cell => cell.Problem!);
        Chart chart = new Chart(
            new("time step ε", 1e-5, 0.32, Log: true),
            new("E₀(0) − E₀(ε)", 2e-5, 1e-2, Log: true),
            LegendPosition.TopLeft
        )
            .Line("equation (28)", 0, curve.Select(step => (step, limit - toRootOrder(step))))
            .Line("equation (33)", 1, curve.Select(step => (step, limit - withLinear(step))), dashed: true)
            .Points("exact", Black, cells.Select(at => (at.Step, new Estimate(limit - list.Exact[at, "E0"].Value, 0))));
        return Words.Figure("figure-1", chart);
    }

    public Figure FluxMass()
    {
        Chart chart = new(
            new("time step ε", -0.005, 0.215, Tick: 0.05),
            new("mass mₐ", 0.32, 0.51),
            LegendPosition.TopLeft
        );
        string[] walls = ["b = 1/(2π)", "b = -1/(3π)", "b = 0", "b = 0"];
        foreach (var (colour, term) in TermNames.Terms.Index())
        {
            double[] steps =
                term == TermSpec.Naive
                    ? [.. Quadrature.EvenlySpaced(0, Math.Sqrt(0.2), 20).Select(root => root * root)]
                    : [0, 0.0125, 0.05, 0.1, 0.2];
            chart.Line(
                $"{term.Name}, tends to {walls[colour]}",
                term == TermSpec.Mirror ? Black : colour,
                steps.Select(step => (step, list.Exact[Problem.Toy(term, step), "e"].Value)),
                dashed: term == TermSpec.Mirror
            );
            if (term.LimitingB != 0)
            {
                // The paper's points are moved a little to the right, to keep them clear of ours.
                var printed =
                    from cell in list.Cells
                    where cell is { State: "e", Measured: not null } && cell.Problem!.Term == term
                    select (cell.Problem!.Step + 0.004, cell.Measured!.Value);
                chart.Points(null, colour, printed, hollow: true);
                chart.Points(null, colour, list.Simulations.MassesOf(Problem.Toy(term, 0), "e"));
            }
        }

        string ours = HasSimulated(TermSpec.Naive, TermSpec.Geodesic) ? " Filled points are our own." : "";
        return Words.Figure(ThreeLimits, chart, ("ours", ours));
    }

    public static Figure Knots()
    {
        Chart chart = new(
            new("number of the knot", 0, 51),
            new("radius r", -0.1, 3.3, Tick: 0.5),
            LegendPosition.BottomRight,
            "Our spline, not the paper's"
        );
        foreach (var (colour, step) in new[] { 0.15, 0.6 }.Index())
        {
            chart.Points(
                Invariant($"ε = {step}"),
                colour,
                SplineGrid.For(step).Radius.Knots.Select((r, i) => (i + 1.0, new Estimate(r, 0))),
                size: 3
            );
        }

        return Words.Figure("figure-3", chart, ("spline", Words.Of("spline")));
    }

    public Figure SplineError(bool crossing)
    {
        const double Step = 0.15;
        SplineErrors spline = list.Splines[(Step, crossing)];
        Scale Radius(string name) => new($"radius {name}", 0, Math.PI, Tick: 0.5);
        Chart chart = new Chart(Radius("r₁"), Radius("r₂"), title: "Our spline, not the paper's").Map(
            SplineGrid.For(Step).Radius.Knots,
            (i, j) => Math.Log10(Math.Max(spline.Errors[i, j], 1e-14)),
            new("log₁₀ of the error in the weight", -14, -7.5, Tick: 1)
        );
        string name = crossing ? "figure-5" : "figure-4";
        return Words.Figure(name, chart, ("spline", Words.Of("spline")), ("largest", Format.Number(spline.Largest, 2)));
    }

    public Figure WaveFunctions()
    {
        Chart chart = new(new("radius r", 0, Math.PI, Tick: 0.5), new("u = rψ", 0, 0.9), LegendPosition.TopLeft);
        foreach (var (colour, term) in TermNames.Terms.Except([TermSpec.Mirror]).Index())
        {
            var problem = Problem.Toy(term, term.IsImproved ? ToyTables.Table3Step : 0.05);
            GroundState ground = new(problem.CreateTerm(), refinement: 1);
            chart.Line(
                Invariant($"{term.Name}, ε = {problem.Step}"),
                colour,
                Quadrature.EvenlySpaced(0, Math.PI, 100).Select(r => (r, ground.Value(r)))
            );
            chart.Points(
                null,
                colour,
                list.Simulations.Done.Where(run => run.Problem == problem)
                    .SelectMany(run => run.Analysis.WaveFunction.Where((_, bin) => bin % 3 == 0)),
                size: 3
            );
        }

        string ours = HasSimulated([.. TermNames.Terms]) ? $" {Words.Of("histograms")}" : "";
        return Words.Figure("wave-functions", chart, ("ours", ours));
    }

    public static Figure BoundaryLayer()
    {
        var problem = Problem.Toy(TermSpec.Naive, step: 0.001);
        var wave = ToySpectrum.WaveFunction(problem, l: 0, Sector.Symmetric);
        return Words.Figure("wall-layer", new WaveCharts(problem, l: 0, Sector.Symmetric, wave).Slopes());
    }

    private bool HasSimulated(params TermSpec[] terms) =>
        list.Simulations.Done.Any(run => run.Problem.Model is ToyModel && terms.Contains(run.Problem.Term));
}
