using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using PatchMonteCarlo.Tests.Properties;

// A fixed seed, so that a failure repeats. The second number must be odd.
[assembly: Properties(Replay = "12345,67891", Arbitrary = [typeof(Unit)], QuietOnSuccess = true)]

namespace PatchMonteCarlo.Tests.Properties;

/// <summary>
/// A number from 0 to 1, now and then exactly an end. Each property scales it to the range that it needs.
/// </summary>
public readonly record struct Unit(double Value)
{
    public double Radius => Math.PI * Value;

    public double Cos => 2 * Value - 1;

    public static Arbitrary<Unit> Arbitrary() =>
        Gen.Frequency((1, Gen.Elements(0.0, 1.0)), (12, Gen.Choose(0, 1 << 30).Select(n => (double)n / (1 << 30))))
            .Select(value => new Unit(value))
            .ToArbitrary();

    public double In(double low, double high) => low + (high - low) * Value;

    public int Below(int count) => Math.Min((int)(Value * count), count - 1);
}
