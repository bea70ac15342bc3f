using PatchMonteCarlo.Analysis;

namespace PatchMonteCarlo.Display;

/// <summary>A state's effective masses, with the fit over its window and the exact mass if there is one.</summary>
internal static class PlateauChart
{
    public static Chart Of(StateMass state, string title, double? exact = null)
    {
        var points = state.EffectiveMasses;
        double end = points.Count > 0 ? points[^1].To : 1;
        double[] reach =
        [
            .. points
                .SelectMany(p => new[] { p.Mass.Value - p.Mass.Error, p.Mass.Value + p.Mass.Error })
                .Concat(exact is double e ? [e] : [])
                .DefaultIfEmpty(0),
        ];
        double margin = Math.Max(1e-9, (reach.Max() - reach.Min()) / 6);
        Chart chart = new(
            new("separation in slices", 0, end, Tick: points.Count > 0 ? points[0].To : 1),
            new("effective mass", reach.Min() - margin, reach.Max() + margin),
            title: title
        );
        if (exact is double truth)
        {
            chart.Line(null, 6, [(0, truth), (end, truth)], dashed: true);
        }

        if (state is { Mass: { } mass, Window: var (from, to) })
        {
            chart.Band(1, from, to, mass);
        }

        return chart.Points(null, 0, points.Select(point => ((point.From + point.To) / 2.0, point.Mass)));
    }
}
