using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Sampling.Fast;

namespace PatchMonteCarlo.Tests.Properties;

/// <summary>
/// The inner loops of a measurement against their sums, bit for bit, so that no result depends on the processor. Where
/// it has no wide registers, .NET emulates them.
/// </summary>
public class WideProductProperties
{
    [Law(20)]
    public void ProductsAreTheSumsInTheirOrder(Numbers numbers, Unit width, Unit height)
    {
        int n = 3 * (1 + width.Below(6));
        int rows = 1 + height.Below(5);
        Func<int, double[]> next = numbers.Supply();
        Float8[] a = Fill(rows * n, next);
        Float8[] b = Fill(rows * n, next);
        Float8[] start = Fill(n * n, next);
        Float8 Expected(int i, int j)
        {
            Float8 sum = 0;
            for (int row = 0; row < rows; row++)
            {
                sum = Float8.MultiplyAdd(a[row * n + i], b[row * n + j], sum);
            }

            return start[i * n + j] + sum;
        }

        void Check(Action<Float8[]> add)
        {
            Float8[] sums = [.. start];
            add(sums);
            for (int i = 0; i < n; i++)
            {
                Assert.Equal(Enumerable.Range(0, i + 1).Select(j => Expected(i, j)), sums.Skip(i * n).Take(i + 1));
            }
        }

        Check(sums => OuterProducts<Float8>.AddLower(a, b, n, rows, sums));
        if (n % WideProducts.Columns == 0)
        {
            Check(sums => WideProducts.AddLower(a, b, n, rows, sums));
        }
    }

    [Law(20)]
    public void ABlendIsRoundedAsItsFormula(Numbers numbers, Unit width)
    {
        int n = 3 * (1 + width.Below(6));
        Func<int, double[]> next = numbers.Supply();
        Float8[] weights = Fill(2, next);
        Float8[] a = Fill(n, next);
        Float8[] b = Fill(n, next);
        Float8[] expected = [.. a.Zip(b, (u, v) => Float8.MultiplyAdd(weights[0], u, weights[1] * v))];

        var blended = new Float8[n];
        OuterProducts<Float8>.Blend(weights[0], a, weights[1], b, blended);
        Assert.Equal(expected, blended);
        if (n % WideProducts.Columns == 0)
        {
            var wide = new Float8[n];
            WideProducts.Blend(weights[0], a, weights[1], b, wide);
            Assert.Equal(expected, wide);
        }
    }

    private static Float8[] Fill(int count, Func<int, double[]> next) =>
        [.. Enumerable.Range(0, count).Select(_ => Float8.FromLanes(next(Float8.Lanes)))];
}
