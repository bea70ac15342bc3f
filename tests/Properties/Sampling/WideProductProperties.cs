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

        foreach (IOuterProducts<Float8> products in ProductsFor(n))
        {
            Check(sums => products.AddLower(a, b, n, rows, sums));
        }
    }

    [Law(20)]
    public void ScaledAndBlendedRowsAreRoundedAsTheirFormulas(Numbers numbers, Unit width, Unit height)
    {
        int n = 3 * (1 + width.Below(6));
        int rows = 1 + height.Below(5);
        Func<int, double[]> next = numbers.Supply();
        Float8[] x = Fill(rows, next);
        Float8[] y = Fill(rows, next);
        Float8[] a = Fill(rows * n, next);
        Float8[] b = Fill(rows * n, next);
        foreach (IOuterProducts<Float8> products in ProductsFor(n))
        {
            var result = new Float8[rows * n];
            products.Scale(x, a, n, result);
            Assert.Equal(a.Select((u, k) => x[k / n] * u), result);
            products.Blend(x, a, y, b, n, result);
            Assert.Equal(a.Select((u, k) => Float8.MultiplyAdd(x[k / n], u, y[k / n] * b[k])), result);
        }
    }

    private static IOuterProducts<Float8>[] ProductsFor(int n) =>
        n % WideProducts.Columns == 0
            ? [new OuterProducts<Float8>(), new WideProducts()]
            : [new OuterProducts<Float8>()];

    private static Float8[] Fill(int count, Func<int, double[]> next) =>
        [.. Enumerable.Range(0, count).Select(_ => Float8.FromLanes(next(Float8.Lanes)))];
}
