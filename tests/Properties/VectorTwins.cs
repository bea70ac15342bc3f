using FsCheck.Xunit;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Sampling.Fast;

namespace PatchMonteCarlo.Tests.Properties;

/// <summary>The vector code against its scalar twin, and both against the plain formulas.</summary>
public class VectorTwins
{
    private static readonly Turning Term = new();

    [Property]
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

    [Property(MaxTest = 3)]
    public void UniformSplineReproducesATricubic(int seed)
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
        RandomStream random = new(seed, 0);

        // A coordinate beyond either end must use the last cell: the vector code does not check its indices.
        Float8 Spread(double cells) =>
            Float8.FromLanes([0, cells, -0.25, cells + 0.25, .. random.Numbers(4).Select(x => cells * Math.Abs(x))]);
        Float8 x = Spread(UniformSpline.Cells);
        Float8 y = Spread(UniformSpline.Cells);
        Float8 z = Spread(UniformSpline.DepthCells);
        Float8 all = Float8.Interpolate(spline, x, y, z);
        for (int lane = 0; lane < 8; lane++)
        {
            Expect.Close(F(x[lane], y[lane], z[lane]), all[lane], Tolerance.Single);
            Assert.Equal(Float1.Interpolate(spline, x[lane], y[lane], z[lane]).Value, all[lane]);
        }
    }

    [Property(MaxTest = 50)]
    public void LinkTableHoldsTheSummedWeightAndTheFluxFactor(Unit first, Unit second, Unit angle)
    {
        double r1 = first.Radius;
        double r2 = second.Radius;
        double cos = angle.In(0.5, 1);
        Point<Float8> a = new(0, 0, r1);
        Point<Float8> b = new(r2 * Math.Sqrt(1 - cos * cos), 0, r2 * cos);
        double inside = Term.Weight(r1, r2, cos, false);
        double across = Term.Weight(r1, r2, cos, true);
        double gaussian = Math.Exp(-(r1 * r1 + r2 * r2 - 2 * r1 * r2 * cos) / 1.4);

        // The knots crowd where the weight is large, so it is the absolute error of the weights that is small.
        double sum = gaussian * Math.Exp(LinkTable.Of(Term).LogExcess(a, b)[3]);
        Expect.Close(inside + across, sum, 2 * Tolerance.Single);
        Expect.Close(inside - across, sum * LinkTable.Of(Term).FluxFactor(a, b)[5], 2 * Tolerance.Single);
    }

    [Property(MaxTest = 2)]
    public void MeasurementEqualsItsDefinition(int seed)
    {
        // 51 sources cross the end of a batch, and 103 slices are no multiple of the stride.
        Compare(new ToyModel(), 0.15, 103, new(seed, 0));
        Compare(new Su2Model(2), 0.3, 7, new(seed, 1));
    }

    [Property(MaxTest = 2)]
    public void EachLaneRunsTheScalarChainBitForBit(int seed, bool gauge)
    {
        Model model = gauge ? new Su2Model(1.5) : new ToyModel(r => 0.1 * r);
        RecordLayout layout = new(model, Term.Step, 12);
        RandomStream Lane(int lane) => new(seed, 1 + lane);
        FastSampler<Float8> vector = new(
            model,
            LinkTable.Of(Term),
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
            FastSampler<Float1> scalar = new(model, LinkTable.Of(Term), layout, new(seed, 0), [Lane(lane)]);
            scalar.Sweep();
            Assert.Equal(scalar.Path.Positions.Select(c => c.Lane(0)), vector.Path.Positions.Select(c => c.Lane(lane)));
            scalar.Measure(one);
            Blas.AddScaled(mean, 1.0 / 8, one);
        }

        Expect.AllClose(mean, record, Tolerance.LongSum);
    }

    [Fact]
    public void APathOnTheWallFillsTheLastBin()
    {
        ToyModel model = new();
        RecordLayout layout = new(model, 0.6, 16);
        var record = new double[layout.Length];
        new Correlators<Real>(model, layout).Measure(
            [.. Enumerable.Repeat(new Point<Real>(0, 0, Math.PI), layout.Slices)],
            [.. Enumerable.Repeat((Real)1, layout.Slices)],
            record
        );
        Expect.AllClose(
            [.. new double[RecordLayout.HistogramBins - 1], 1],
            record[layout.HistogramOffset..],
            Tolerance.Rounding
        );
    }

    private static void Compare(Model model, double step, int slices, RandomStream random)
    {
        RecordLayout layout = new(model, step, slices);
        int vectors = model.Vectors;
        int sources = slices / layout.Stride;
        Point<Real>[] path = [.. Enumerable.Range(0, slices * vectors).Select(_ => random.Point())];
        Real[] factors = [.. random.Numbers(path.Length).Select(x => (Real)(1 + 0.3 * x))];
        double[] record = random.Numbers(layout.Length);
        Correlators<Real> correlators = new(model, layout);
        correlators.Measure(path, factors, record);
        correlators.Measure(path, factors, record);

        Real[][] operators =
        [
            .. path.Chunk(vectors)
                .Select(slice =>
                {
                    var values = new Real[model.Channels.Sum(c => c.Operators * c.Fluxes.Count)];
                    model.Operators<Real>(slice, values);
                    return values;
                }),
        ];
        int at = 0;
        foreach (var (c, channel) in model.Channels.Index())
        {
            for (int lag = 0, n = channel.Operators; lag < RecordLayout.Lags; lag++)
            {
                double Product(int t, int copy, int i, int j)
                {
                    int span = lag * layout.Stride;
                    double O(int slice, int op) => operators[slice % slices][at + copy * n + op].Value;
                    double flux = Enumerable
                        .Range(t * vectors, span * vectors)
                        .Where(site => (channel.Fluxes[copy] >> site % vectors & 1) == 1)
                        .Aggregate(1.0, (product, site) => product * factors[site % path.Length].Value);
                    return flux * (O(t, i) * O(t + span, j) + O(t, j) * O(t + span, i)) / 2;
                }

                // One entry for each place in a block of three by three.
                foreach (var (i, j) in new[] { (0, 0), (4, 1), (2, 5), (0, 4), (5, 3), (1, 2), (n - 1, n - 1) })
                {
                    double expected = Enumerable
                        .Range(0, sources * channel.Fluxes.Count)
                        .Average(k => Product(k % sources * layout.Stride, k / sources, i, j));
                    Expect.Close(expected, record[layout.Index(c, lag, i, j)], Tolerance.LongSum);
                }
            }

            at += channel.Operators * channel.Fluxes.Count;
        }

        int[] bins =
        [
            .. Enumerable
                .Range(0, sources * vectors)
                .Select(k => (int)(path[k / vectors * layout.Stride * vectors + k % vectors].Length() / Math.PI * 64)),
        ];
        Expect.AllClose(
            Enumerable.Range(0, 64).Select(bin => (double)bins.Count(b => b == bin) / bins.Length),
            record[^64..],
            Tolerance.Rounding
        );
    }

    // Smooth like the improved term, quick like the naive one, and with a crossing that depends on the angle.
    private sealed class Turning() : KineticTerm(0.7)
    {
        protected override double Evaluate(double r1, double r2, double cos, bool crossing) =>
            FreeWeight(r1, r2, cos) * (crossing ? Math.Exp(-(Math.PI - r1) * (Math.PI - r2) + 0.2 * (cos - 1)) : 1);
    }
}
