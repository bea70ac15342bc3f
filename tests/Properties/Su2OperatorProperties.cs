using FsCheck.Xunit;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Spectra.Su2;

namespace PatchMonteCarlo.Tests.Properties;

public class Su2OperatorProperties
{
    [Property(MaxTest = 12)]
    public void OperatorIsSymmetricAndKeepsItsSector(int seed, Unit which, Unit coupling, Unit wall, bool finiteStep)
    {
        SectorBasis basis = new(Su2Sector.All[which.Below(9)], FreeMotion.Exact(wall.In(-1, 1)), 2, 5);
        SectorOperator h = new(new(coupling.In(1.5, 3)), basis, finiteStep ? 0.3 : 0, 1e-6);
        RandomStream random = new(seed, 0);
        double[] Projected(double[] v)
        {
            var result = new double[v.Length];
            basis.Project(v, result);
            return result;
        }

        double[] x = Projected(random.Numbers(basis.Size));
        double[] y = Projected(random.Numbers(basis.Size));
        double[] hx = new double[basis.Size];
        double[] hy = new double[basis.Size];
        h.Apply(x, hx);
        h.Apply(y, hy);
        Expect.Close(Blas.Dot(y, hx), Blas.Dot(x, hy), Tolerance.LongSum);
        Expect.AllClose(x, Projected(x), Tolerance.Rounding);
        Expect.AllClose(hx, Projected(hx), Tolerance.LongSum);
    }

    [Property(MaxTest = 9)]
    [Trait(Tier.Name, Tier.Long)]
    public void LevelsOnlyFallAsTheBasisGrows(Unit which, Unit coupling, Unit wall)
    {
        const double Accuracy = 1e-9;
        SectorSolver solver = new(new Su2Model(coupling.In(1, 3)), FreeMotion.Exact(wall.In(-1, 1)), 0);
        double[][] levels = [.. solver.Refinements(Su2Sector.All[which.Below(9)], 2, Accuracy).Take(5)];
        Assert.All(
            levels.Zip(levels.Skip(1)).SelectMany(pair => pair.First.Zip(pair.Second)),
            pair => Assert.True(pair.Second < pair.First + Accuracy, $"{pair}")
        );
    }
}
