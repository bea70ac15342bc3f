using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Sampling.Fast;

namespace PatchMonteCarlo.Tests.Properties;

/// <summary>The vector code against its scalar twin, and both against the plain formulas.</summary>
public class VectorTwins
{
    [Law]
    public void SeriesMatchTheLibraryFunctions(Unit power, Unit first, Unit second)
    {
        // Four units in the last place of a float.
        const double Ulps = 5e-7;
        Float1 x = Math.Pow(2, power.In(-24, 4));
        Float1 u = first.In(1e-7, 0.999);
        Float1 v = second.Value;
        Expect.Close(Math.Log(x.Value), LaneMath<Float1>.Log(x).Value, Ulps * (1 + Math.Abs(Math.Log(x.Value))));
        Float1[] pair = [u, v];
        LaneMath<Float1>.ToNormal(pair);
        double radius = Math.Sqrt(-2 * Math.Log(u.Value));
        double angle = 2 * Math.PI * (v.Value - 0.5);
        Expect.AllClose(
            [radius * Math.Cos(angle), radius * Math.Sin(angle)],
            pair.Select(value => (double)value.Value),
            3 * Ulps * radius
        );
    }

    [Law(3)]
    public void UniformSplineReproducesATricubic(Numbers numbers)
    {
        static double F(double x, double y, double z) =>
            Math.Pow(x / 36 - 0.3, 3) * (y / 36) + Math.Pow(z / 13 - 0.4, 3) * (1 + x * y * y / 46656);
        double[] across = UniformSpline.Nodes(UniformSpline.Cells);
        double[] deep = UniformSpline.Nodes(UniformSpline.DepthCells);
        var samples = new double[across.Length, across.Length, deep.Length];
        for (int n = 0; n < samples.Length; n++)
        {
            int i = n / deep.Length / across.Length;
            int j = n / deep.Length % across.Length;
            int k = n % deep.Length;
            samples[i, j, k] = F(across[i], across[j], deep[k]);
        }

        UniformSpline spline = new(samples);
        Func<int, double[]> next = numbers.Supply();

        // A coordinate beyond either end must use the last cell: the vector code does not check its indices.
        Float8 Spread(double cells) =>
            Float8.FromLanes([0, cells, -0.25, cells + 0.25, .. next(4).Select(x => cells * Math.Abs(x))]);
        Float8 x = Spread(UniformSpline.Cells);
        Float8 y = Spread(UniformSpline.Cells);
        Float8 z = Spread(UniformSpline.DepthCells);
        var all = new Float8[2];
        var scalar = new Float1[2];
        for (int lane = 0; lane < 8; lane++)
        {
            var work = new Float8[2 * SplineLanes.WorkPerPoint];
            Float8.Interpolate(spline, [new(x, y, z), new(y, x, z)], work, all, lanes: 1u << lane | 0b100);
            Expect.Close(F(x[lane], y[lane], z[lane]), all[0][lane], Tolerance.Single);
            Point<Float1>[] points = [new(x[lane], y[lane], z[lane]), new(y[lane], x[lane], z[lane])];
            Float1.Interpolate(spline, points, [], scalar, lanes: 1);
            Assert.Equal(scalar.Select(value => value[0]), all.Select(value => value[lane]));
        }
    }

    [Law(2)]
    public void EachLaneRunsTheScalarChainBitForBit(int seed, Gauge gauge, SampledTerm sampled, bool isToy)
    {
        Model model = isToy ? new ToyModel(r => 0.1 * r) : gauge.Model;
        var table = LinkTable.Of(sampled.Term);
        RecordLayout layout = new(model, table.Step, 2 * RecordLayout.Lags * RecordLayout.StrideFor(table.Step));
        RandomSequence Lane(int lane) => new(seed, 1 + lane);
        FastSampler<Float8> vector = new(
            model,
            table,
            layout,
            new(seed, 0),
            [.. Enumerable.Range(0, 8).Select(Lane)]
        );
        vector.Sweep();
        double[] record = new double[layout.Length];
        double[] one = new double[layout.Length];
        double[] mean = new double[layout.Length];
        vector.Measure(record);
        for (int lane = 0; lane < 8; lane++)
        {
            FastSampler<Float1> scalar = new(model, table, layout, new(seed, 0), [Lane(lane)]);
            scalar.Sweep();
            Assert.Equal(scalar.Path.Positions.Select(c => c.Lane(0)), vector.Path.Positions.Select(c => c.Lane(lane)));
            scalar.Measure(one);
            Blas.AddScaled(mean, 1.0 / 8, one);
        }

        Expect.AllClose(mean, record, Tolerance.LongSum);
    }
}
