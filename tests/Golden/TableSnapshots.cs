using System.Globalization;
using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Claims;
using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Spectra;
using static System.FormattableString;

namespace PatchMonteCarlo.Tests.Golden;

/// <summary>
/// Our numbers, rounded well above the differences between processors. A changed snapshot needs a reason.
/// </summary>
public class TableSnapshots
{
    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public Task ToyTables()
    {
        var list = Verification.OfPaper(ReferenceData.Embedded, Level.Quick, 1);
        return Verify(
            Lines(
                list.Checks.Where(check => check.Page == "toy-spectra")
                    .Select(check => (check.Id, Claim: check.Run()))
                    .Select(c =>
                        Invariant(
                            $"{c.Id} {c.Claim.Printed} {c.Claim.Comparison!.Computed.Value:F8} {c.Claim.VerdictName}"
                        )
                    )
            )
        );
    }

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public Task CompletedTable4()
    {
        ExactValues exact = new();
        double[] steps = [0.6, 0.3, 0.15, 0];
        return Verify(
            "g state a=0.6 a=0.3 a=0.15 continuum\n"
                + Lines(
                    from g in new[] { 1.4, 1.8, 2.0 }
                    from state in new Su2Model(g).States
                    select Invariant($"{g:F1} {state} ")
                        + string.Join(
                            ' ',
                            steps.Select(step =>
                                exact[Setup.Su2(g, step), state].Value.ToString("F4", CultureInfo.InvariantCulture)
                            )
                        )
                )
        );
    }

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public Task FormulasAndText()
    {
        var list = Verification.OfPaper(ReferenceData.Embedded, Level.Quick, 1);
        return Verify(
            Lines(
                list.Checks.Where(check =>
                        !check.Id.StartsWith("table", StringComparison.Ordinal) && !check.Id.Contains("su2-limit")
                    )
                    .Select(check => (check.Id, Claim: check.Run()))
                    .Select(c => $"{c.Id} | {c.Claim.Printed} | {c.Claim.VerdictName}")
            )
        );
    }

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
        double[] record = simulation.Measurements().Replicas[0].Means[0];
        RecordLayout layout = simulation.Plan.Layout;
        return Verify(
                Lines(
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
            )
            .UseParameters(sampler, gauge);
    }

    [Fact]
    public Task SolversAtTheirRoughest()
    {
        var su2 = Su2Spectrum.Solve(
            new(2.5),
            b: 0.3,
            options: new()
            {
                Tolerance = 1e-2,
                Count = 2,
                States = ["A1+"],
            }
        );
        Estimate[] levels =
        [
            su2.GroundEnergy,
            .. su2.Masses["A1+"],
            .. ToySpectrum.Ritz(new(0.02), 1, Geometry.Sector.Symmetric, 2, 8),
        ];
        return Verify(Lines(levels.Select(level => Invariant($"{level.Value:F6} {level.Error:e2}"))));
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
        return Verify(
            Lines(
                runs.SelectMany(run => Diagnostics.Check([("x", run)]))
                    .Select(problem => $"{problem.Kind}: {problem.Message}")
            )
        );
    }

    private static string Lines(IEnumerable<string> lines) => string.Join('\n', lines);
}
