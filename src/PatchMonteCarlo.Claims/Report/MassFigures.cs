using MathNet.Numerics.Distributions;
using MathNet.Numerics.Interpolation;
using OxyPlot.Legends;
using PatchMonteCarlo.Claims.Checks;
using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Problems;
using static System.FormattableString;

namespace PatchMonteCarlo.Claims.Report;

/// <summary>Plots of measured and exact masses.</summary>
internal static class MassFigures
{
    /// <summary>
    /// One state's masses against a², over the exact curve. Null unless all three steps were simulated.
    /// </summary>
    public static Chart? Extrapolation(Checklist list, PaperCell[] row)
    {
        var (continuum, state) = (row[0].Problem!.Continuum, row[0].State!);
        var printed = row.Select(cell => (cell.Problem!.Step, Mass: cell.Measured!.Value));
        (double Step, Estimate Mass)[] ours = [.. list.Simulations.MassesOf(continuum, state)];
        if (ours.Length < Su2Table.Steps.Count)
        {
            return null;
        }

        double[] steps = [0, .. ours.Select(point => point.Step)];
        var exact = NevillePolynomialInterpolation.InterpolateSorted(
            [.. steps.Select(a => a * a)],
            [.. steps.Select(a => list.Exact[continuum with { Step = a }, state].Value)]
        );
        Estimate limit = Analysis.Extrapolation.InStepSquared(ours);
        double slope =
            ours.Sum(p => p.Step * p.Step * (p.Mass.Value - limit.Value) / Math.Pow(p.Mass.Error, 2))
            / ours.Sum(p => Math.Pow(p.Step * p.Step / p.Mass.Error, 2));
        double[] reach =
        [
            .. printed
                .Concat(ours)
                .Select(point => point.Mass)
                .Append(limit)
                .SelectMany(m => new[] { m.Value - m.Error, m.Value + m.Error }),
        ];
        double margin = (reach.Max() - reach.Min()) / 12;
        return new Chart(
            new("a²", -0.02, 0.4, Tick: 0.1),
            new("mass × L", reach.Min() - margin, reach.Max() + margin),
            title: StateNames.SymbolOf(state)
        )
            .Line(null, 6, Quadrature.EvenlySpaced(0, 0.38, 19).Select(x => (x, exact.Interpolate(x))))
            .Line(null, 0, [(0, limit.Value), (0.38, limit.Value + 0.38 * slope)], dashed: true)
            .Points(null, 1, printed.Select(point => (point.Step * point.Step + 0.009, point.Mass)), hollow: true)
            .Points(
                null,
                0,
                ours.Prepend((Step: 0, Mass: limit)).Select(point => (point.Step * point.Step, point.Mass))
            );
    }

    /// <summary>The step errors of both actions, from the exact masses at the paper's steps.</summary>
    public static Figure Actions(ExactValues exact)
    {
        const double G = 1.4;
        double[] steps = [0.15, 0.3, 0.6];
        Problem continuum = Problem.Su2(G, 0);
        IReadOnlyList<string> states = continuum.Model.States;
        Chart chart = new(
            new("time step a", 0.1, 0.65, Tick: 0.1),
            new("largest relative step error", 1e-5, 1, Log: true),
            LegendPosition.BottomRight
        );
        foreach (ActionKind action in Enum.GetValues<ActionKind>())
        {
            double Worst(double step)
            {
                Problem problem = Problem.Su2(G, step) with { Action = action };
                return states.Max(state => Math.Abs(exact[problem, state].Value / exact[continuum, state].Value - 1));
            }

            // As on the cards, ours is blue and the paper's orange.
            int colour = action == ActionKind.Corrected ? 0 : 1;
            chart.Line($"{action.Name()} action", colour, steps.Select(step => (step, Worst(step))));
            chart.Points(null, colour, steps.Select(step => (step, new Estimate(Worst(step), 0))));
        }

        return Words.Figure("actions", chart);
    }

    /// <summary>A histogram of distances in σ, under the unit Gaussian.</summary>
    public static Figure Pulls(string name, string census, int colour, double[] pulls)
    {
        const double Width = 0.5;
        double mean = pulls.Average();
        double rms = Math.Sqrt(pulls.Average(pull => pull * pull));
        Chart chart = new Chart(
            new("(simulated − exact) / error", -4.5, 4.5, Tick: 1),
            new("number of masses", 0),
            LegendPosition.TopLeft
        )
            .Bars(
                Invariant($"{pulls.Length} masses"),
                colour,
                Width,
                pulls
                    .CountBy(pull => Width * Math.Round(Math.Clamp(pull, -4, 4) / Width))
                    .Select(bin => (bin.Key, (double)bin.Value))
            )
            .Line(
                "unit Gaussian",
                6,
                Quadrature.EvenlySpaced(-4.5, 4.5, 90).Select(x => (x, pulls.Length * Width * Normal.PDF(0, 1, x)))
            );
        string scatter = Words.Of("pulls", ("mean", Format.Number(mean, 2)), ("rms", Format.Number(rms, 3)));
        return Words.Figure(name, chart, ("census", census), ("pulls", scatter));
    }
}
