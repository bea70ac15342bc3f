using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Spectra.Su2;

namespace PatchMonteCarlo.Tests.Properties;

public class Su2OperatorProperties
{
    [Law(12)]
    public void OperatorIsSymmetricAndKeepsItsSector(
        Numbers numbers,
        Unit which,
        Gauge gauge,
        ImprovedTerm term,
        bool isContinuum
    )
    {
        SingletBasis basis = new(QuantumNumbers.All[which.Below(9)], FreeMotion.Exact(term.B), 2, 5);
        var h = SingletOperator.For(gauge.Model, basis, isContinuum ? 0 : term.Step, 1e-6);
        Func<int, double[]> next = numbers.Supply();
        double[] Projected(double[] v)
        {
            var result = new double[v.Length];
            basis.Project(v, result);
            return result;
        }

        double[] x = Projected(next(basis.Size));
        double[] y = Projected(next(basis.Size));
        var hx = new double[basis.Size];
        var hy = new double[basis.Size];
        h.Apply(x, hx);
        h.Apply(y, hy);

        // V may be some thousands.
        double tolerance = Tolerance.LongSum * Math.Max(1, hx.Concat(hy).Max(Math.Abs));
        Expect.Close(Blas.Dot(y, hx), Blas.Dot(x, hy), tolerance);
        Expect.AllClose(x, Projected(x), Tolerance.Rounding);
        Expect.AllClose(hx, Projected(hx), tolerance);
    }

    [Law(5)]
    [Trait(Tier.Name, Tier.Long)]
    public void LevelsOnlyFallAsTheBasisGrows(Unit which, Unit coupling, ImprovedTerm wall)
    {
        // The grid gives the last polynomial's r⁴ and r⁶ wrongly, so this is a theorem only without those terms.
        const double Accuracy = 1e-9;
        double g = coupling.In(Inputs.Coupling.Min, Inputs.Coupling.Max);
        Gauge exactOnTheGrid = new(g, ("gamma2", 0), ("gamma4", 0), ("gamma5", 0));
        NestedBases bases = new(exactOnTheGrid.Model, FreeMotion.Exact(wall.B), 0, QuantumNumbers.All[which.Below(9)]);
        double[][] levels = [.. bases.Levels(2, Accuracy, NestedBases.FirstEdge, bases.UsualRatio).Take(4)];
        Assert.All(
            levels.Zip(levels.Skip(1)).SelectMany(pair => pair.First.Zip(pair.Second)),
            pair => Assert.True(pair.Second < pair.First + Accuracy, $"{pair}")
        );
    }
}
