using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Runs;

namespace PatchMonteCarlo.Tests.Runs;

public class TargetForecastTests
{
    [Fact]
    public void AForecastShrinksAllOfAnErrorButItsResolution()
    {
        // The target allows 5/128. Beside the resolution's 3 that leaves 4, and hypot(16, 12) is 20: 25 times as long.
        StateMass[] masses = [Made("fast", 2, 8, 0, 3), Made("slow", 1, 16, 12, 3), new("lost")];
        var forecast = TargetForecast.Of(masses, 100, 5.0 / 128);
        Assert.InRange(forecast.Sweeps!.Value, 2500, 2501);
        Assert.Equal(["lost"], forecast.Untold);
        Assert.Null(forecast.OutOfReach);

        // A state that has met the target says nothing of one that has no mass.
        Assert.Null(TargetForecast.Of([masses[0], masses[2]], 100, 5.0 / 128).Sweeps);
    }

    [Fact]
    public void ATargetIsGivenUpOnlyIfNoPlausibleMassCouldMeetIt()
    {
        // The resolution is 6/128, so the mass would have to be 1.2. That is 2.6 errors of 10/128 away, or 26 of 1/128.
        TargetForecast With(double deviation) => TargetForecast.Of([Made("light", 1, deviation, 0, 6)], 100, 5.0 / 128);
        Assert.Equal((null, null), (With(10).Sweeps, With(10).OutOfReach));
        Assert.Equal("light", With(1).OutOfReach?.State);
    }

    // The parts of the error are in units of 1/128.
    private static StateMass Made(string name, double mass, double deviation, double bias, double resolution)
    {
        MassQuality quality = new(deviation / 128, bias / 128, resolution / 128, 0, 0);
        return new(name) { Mass = new(mass, quality.Error), Quality = quality };
    }
}
