using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Spectra;
using static System.FormattableString;

namespace PatchMonteCarlo.Tests.Golden;

/// <summary>
/// Choices of the library that no formula fixes, rounded well above the differences between processors.
/// </summary>
public class LibrarySnapshots
{
    // A stored run must go on with the same chain in every later version, so the chains themselves are pinned.
    [Theory]
    [InlineData(SamplerKind.Fast, false)]
    [InlineData(SamplerKind.Fast, true)]
    [InlineData(SamplerKind.Plain, false)]
    [InlineData(SamplerKind.Plain, true)]
    public Task Chain(SamplerKind sampler, bool gauge)
    {
        Simulation simulation = new(
            gauge ? new Su2Model(2) : new ToyModel(),
            new NaiveKinetic(0.5),
            new()
            {
                Sampler = sampler,
                Slices = 13,
                Replicas = 1,
                Warmup = gauge ? 1 : 9,
                Seed = 5,
            }
        );
        simulation.RunTo(simulation.Plan.SweepsPerMeasurement);
        double[] record = simulation.Replicas[0].Bins().Means[0];
        RecordLayout layout = simulation.Plan.Layout;
        return Snapshot(
                layout.Channels.Select(
                    (channel, c) =>
                        $"{channel.States[0]} "
                        + string.Join(
                            ' ',
                            Enumerable
                                .Range(0, channel.Operators)
                                .Select(i => Invariant($"{record[layout.Index(c, i % 2, i, i / 2)]:e3}"))
                        )
                )
            )
            .UseParameters(sampler, gauge);
    }

    [Fact]
    public Task SolversAtTheirRoughest()
    {
        SolverGoal roughest = new() { Tolerance = 1e-2, Count = 2, States = ["A1+"] };
        var su2 = Spectrum.Solve(new(new Su2Model(2.5), TermSpec.ImprovedWith(0.3), 0), roughest);
        Estimate[] levels =
        [
            su2.GroundEnergy,
            .. su2.Masses["A1+"],
            .. ToySpectrum.Ritz(new(0.02), 1, Geometry.Sector.Symmetric, 2, 8),
        ];
        return Snapshot(levels.Select(level => Invariant($"{level.Value:F6} {level.Error:e2}")));
    }

    [Fact]
    public Task DiagnosticMessages()
    {
        double[] Wave(int n, double frequency) => [.. Enumerable.Range(0, n).Select(i => Math.Sin(frequency * i * i))];
        double[][][] runs =
        [
            [Wave(300, 1), [.. Wave(200, 2).Select((x, i) => x + (i < 20 ? 3 : 1))]],
            [Wave(200, 1e-4)],
            [
                [1, 1],
            ],
        ];
        return Snapshot(
            runs.SelectMany(run => Diagnostics.Check([("x", run)], 1))
                .Select(problem => $"{problem.Kind}: {problem.Message}")
        );
    }

    private static SettingsTask Snapshot(IEnumerable<string> lines) => Verify(string.Join('\n', lines));
}
