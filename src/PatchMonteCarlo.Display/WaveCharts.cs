using OxyPlot.Legends;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Spectra;
using static System.FormattableString;
using Wave = System.Collections.Generic.IReadOnlyList<(double Radius, PatchMonteCarlo.Estimate Amplitude)>;

namespace PatchMonteCarlo.Display;

/// <summary>Pictures of a wave function of the toy model. At a step, that of the continuum is drawn too.</summary>
internal sealed class WaveCharts
{
    private readonly List<(string Name, Wave Wave)> waves;
    private readonly double layerDepth;
    private readonly Sector sector;

    public WaveCharts(Problem problem, int l, Sector sector, Wave wave)
    {
        // The layer at the wall is a few √ε deep.
        layerDepth = problem.IsContinuum ? 0.5 : Math.Min(8 * Math.Sqrt(problem.Step), 1.5);
        this.sector = sector;
        waves = [(problem.IsContinuum ? "continuum" : Invariant($"ε = {problem.Step}"), wave)];
        if (problem is { IsContinuum: false, Term.LimitingB: double b })
        {
            try
            {
                string wall = sector == Sector.Symmetric ? $", b = {Format.Number(b, 3)}" : "";
                waves.Add(($"continuum{wall}", ToySpectrum.WaveFunction(problem.Continuum, l, sector)));
            }
            catch (Exception fault) when (fault is ComputationException or InputException)
            {
                // The picture of the step does not need it.
            }
        }
    }

    public Chart Values() =>
        Drawn(
            new(new("radius r", 0, Ball.Radius, Tick: 0.5), new("u = rψ", Min: 0), LegendPosition.TopCenter),
            wave => wave.Select(at => (at.Radius, at.Amplitude.Value))
        );

    /// <summary>u′/u near the wall.</summary>
    public Chart Slopes() =>
        Drawn(new(new("depth π − r", 0, layerDepth), new("u′/u"), LegendPosition.TopCenter), Slopes);

    private Chart Drawn(Chart chart, Func<Wave, IEnumerable<(double, double)>> points)
    {
        foreach (var (index, (name, wave)) in waves.Index())
        {
            chart.Line(name, index, points(wave), dashed: index > 0);
        }

        return chart;
    }

    // From neighbouring values, where their errors allow it. Towards a node at the wall it has no bound.
    private IEnumerable<(double, double)> Slopes(Wave wave)
    {
        const double LeastSignificance = 100;
        double nearest = sector == Sector.Symmetric ? 0 : layerDepth / 20;
        return from pair in wave.Zip(wave.Skip(1))
               let inner = pair.First.Amplitude
               let outer = pair.Second.Amplitude
               let depth = Ball.Radius - (pair.First.Radius + pair.Second.Radius) / 2
               where depth > nearest && depth < layerDepth
               where Math.Min(inner.Value, outer.Value) > LeastSignificance * inner.Error
               select (depth, Math.Log(outer.Value / inner.Value) / (pair.Second.Radius - pair.First.Radius));
    }
}
