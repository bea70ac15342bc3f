using System.Numerics;
using PatchMonteCarlo.Proofs;
using PatchMonteCarlo.Proofs.Gauge;

namespace PatchMonteCarlo.Tests.Properties;

/// <summary>Each operation on intervals against exact fractions. Its extremes lie at its operands' ends.</summary>
public class IntervalProperties
{
    // Every double is a whole number of 2^-1074.
    private static readonly BigInteger One = BigInteger.One << 1074;

    [Law(300)]
    public void SumsProductsAndQuotientsHoldTheExactResults(Numbers numbers)
    {
        Func<int, double[]> next = numbers.Supply();
        var (x, y) = (Draw(next(5)), Draw(next(5)));
        foreach (var (a, b) in Ends(x).SelectMany(_ => Ends(y), (a, b) => (a, b)))
        {
            Holds(x + y, a + b, One);
            Holds(x - y, a - b, One);
            Holds(x * y, a * b, One * One);
            if (Math.Abs(y.Centre) - y.Radius > 1e-99)
            {
                Holds(x / y, a * b.Sign, BigInteger.Abs(b));
            }
        }
    }

    [Law(200)]
    public void ARootHoldsTheExactOnesOrIsUndecided(Numbers numbers)
    {
        Interval x = Draw(numbers.Supply()(5));
        if (x.Centre - x.Radius <= 0)
        {
            Proved.Nothing("not positive", () => Interval.Sqrt(x));
        }
        else if (x.Low > 1e-99)
        {
            BigInteger[] root = Ends(Interval.Sqrt(x));
            Assert.True(root[0] <= 0 || root[0] * root[0] <= Ends(x)[0] * One, $"{x}");
            Assert.True(root[1] * root[1] >= Ends(x)[1] * One, $"{x}");
        }
    }

    [Law(200)]
    public void BoundsAndSignsAreTrueOfAllItsNumbers(Numbers numbers)
    {
        Func<int, double[]> next = numbers.Supply();
        var (x, y) = (Draw(next(5)), Draw(next(5)));
        BigInteger[] ends = Ends(x);
        Assert.True(Exact(x.Low) <= ends[0] && ends[1] <= Exact(x.High), $"{x}");
        Assert.True(Exact(x.Magnitude) >= ends.Max(BigInteger.Abs), $"{x}");
        Assert.Equal(ends[0] > 0, x.IsPositive);
        Assert.True(!x.IsBelow(y) || ends[1] < Ends(y)[0], $"{x}, {y}");
        Assert.All(Ends(y), error => Holds(x.Widened(y), ends[0] - BigInteger.Abs(error), One));
        Assert.All(Ends(y), error => Holds(x.Widened(y), ends[1] + BigInteger.Abs(error), One));
    }

    [Law(200)]
    public void NothingIsLostOnTheWayToABallOrFromOne(Numbers numbers, Unit shift)
    {
        Interval x = Draw(numbers.Supply()(5));
        RealBall ball = x.ToBall();
        BigInteger unit = One >> RealBall.Bits;
        Assert.True(ball.Low.Centre * unit <= Ends(x)[0] && Ends(x)[1] <= ball.High.Centre * unit, $"{x}");

        // Whole numbers with more digits than a double has.
        RealBall wide = new(ball.Centre * 7 / 3, (ball.Radius >> shift.Below(60)) * 7 / 3);
        Holds(Interval.Of(wide), wide.Low.Centre * unit, One);
        Holds(Interval.Of(wide), wide.High.Centre * unit, One);
    }

    [Law(100)]
    public void ADoubleStandsForAllThatRoundsToIt(Numbers numbers)
    {
        double x = Draw(numbers.Supply()(5)).Centre;
        Holds(Interval.Around(x), Exact(x) + Exact(Math.BitIncrement(x)), 2 * One);
        Holds(Interval.Around(x), Exact(x) + Exact(Math.BitDecrement(x)), 2 * One);
    }

    [Fact]
    public void ADivisorNearZeroOrAnOverflowDecidesNothing()
    {
        Proved.Nothing("divisor", () => 1 / new Interval(1, 1));
        Proved.Nothing("divisor", () => 1 / (Interval)1e-200);
        Proved.Nothing("not positive", () => Interval.Sqrt(1e-200));
        Assert.False(((Interval)1e200 * 1e200).IsPositive);
        Assert.False(new Interval(1, 1).IsPositive);
    }

    // Of any size down to where products underflow. Some are exact, and some are centred on 0.
    private static Interval Draw(double[] u)
    {
        double size = Math.Pow(10, u[0] < -0.6 ? 170 * u[0] : 5 * u[0]);
        double radius = u[1] < -0.3 ? 0 : size * Math.Abs(u[2]) / 3 * Math.Pow(10, u[1] < 0.3 ? 0 : -17 * u[1]);
        return new(u[3] > 0.7 ? 0 : size * u[4] / 3, radius);
    }

    private static BigInteger Exact(double x)
    {
        int power = x == 0 ? 0 : Math.Max(Math.ILogB(x) - 52, -1074);
        return new BigInteger(Math.ScaleB(x, -power)) << (power + 1074);
    }

    private static BigInteger[] Ends(Interval x) =>
        [Exact(x.Centre) - Exact(x.Radius), Exact(x.Centre) + Exact(x.Radius)];

    private static void Holds(Interval x, BigInteger above, BigInteger below) =>
        Assert.True(Ends(x)[0] * below <= above * One && above * One <= Ends(x)[1] * below, $"{x} misses a result");
}
