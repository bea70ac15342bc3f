using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Spectra.Su2;
using static System.Math;

namespace PatchMonteCarlo.Tests.Properties;

public class ModelProperties
{
    // The samplers and the solver take V from one place, so their agreement cannot show a fault in it. This can.
    [Law(300)]
    public void PotentialIsTheFormulaOfTheManual(Gauge gauge, Slice slice)
    {
        Su2Model model = gauge.Model;
        Su2Coefficients k = model.Coefficients;
        Point<Real>[] c = slice.Points;
        double[] r = Array.ConvertAll(c, vector => vector.Length());
        double determinant = c[0].Dot(c[1].Cross(c[2])).Value;
        double expected = k.Gamma6 * Pow(r[0] * r[1] * r[2], 2) + k.Alpha5 * determinant * determinant;
        for (int i = 0; i < 3; i++)
        {
            expected += k.Gamma1 * Pow(r[i], 2) + k.Gamma2 * Pow(r[i], 4) + k.Gamma4 * Pow(r[i], 6);
            for (int j = i + 1; j < 3; j++)
            {
                double cross = Pow(c[i].Cross(c[j]).Length(), 2);
                expected += (1 / Pow(gauge.G, 2) + k.Alpha2) / 2 * cross;
                expected += 2 * k.Alpha3 * r.Sum(radius => radius * radius) * cross;
                expected += k.Alpha4 * (Pow(r[i], 2) + Pow(r[j], 2)) * cross;
                expected += k.Gamma3 * Pow(r[i] * r[j], 2);
                expected += k.Gamma5 * (Pow(r[i], 2) * Pow(r[j], 4) + Pow(r[j], 2) * Pow(r[i], 4));
            }
        }

        Expect.Close(expected, model.Potential<Real>(c).Value, Tolerance.LongSum);
        Expect.Close(1 / Pow(gauge.G, 2) + k.Alpha1, model.Mass, Tolerance.Rounding);
    }

    [Law]
    public void PotentialHasRotationAndCubicSymmetry(Gauge gauge, Slice slice, Position axis, Unit order, Unit signs)
    {
        Su2Model model = gauge.Model;
        Point<Real>[] c = slice.Points;
        Triple permutation = Triple.Permutations[order.Below(6)];
        Point<Real> Mirrored(int i) => (1 - 2 * (signs.Below(8) >> i & 1)) * c[permutation[i]];
        double v = model.Potential<Real>(c).Value;
        Expect.Close(v, model.Potential<Real>([.. c.Select(axis.Rotate)]).Value, Tolerance.LongSum);
        Expect.Close(v, model.Potential<Real>([Mirrored(0), Mirrored(1), Mirrored(2)]).Value, Tolerance.LongSum);
    }

    // The solver's table of sectors and the sampler's operators were written apart; here they must agree.
    [Law(27)]
    public void OperatorsHaveTheQuantumNumbersOfTheirSector(Slice slice, Position axis, Unit which) =>
        HaveTheirQuantumNumbers(slice, axis, which.Below(QuantumNumbers.All.Count));

    // On special slices an operator may vanish or be symmetric by chance. On this one none does.
    [Fact]
    public void OperatorsHaveNoSymmetryBeyondTheirSectors()
    {
        Slice slice = new(new(1, 0.3, 0), new(2, -0.5, 1), new(2.5, 0.8, 4));
        Point<Real>[] c = slice.Points;
        foreach (var (index, sector) in QuantumNumbers.All.Index())
        {
            HaveTheirQuantumNumbers(slice, new(1, 0.2, 2), index);
            Assert.DoesNotContain(0, Copies(c, index)[^1]);
            Assert.Equal(sector.Exchange == Exchange.Doublet, LargestCyclicSum(c, index) < Tolerance.Rounding);
            for (int k = 0; k < 3; k++)
            {
                Assert.Equal(sector.Flux[k] == 1, LargestAtWall(c, k, index) < Tolerance.Rounding);
            }
        }
    }

    [Law(20)]
    public void WallShapesAreCloseToTheFreeWaveFunctionRatios(Position position)
    {
        // Each polynomial matches its function in value and slope at the wall, and stays within 0.02 of it inside.
        double r = position.R;
        var shapes = WallShapes<Real>.Of(new(0, r, 0));
        Expect.Close(Math.Cos(r / 2), shapes.Node.Value, 0.02);
        Expect.Close(Math.Pow(Math.Cos(r / 2), 2), shapes.Flat.Value, 0.02);
        Expect.Close(Math.Sin(r / 2), shapes.Vector.Y.Value, 0.021);
    }

    private static void HaveTheirQuantumNumbers(Slice slice, Position axis, int index)
    {
        QuantumNumbers sector = QuantumNumbers.All[index];
        Channel channel = Su2Operators.Channels[index];
        Assert.Equal([sector.State], channel.States);
        Assert.Equal(sector.Flux.A + 2 * sector.Flux.B + 4 * sector.Flux.C, channel.Fluxes[^1]);
        Assert.Equal(sector == QuantumNumbers.Vacuum, channel.HasVacuum);

        // The largest operator is 27.
        Point<Real>[] c = slice.Points;
        double[] values = Copies(c, index)[^1];
        Expect.AllClose(values, Copies(c.Select(axis.Rotate), index)[^1], Tolerance.LongSum);
        for (int k = 0; k < 3; k++)
        {
            double[] mirrored = Copies(c.Select((p, i) => i == k ? -1 * p : p), index)[^1];
            Expect.AllClose(values.Select(v => sector.Parity[k] == 1 ? -v : v), mirrored, Tolerance.LongSum);
            Assert.True(sector.Flux[k] == 0 || LargestAtWall(c, k, index) < Tolerance.LongSum);
        }

        // A permutation only mixes the copies, so their summed products stay; the doublet has no symmetric part.
        IEnumerable<double> Products(Triple order)
        {
            double[][] copies = Copies([c[order.A], c[order.B], c[order.C]], index);
            return values.Select((_, n) => copies.Sum(copy => copy[0] * copy[n]));
        }

        Assert.All(
            Triple.Permutations,
            order => Expect.AllClose(Products(Triple.Identity), Products(order), Tolerance.LongSum)
        );
        Assert.True(sector.Exchange != Exchange.Doublet || LargestCyclicSum(c, index) < Tolerance.LongSum);
    }

    private static double LargestAtWall(Point<Real>[] c, int vector, int channel) =>
        Copies(c.Select((p, i) => i == vector ? new Position(PI, 0.6, 1).Point : p), channel)[^1].Max(Abs);

    private static double LargestCyclicSum(Point<Real>[] c, int channel)
    {
        double[][] turned = [.. Enumerable.Range(0, 3).Select(k => Copies([.. c[k..], .. c[..k]], channel)[^1])];
        return turned[0].Select((_, n) => Abs(turned.Sum(values => values[n]))).Max();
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
