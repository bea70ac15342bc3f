using OxyPlot.Legends;
using PatchMonteCarlo.Display;

namespace PatchMonteCarlo.Cli.Commands;

/// <summary>Masses along a scan, a line for each state. Its further levels are dashed.</summary>
internal static class ScanChart
{
    public static Chart Of(
        string x,
        string y,
        IEnumerable<(string State, IEnumerable<(double X, double Y)> Curve)> curves
    )
    {
        Chart chart = new(new(x), new(y, 0), LegendPosition.RightTop);
        foreach (var (colour, state) in curves.GroupBy(curve => curve.State).Index())
        {
            foreach (var (level, (_, curve)) in state.Index())
            {
                chart.Line(level == 0 ? state.Key : null, colour, curve, dashed: level > 0);
                chart.Points(null, colour, curve.Select(point => (point.X, new Estimate(point.Y, 0))), size: 2);
            }
        }

        return chart;
    }
}
