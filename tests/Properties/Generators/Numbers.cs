using FsCheck;
using FsCheck.Fluent;

namespace PatchMonteCarlo.Tests.Properties;

/// <summary>A number from 0 to 1, for an input that is no physical thing. A property scales it to its range.</summary>
public readonly record struct Unit(double Value)
{
    internal static Gen<Unit> Generator => Draw.Over(0, 1).Select(value => new Unit(value));

    public double In(double low, double high) => low + (high - low) * Value;

    public int Below(int count) => Math.Min((int)(Value * count), count - 1);

    public override string ToString() => $"new Unit({Draw.Code(Value)})";

    internal IEnumerable<Unit> Simpler() => Draw.Simpler(Value, 0, 1, 0, 1, 0.5).Select(value => new Unit(value));
}

/// <summary>Numbers from -1 to 1, which are used over again if more are needed.</summary>
public sealed record Numbers(params double[] Values)
{
    // A prime, so that the numbers seldom repeat in step with a table's rows.
    private const int Most = 41;

    internal static Gen<Numbers> Generator => Draw.Over(-1, 1).ArrayOf(Most).Select(values => new Numbers(values));

    /// <summary>A function that hands out the next so many.</summary>
    public Func<int, double[]> Supply()
    {
        int used = 0;
        return count => [.. Enumerable.Range(0, count).Select(_ => Values[used++ % Values.Length])];
    }

    public override string ToString() => $"new Numbers({string.Join(", ", Values.Select(Draw.Code))})";

    internal IEnumerable<Numbers> Simpler()
    {
        if (Values.Length > 1)
        {
            yield return new(Values[..(Values.Length / 2)]);
            yield return new(Values[1..]);
            yield return new(Values[..^1]);
        }

        for (int i = 0; i < Values.Length; i++)
        {
            foreach (double simpler in Draw.Simpler(Values[i], -1, 1, 0).Take(3))
            {
                yield return new([.. Values[..i], simpler, .. Values[(i + 1)..]]);
            }
        }
    }
}
