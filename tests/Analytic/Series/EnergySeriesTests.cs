using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Tests.Analytic;

/// <summary>The paper's two series in the step ε, equations (28) and (29), against the transfer matrix.</summary>
public class EnergySeriesTests
{
    // The order after the next shifts a measured order by less than this.
    private const double OfAnOrder = 0.02;

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void TheSymmetricSeriesLeavesARemainderOfOrderOne()
    {
        static double Series(double step) => 0.06882408 - 0.0085092 * Math.Sqrt(step);
        Expect.Close(1, Order(new NaiveKinetic(5e-3), new NaiveKinetic(5e-4), Sector.Symmetric, Series), OfAnOrder);
    }

    [Fact]
    public void TheSymmetricSeriesHasTheConstantsOfTheIndependentProgram()
    {
        var (limit, slope) = SmallStepSeries.Symmetric(0);

        // It gives ten decimals.
        Expect.AllClose(
            [0.2585739441, 0.2741124348, 0.0688240795, 0.0085092361],
            [SmallStepSeries.Integral, SmallStepSeries.Coefficient, limit, slope],
            1e-10
        );
    }

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void TheAntisymmetricSeriesLeavesARemainderOfOrderThreeHalves()
    {
        static double Series(double step) => 0.5 + step / (2 * Math.PI * Math.PI);
        double order = Order(new NaiveKinetic(5e-3), new NaiveKinetic(5e-4), Sector.Antisymmetric, Series);
        Expect.Close(1.5, order, OfAnOrder);
    }

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void TheGeodesicTermsAntisymmetricSeriesDoesToo()
    {
        static double Series(double step) => 0.5 - step / (5 * Math.PI * Math.PI);
        double order = Order(new GeodesicKinetic(3e-3), new GeodesicKinetic(3e-4), Sector.Antisymmetric, Series);
        Expect.Close(1.5, order, OfAnOrder);
    }

    // The power of ε with which the remainder falls, over a factor of 10 in ε.
    private static double Order(KineticTerm coarse, KineticTerm fine, Sector sector, Func<double, double> series)
    {
        double Remainder(KineticTerm term) =>
            ToySpectrum.TransferMatrix(term, 0, sector, 1)[0].Value - series(term.Step);
        return Math.Log10(Remainder(coarse) / Remainder(fine));
    }
}
