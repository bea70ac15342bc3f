using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Tests.Analytic;

/// <summary>Wells that a basis or a grid can overlook while it agrees with half of itself.</summary>
public class HardWellTests
{
    // The levels are from a separate program, and the last column is a unit of their last digit.
    [Theory]
    [InlineData("-1e5*exp(-(r/0.1)^2)", 20, Sector.Symmetric, -17266.470519, 1e-6)]
    [InlineData("-1e5/cosh(r/0.05)^2", 10, Sector.Symmetric, -17381.32, 1e-2)]
    [InlineData("-2e4/(1+exp((r-0.3)/0.03))", 40, Sector.Symmetric, -2851.86, 1e-2)]
    [InlineData("0.5*r^2+0.003*abs(r-1)", 0, Sector.Antisymmetric, 1.504136561501, 1e-12)]
    [InlineData("-1000*exp(-((r-1.3)/0.1)^2)", 0, Sector.Symmetric, -795.26702487, 1e-8)]
    [InlineData("sin(r)/r", 0, Sector.Symmetric, 0.43541247816, 1e-11)]
    [InlineData("-erf(r)/r", 0, Sector.Symmetric, -0.39417873249, 1e-11)]
    public void TheLowestLevelIsFound(string potential, int l, Sector sector, double expected, double lastDigit)
    {
        var (levels, warnings) = ToySpectrum.Solve(new(ToyModel.Parse(potential), TermSpec.Improved, 0), l, sector, 1);
        Expect.Close(expected, levels[0].Value, levels[0].Error + lastDigit);
        Assert.Empty(warnings);
    }

    [Fact]
    public void ANarrowWellHasTheLevelsOfPoeschlAndTeller()
    {
        // -s(s + 1)/2w² cosh²(x/w) has the levels -(s - n)²/2w².
        const double Width = 0.002;
        ToyModel model = new(r => -10 / Math.Pow(Width * Math.Cosh((r - 1.7) / Width), 2));
        foreach (var (n, level) in ToySpectrum.Hamiltonian(model, 0, 0, Sector.Symmetric, 4).Index())
        {
            Expect.Close(-Math.Pow((4 - n) / Width, 2) / 2, level.Value, level.Error);
            Assert.InRange(level.Error, 0, 1e-6);
        }
    }

    [Fact]
    public void AFunctionMayJump()
    {
        // Inside a well of the radius 1, k cot k = -κ. With k = 3π/4, κ is k too.
        const double K = 3 * Math.PI / 4;
        ToyModel model = new(r => r < 1 ? -K * K : 0);

        // The wall u′ = -κu continues the decay exactly.
        Estimate level = ToySpectrum.Hamiltonian(model, -K, 0, Sector.Symmetric, 1)[0];
        Expect.Close(-K * K / 2, level.Value, level.Error);
        Assert.InRange(level.Error, 0, 1e-9);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.01)]
    public void TwoLikeWellsHaveEachLevelTwice(double step)
    {
        // Two oscillators, with a barrier that no digit crosses. A step changes the frequency.
        const double Omega = 400;
        ToyModel model = new(r => Math.Pow(Omega * (Math.Abs(r - 1.6) - 0.7), 2) / 2);
        double frequency = step == 0 ? Omega : Math.Acosh(1 + Math.Pow(step * Omega, 2) / 2) / step;
        var levels = ToySpectrum.Solve(new(model, TermSpec.Naive, step), 0, Sector.Symmetric, 4).Energies;
        foreach (var (k, level) in levels.Index())
        {
            Expect.Close((k / 2 + 0.5) * frequency, level.Value, level.Error);
            Assert.InRange(level.Error, 0, 1e-6);
        }
    }

    [Fact]
    public void TheTransferMatrixFindsAWellBetweenTheNodesOfEveryEvenGrid()
    {
        // An oscillator whose weight is 3e-5 wide, below a plateau on which that is e^-100.
        const double Omega = 1e5;
        const double Step = 0.1;
        ToyModel model = new(r => Math.Min(1000, Math.Pow(Omega * (r - 1.7), 2) / 2));
        Estimate level = ToySpectrum.TransferMatrix(model, new NaiveKinetic(Step), default, 0, default, 1)[0];
        Expect.Close(Math.Acosh(1 + Math.Pow(Step * Omega, 2) / 2) / Step / 2, level.Value, level.Error);
        Assert.InRange(level.Error, 0, 1e-6);
    }
}
