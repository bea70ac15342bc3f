using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Tests.Analytic;

/// <summary>Levels of the free particle that are known exactly.</summary>
public class ToyLevelTests
{
    // The accuracy that reference-data/independent/toy.csv states.
    private const double Independent = 1e-10;

    [Fact]
    public void HamiltonianLevelsOfTable3()
    {
        Expect.AllClose(
            [0.5, 2],
            ToySpectrum.Hamiltonian(1, 0, Sector.Antisymmetric, 2).Select(e => e.Value),
            Tolerance.Rounding
        );
        Expect.Close(0.125 + 0.2563693679, ToySpectrum.Hamiltonian(0, 1, Sector.Symmetric, 1)[0].Value, Independent);
        Assert.All(
            ToySpectrum.Hamiltonian(0, 0, Sector.Symmetric, 9).Index(),
            level =>
            {
                Expect.Close(Math.Pow(level.Index + 0.5, 2) / 2, level.Item.Value, level.Item.Error);
                Assert.InRange(level.Item.Error / level.Item.Value, 1e-15, 1e-14);
            }
        );
    }

    // At zero energy u = r^(l+1), so b = (l + 1)/π, and dE/db = -u(π)²/2 = -(2l + 3)/2π. The next order is 1e-18.
    [Theory]
    [InlineData(5)]
    [InlineData(30)]
    [InlineData(100)]
    public void ALevelNearZeroLiesWithinItsError(int l)
    {
        const double Shift = 1e-9;
        Estimate level = ToySpectrum.Hamiltonian((l + 1) / Math.PI + Shift, l, Sector.Symmetric, 1)[0];
        Expect.Close(-Shift * (2 * l + 3) / (2 * Math.PI), level.Value, level.Error);
    }

    // The lowest level moves most as b rises, and the next most as it falls.
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void ALevelsErrorJustCoversEveryWallWithinTheErrorOfB(int level)
    {
        double At(double b) => ToySpectrum.Hamiltonian(b, 0, Sector.Symmetric, 2)[level].Value;
        Estimate energy = ToySpectrum.Continuum(new(), b: new(1, 0.3), 0, Sector.Symmetric, 2)[level];
        double farthest = Enumerable.Range(7, 7).Max(tenths => Math.Abs(At(tenths / 10.0) - energy.Value));
        Expect.Relative(farthest, energy.Error, Tolerance.LongSum);
    }

    [Fact]
    public void CreaseCorrectionIntegratesAKinkedKernel()
    {
        // exp(-|r - s|) - exp(-r - s) is twice the Green's function of 1 - d²/dr², with u(0) = 0 and u'(π) = -u(π).
        double alpha2 = BallMode.Of(0, Wall.Robin(-1)).First().AlphaSquared;
        Estimate level = ToySpectrum.TransferMatrix(new Kinked(), 0, Sector.Symmetric, 1)[0];
        Expect.Close(-Math.Log(2 / (1 + alpha2)), level.Value, level.Error);
        Assert.InRange(level.Error, 0, 1e-5);
    }

    private sealed class Kinked() : KineticTerm(1)
    {
        internal override Func<double, double, double> RadialKernel(int l, bool crossing, int panels) =>
            (r, s) => crossing ? -Math.Exp(-r - s) : Math.Exp(-Math.Abs(r - s));

        protected override double Evaluate(double r1, double r2, double cos, bool crossing) =>
            throw new NotSupportedException();
    }
}
