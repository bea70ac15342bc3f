using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Sampling.Fast;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Tests.Analytic;

/// <summary>The toy model in potentials whose levels, slopes and barriers are known.</summary>
public class PotentialTests
{
    [Fact]
    public void ALargeConstantDoesNotRoundAFunctionAwayInSinglePrecision()
    {
        // Near 1e7 a float holds whole numbers only. The least value is taken within 1e-3 of the centre.
        ToyModel model = new(r => 1e7 + r * r);
        foreach (double r in Quadrature.EvenlySpaced(0, 3, 30))
        {
            Expect.Close(r * r, model.Potential<Float8>([new(0, r, 0)])[0], 1e-5);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(Math.PI)]
    public void TheSlopeIsThatOfTheFormulaUpToTheEnds(double r)
    {
        // Not finite outside the ball. The differences round at 1e-16/1e-5 of the value.
        CentralPotential potential = new(x => x is < 0 or > Math.PI ? double.NaN : Math.Exp(2 * x));
        Expect.Relative(2 * Math.Exp(2 * r), potential.Slope(r), Tolerance.Amplified);
    }

    [Theory]
    [InlineData("2*sin(r)^2", 0, 4)]
    [InlineData("2*sin(r)^2 + 7", -1, 4)]
    [InlineData("r^2", 0, 0)]
    [InlineData("-r^2", 0, 0)]
    [InlineData("r", 10, 5.2499)]
    [InlineData("r", 2, 8.0 / 3)]
    public void TheBarrierIsTheTunnellingExponentBetweenTwoWells(string text, double b, double exponent)
    {
        // ∫ 2 sin r dr = 4, and ∫ √(2(r - r₀)) dr = (2(π - r₀))^(3/2)/3 from the level r₀ of the higher well on.
        var model = ToyModel.Parse(text);
        Expect.Close(exponent, model.Central!.Barrier(b), 0.01);
        Assert.Equal(exponent > 0, model.HasTwoPhases(1, b));
    }

    [Fact]
    public void TheScaleOfTheStepErrorIsTheSteepestSlopeWithinReach()
    {
        // 4r² exp(-r²/3) is largest at r² = 3.
        var model = ToyModel.Parse("r^2 + 5");
        Expect.Relative(12 / Math.E / 24, model.SquareTermBound, 1e-5);
        Assert.Equal((0, 0), (new ToyModel().SquareTermBound, new Su2Model(1).SquareTermBound));
    }

    [Theory]
    [InlineData(0, Sector.Symmetric, 6)]
    [InlineData(1, Sector.Antisymmetric, 10)]
    public void TheOscillatorHasItsLevels(int l, Sector sector, double lowest)
    {
        // The wall moves the third level by 1e-7 at most.
        var levels = ToySpectrum.Hamiltonian(ToyModel.Parse("8*r^2"), 0, l, sector, 3);
        Expect.AllClose([lowest, lowest + 8, lowest + 16], levels.Select(level => level.Value), 1e-7);
        Assert.All(levels, level => Assert.InRange(level.Error, 1e-12, 1e-10));
    }

    [Fact]
    public void TheMeshIsRefinedUntilANarrowWellIsResolved()
    {
        Estimate level = ToySpectrum.Hamiltonian(ToyModel.Parse("2e4*r^2"), 0, 0, Sector.Symmetric, 1)[0];
        Expect.Close(300, level.Value, level.Error);
        Assert.InRange(level.Error, 0, 1e-8);
    }

    [Fact]
    public void TheMeshIsRefinedUntilTheHighestLevelIsResolved()
    {
        // The oscillator of ω = 72. Its tenth level needs finer cells than its lowest.
        Estimate tenth = ToySpectrum.Hamiltonian(ToyModel.Parse("2592*r^2"), 0, 0, Sector.Symmetric, 10)[^1];
        Expect.Close(19.5 * 72, tenth.Value, tenth.Error);
        Assert.InRange(tenth.Error, 0, 1e-8);
    }

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void AtTheCapOfTheMeshTheErrorSaysWhatIsLeft()
    {
        // The state of ω = 1e7 spans only some ten of the finest cells.
        Estimate level = ToySpectrum.Hamiltonian(new(r => 5e13 * (r - 2) * (r - 2)), 0, 0, Sector.Symmetric, 1)[0];
        Assert.InRange(Math.Abs(level.Value - 5e6), 1e-6, level.Error);
    }

    [Theory]
    [InlineData(ActionKind.Primitive, 20, 0.1)]
    [InlineData(ActionKind.Corrected, 6, 0.5)]
    [InlineData(ActionKind.Primitive, 300, 0.1)]
    public void AtAFiniteStepTheOscillatorHasAnotherFrequency(ActionKind action, double omega, double step)
    {
        // The corrected potential is that of the squared frequency ω²(1 + a²ω²/12).
        double squared = Math.Pow(step * omega, 2);
        squared *= action == ActionKind.Corrected ? 1 + squared / 12 : 1;
        double frequency = Math.Acosh(1 + squared / 2) / step;

        ToyModel model = new(r => omega * omega * r * r / 2 - 100);
        KineticTerm term = action == ActionKind.Corrected ? new ImprovedKinetic(step) : new NaiveKinetic(step);
        Estimate level = ToySpectrum.TransferMatrix(model, term, action, 0, Sector.Symmetric, 1)[0];
        Expect.Close(1.5 * frequency - 100, level.Value, Tolerance.Amplified);
        Assert.InRange(level.Error, 2e-13, 1e-7);
    }

    [Fact]
    public void WithoutAPotentialTheLevelsAreTheFreeOnes()
    {
        NaiveKinetic term = new(1);
        Assert.Equal(
            ToySpectrum.Hamiltonian(50, 1, Sector.Symmetric, 30),
            ToySpectrum.Hamiltonian(new(), 50, 1, Sector.Symmetric, 30)
        );
        Assert.Equal(
            ToySpectrum.TransferMatrix(term, 1, Sector.Antisymmetric, 2),
            ToySpectrum.TransferMatrix(new(), term, ActionKind.Primitive, 1, Sector.Antisymmetric, 2)
        );
    }

    [Fact]
    public void AConstantShiftsTheLevelsOfAnyWallAndTerm()
    {
        var model = ToyModel.Parse("3");
        Expect.Close(
            ToySpectrum.Hamiltonian(10, 2, Sector.Symmetric, 1)[0].Value + 3,
            ToySpectrum.Hamiltonian(model, 10, 2, Sector.Symmetric, 1)[0].Value,
            Tolerance.Amplified
        );
        NaiveKinetic term = new(0.01);
        Expect.Close(
            ToySpectrum.TransferMatrix(term, 2, Sector.Antisymmetric, 1)[0].Value + 3,
            ToySpectrum.TransferMatrix(model, term, ActionKind.Primitive, 2, Sector.Antisymmetric, 1)[0].Value,
            Tolerance.LongSum
        );
    }

    [Fact]
    public void TheErrorCoversTheDigitsThatALargeConstantTakes()
    {
        NaiveKinetic term = new(1);
        Estimate free = ToySpectrum.TransferMatrix(term, 0, Sector.Symmetric, 1)[0];
        Estimate lifted = ToySpectrum.TransferMatrix(ToyModel.Parse("1e9"), term, default, 0, Sector.Symmetric, 1)[0];
        Expect.Close(free.Value, lifted.Value - 1e9, lifted.Error);
    }
}
