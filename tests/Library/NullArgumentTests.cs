using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Tests.Library;

public class NullArgumentTests
{
    [Fact]
    public void EveryPublicEntryNamesItsNullArgument()
    {
        NaiveKinetic term = new(1);
        Assert.Throws<ArgumentNullException>("potential", () => new ToyModel(null!));
        Assert.Throws<ArgumentNullException>("kinetic", () => ToySpectrum.TransferMatrix(null!, 0, default, 1));
        Assert.Throws<ArgumentNullException>("kinetic", () => ToySpectrum.Ritz(null!, 0, default, 1));
        Assert.Throws<ArgumentNullException>("potential", () => ToyModel.Parse(null!));
        Assert.Throws<ArgumentNullException>("model", () => ToySpectrum.Hamiltonian(null!, 0, 0, default, 1));
        Assert.Throws<ArgumentNullException>("model", () => ToySpectrum.TransferMatrix(null!, term, 0, 0, 0, 1));
        Assert.Throws<ArgumentNullException>("kinetic", () => ToySpectrum.TransferMatrix(new(), null!, 0, 0, 0, 1));
        Assert.Throws<ArgumentNullException>("runs", () => Extrapolation.ToZeroStep(new ToyModel(), null!));
        Assert.Throws<ArgumentNullException>("model", () => Extrapolation.ToZeroStep((Model)null!, []));
        Assert.Throws<ArgumentNullException>("termAt", () => LimitingBoundary.Measure(null!));
        Assert.Throws<ArgumentNullException>("model", () => Su2Spectrum.Solve(null!));
        Assert.Throws<ArgumentNullException>("model", () => Su2Spectrum.SolveWith(null!, term));
        Assert.Throws<ArgumentNullException>("kinetic", () => Su2Spectrum.SolveWith(new(2), null!));
        Assert.Throws<ArgumentNullException>("model", () => new Simulation(null!, term));
        Assert.Throws<ArgumentNullException>("kinetic", () => new Simulation(new ToyModel(), null!));
        Assert.Throws<ArgumentNullException>("ensemble", () => new MassAnalysis(null!));
        Assert.Throws<ArgumentNullException>("simulation", () => PrecisionTarget.RunUntil(null!, 0.1, 10));
        Assert.Throws<ArgumentNullException>("points", () => Extrapolation.InStepSquared(null!));
    }
}
