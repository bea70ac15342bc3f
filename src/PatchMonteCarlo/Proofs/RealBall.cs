using System.Globalization;
using System.Numerics;

namespace PatchMonteCarlo.Proofs;

/// <summary>
/// The real numbers from Centre - Radius to Centre + Radius, both in units of 2^-224. The result of each operation
/// holds the exact result for every choice of numbers in its operands. See docs/derivations/proofs.md.
/// </summary>
internal readonly record struct RealBall(BigInteger Centre, BigInteger Radius)
{
    public const int Bits = 224;

    // Rounding the centre loses less than one unit, and rounding the radius less than another.
    private const int Rounding = 2;

    /// <summary>The lower end, as an exact number.</summary>
    public RealBall Low => new(Centre - Radius, 0);

    /// <summary>The upper end, as an exact number.</summary>
    public RealBall High => new(Centre + Radius, 0);

    /// <summary>The centre, as an exact number.</summary>
    public RealBall Middle => new(Centre, 0);

    /// <summary>The largest absolute value, as an exact number.</summary>
    public RealBall Magnitude => new(BigInteger.Abs(Centre) + Radius, 0);

    /// <summary>Whether every number in it is above 0.</summary>
    public bool IsPositive => Centre > Radius;

    public static implicit operator RealBall(BigInteger whole) => new(whole << Bits, 0);

    public static implicit operator RealBall(int whole) => (BigInteger)whole;

    public static RealBall operator -(RealBall x) => new(-x.Centre, x.Radius);

    public static RealBall operator +(RealBall x, RealBall y) => new(x.Centre + y.Centre, x.Radius + y.Radius);

    public static RealBall operator -(RealBall x, RealBall y) => new(x.Centre - y.Centre, x.Radius + y.Radius);

    public static RealBall operator *(RealBall x, RealBall y)
    {
        BigInteger spread = BigInteger.Abs(x.Centre) * y.Radius + x.Radius * y.Magnitude.Centre;
        return new((x.Centre * y.Centre) >> Bits, (spread >> Bits) + Rounding);
    }

    public static RealBall operator /(RealBall x, RealBall y)
    {
        BigInteger size = BigInteger.Abs(y.Centre);
        UndecidedException.Unless(size > y.Radius, "a divisor may be 0");
        BigInteger spread = BigInteger.Abs(x.Centre) * y.Radius + x.Radius * size;
        return new((x.Centre << Bits) / y.Centre, (spread << Bits) / (size * (size - y.Radius)) + Rounding);
    }

    /// <summary>A number such as -1.5e-3, as its digits say. It is exact if it fits.</summary>
    public static RealBall Parse(string text)
    {
        const int LargestPower = 2000;
        string[] parts = text.Split('e', 'E');
        int point = parts[0].IndexOf('.');
        var digits = BigInteger.Parse(parts[0].Replace(".", ""), CultureInfo.InvariantCulture);
        BigInteger power = parts.Length > 1 ? BigInteger.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
        power -= point < 0 ? 0 : parts[0].Length - 1 - point;
        UndecidedException.Unless(BigInteger.Abs(power) <= LargestPower, "a number has too large a power of ten");

        BigInteger scale = BigInteger.Pow(10, (int)BigInteger.Abs(power));
        if (power >= 0)
        {
            return digits * scale;
        }

        var (quotient, remainder) = BigInteger.DivRem(digits << Bits, scale);
        return new(quotient, remainder.IsZero ? 0 : 1);
    }

    /// <summary>An exact number less than one unit from a double.</summary>
    public static RealBall Near(double value)
    {
        double units = Math.ScaleB(value, Bits);
        UndecidedException.Unless(double.IsFinite(units), "a proposed number is not finite, or too large");
        return new(new BigInteger(units), 0);
    }

    /// <summary>A ball that holds both, and all between them.</summary>
    public static RealBall Hull(RealBall x, RealBall y)
    {
        BigInteger low = BigInteger.Min(x.Low.Centre, y.Low.Centre);
        BigInteger high = BigInteger.Max(x.High.Centre, y.High.Centre);
        BigInteger centre = (low + high) >> 1;
        return new(centre, high - centre);
    }

    /// <summary>Whether every number in it is below every number in another.</summary>
    public bool IsBelow(RealBall other) => (other - this).IsPositive;

    /// <summary>Whether the number is negative. That is undecided if the ball holds 0.</summary>
    public bool IsNegative()
    {
        UndecidedException.Unless(BigInteger.Abs(Centre) > Radius, "a sign is lost in rounding");
        return Centre < 0;
    }

    /// <summary>The same, with an error of at most this size added.</summary>
    public RealBall Widened(RealBall error) => new(Centre, Radius + error.Magnitude.Centre);

    /// <summary>Times 2 to a power.</summary>
    public RealBall TimesTwoTo(int power) =>
        power >= 0 ? new(Centre << power, Radius << power) : new(Centre >> -power, (Radius >> -power) + Rounding);

    /// <summary>Its centre, to a unit in the last place of a double.</summary>
    public double Roughly() => Math.ScaleB((double)Centre, -Bits);

    /// <summary>Its ends with so many decimals, rounded outwards.</summary>
    public (string Low, string High) ToDecimals(int decimals)
    {
        // A shift to the right rounds down.
        BigInteger scale = BigInteger.Pow(10, decimals);
        BigInteger low = (Low.Centre * scale) >> Bits;
        BigInteger high = -((-High.Centre * scale) >> Bits);
        string Text(BigInteger scaled)
        {
            string digits = BigInteger.Abs(scaled).ToString(CultureInfo.InvariantCulture).PadLeft(decimals + 1, '0');
            return (scaled < 0 ? "-" : "") + digits.Insert(digits.Length - decimals, ".");
        }

        return (Text(low), Text(high));
    }

    /// <summary>Its ends. The text that a record has by default would recurse through Low for ever.</summary>
    public override string ToString() => ToDecimals(66).ToString();
}
