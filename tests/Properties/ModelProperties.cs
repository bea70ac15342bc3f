using FsCheck.Xunit;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Spectra.Su2;

namespace PatchMonteCarlo.Tests.Properties;

public class ModelProperties
{
    [Fact]
    public void AUsersPotentialIsAskedOnlyInsideTheBall()
    {
        ToyModel model = new(r => r);
        Assert.Equal([2, Math.PI], new[] { 2.0, 4.0 }.Select(r => model.Potential<Real>([new(0, r, 0)]).Value));
    }

    [Property(MaxTest = 20)]
    public void PotentialIsThePublishedFormula(int seed, Unit coupling)
    {
        RandomStream random = new(seed, 0);
        Point<Real>[] c = [random.Point(), random.Point(), random.Point()];
        double g = coupling.In(1, 3);
        double expected = -1.2423581e-3 * c.Aggregate(1.0, (product, v) => product * v.Dot(v).Value);
        for (int i = 0; i < 3; i++)
        {
            double r = c[i].Length();
            expected += -3.0104661e-1 * r * r - 1.4488847e-3 * Math.Pow(r, 4) + 4.9676959e-5 * Math.Pow(r, 6);
            for (int j = 0; j < 3; j++)
            {
                double s = c[j].Length();
                expected += i != j ? -5.5172502e-5 * r * r * Math.Pow(s, 4) : 0;
                expected +=
                    i < j
                        ? (1 / (g * g) + 7.5714590e-3) / 2 * Math.Pow(c[i].Cross(c[j]).Length(), 2)
                            + 1.2790086e-2 * r * r * s * s
                        : 0;
            }
        }

        Expect.Close(expected, new Su2Model(g).Potential<Real>(c).Value, Tolerance.LongSum);
        Expect.Close(1 / (g * g) + 2.1810429e-2, new Su2Model(g).Mass, Tolerance.Rounding);
    }

    [Property(MaxTest = 20)]
    public void PotentialHasRotationAndCubicSymmetry(int seed, Unit permutation, Unit signs)
    {
        RandomStream random = new(seed, 0);
        Point<Real>[] c = [random.Point(), random.Point(), random.Point()];
        var rotate = random.Rotation();
        Triple order = Triple.Permutations[permutation.Below(6)];
        Su2Model model = new(1.4);
        double v = model.Potential<Real>(c).Value;
        Expect.Close(v, model.Potential<Real>([.. c.Select(rotate)]).Value, Tolerance.LongSum);
        Expect.Close(
            v,
            model.Potential<Real>([.. c.Select((_, i) => (1 - 2 * (signs.Below(8) >> i & 1)) * c[order[i]])]).Value,
            Tolerance.LongSum
        );
    }

    // The solver's table of sectors and the sampler's operators were written apart; here they must agree.
    [Property(MaxTest = 5)]
    public void OperatorsHaveTheQuantumNumbersOfTheirSector(int seed)
    {
        RandomStream random = new(seed, 0);
        Point<Real>[] c = [random.Point(), random.Point(), random.Point()];
        var rotate = random.Rotation();
        foreach (var (index, sector) in Su2Sector.All.Index())
        {
            Channel channel = Su2Operators.Channels[index];
            double[] Last(IEnumerable<Point<Real>> points) => Copies(points, index)[^1];
            double[] values = Last(c);
            Assert.Equal([sector.State], channel.States);
            Assert.Equal(sector.Flux.A + 2 * sector.Flux.B + 4 * sector.Flux.C, channel.Fluxes[^1]);
            Assert.Equal(sector == Su2Sector.Vacuum, channel.HasVacuum);
            Expect.AllClose(values, Last(c.Select(rotate)), Tolerance.Rounding);
            for (int k = 0; k < 3; k++)
            {
                Expect.AllClose(
                    values.Select(v => sector.Parity[k] == 1 ? -v : v),
                    Last(c.Select((p, i) => i == k ? -1 * p : p)),
                    Tolerance.Rounding
                );
                double atWall = Last(c.Select((p, i) => i == k ? Math.PI / p.Length() * p : p)).Max(Math.Abs);
                Assert.Equal(sector.Flux[k] == 1, atWall < Tolerance.Rounding);
            }

            // A permutation only mixes the copies, so their summed products stay; the doublet has no symmetric part.
            double[] Products(Triple order) =>
                [
                    .. values.Select(
                        (_, n) => Copies([c[order.A], c[order.B], c[order.C]], index).Sum(copy => copy[0] * copy[n])
                    ),
                ];
            Assert.All(
                Triple.Permutations,
                order => Expect.AllClose(Products(Triple.Identity), Products(order), Tolerance.Rounding)
            );
            double symmetric = Triple.Permutations.Take(3).Sum(order => Last([c[order.A], c[order.B], c[order.C]])[1]);
            Assert.Equal(sector.Exchange == Exchange.Doublet, Math.Abs(symmetric) < Tolerance.Rounding);
        }
    }

    [Property(MaxTest = 20)]
    public void WallShapesAreCloseToTheFreeWaveFunctionRatios(Unit radius)
    {
        // Each polynomial matches its function in value and slope at the wall, and stays within 0.02 of it inside.
        double r = radius.Radius;
        var shapes = WallShapes<Real>.Of(new(0, r, 0));
        Expect.Close(Math.Cos(r / 2), shapes.Node.Value, 0.02);
        Expect.Close(Math.Pow(Math.Cos(r / 2), 2), shapes.Flat.Value, 0.02);
        Expect.Close(Math.Sin(r / 2), shapes.Vector.Y.Value, 0.021);
    }

    private static double[][] Copies(IEnumerable<Point<Real>> points, int channel)
    {
        var channels = Su2Operators.Channels;
        Real[] values = [.. Enumerable.Repeat<Real>(double.NaN, channels.Sum(c => c.Operators * c.Fluxes.Count))];
        new Su2Model(2).Operators<Real>([.. points], values);
        return
        [
            .. values
                .Select(v => v.Value)
                .Chunk(channels[0].Operators)
                .Skip(channels.Take(channel).Sum(c => c.Fluxes.Count))
                .Take(channels[channel].Fluxes.Count),
        ];
    }
}
