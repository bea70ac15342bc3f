using OxyPlot;
using OxyPlot.Legends;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Cli.Commands;

/// <summary>Masses along a scan. Each state has its colour, and each level above it its dashes.</summary>
internal static class ScanChart
{
    private const int NamesInAColumn = 22;

    private static readonly LineStyle[] Dashes = [LineStyle.Solid, LineStyle.Dash, LineStyle.DashDot, LineStyle.Dot];

    public static string Svg(string x, string y, IGrouping<string, (double X, double Y)>[] curves)
    {
        Chart chart = new(new(x), new(y, 0), LegendPosition.RightTop);
        foreach (var curve in curves)
        {
            var (state, level) = SolverGoal.LevelOf(curve.Key);
            int colour = ModelKind.Su2.States.ToList().IndexOf(state);
            chart.Line(curve.Key, colour, curve, Dashes[level % Dashes.Length]);
            chart.Points(null, colour, curve.Select(point => (point.X, new Estimate(point.Y, 0))), size: 2);
        }

        int furtherColumns = (curves.Length - 1) / NamesInAColumn;
        return chart.ToSvg("scan", 720 + 170 * furtherColumns, 520);
    }
}
