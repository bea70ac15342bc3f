using System.Text.Json.Nodes;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Report;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Runs.Input;
using PatchMonteCarlo.Runs.Storage;
using PatchMonteCarlo.Spectra;
using static System.FormattableString;

namespace PatchMonteCarlo.Cli.Commands;

internal static class Su2SpectrumCommand
{
    public static CommandSpec Spec { get; } =
        new(
            "su2",
            "The vacuum energy and the nine masses of the SU(2) model, in the continuum or at a finite step.",
            "spectrum su2 --g 1.2:2.6:0.1 --plot masses.svg",
            [
                new("g", "G", "The coupling, from 0.5 to 5; FROM:TO:BY makes a scan."),
                new(
                    "step",
                    "A",
                    "The step, from 0.01 to 2 (from 0.05 for the improved term); below g = 1, up to 2g⁵. "
                        + "Default: 0, the continuum."
                ),
                new("b", "B", "The boundary parameter, from -1e6 to 10. Default: 0."),
                new("kinetic", Flags.Terms, "The kinetic term at a finite step. Default: improved."),
                new("count", "N", "The levels in each sector, up to 12. Default: 1."),
                new(
                    "tolerance",
                    "X",
                    "The largest error of a mass. Default: 1e-6, or 1e-5 at a finite step, or as near as is affordable."
                ),
                new("plot", "FILE.svg", "Draw the masses against the coupling."),
                .. Flags.Coefficients,
            ],
            Run
        );

    private static Output Run(Invocation call)
    {
        Parameters given = call.Given;
        string kinetic = given.Choice("kinetic", KineticNames.All) ?? KineticNames.Improved;
        bool improved = kinetic == KineticNames.Improved;
        double step = improved ? given.Number("step") ?? 0 : call.Required("step");
        double b = given.Number("b") ?? 0;
        string? plot = call.OutputFile("plot");
        IReadOnlyList<double> couplings = given.Numbers("g") ?? throw Parameters.Missing("g");
        foreach (double g in couplings)
        {
            Su2Spectrum.Check(g, step, b, improved);
        }

        Su2SpectrumOptions options = new()
        {
            Count = given.Int("count") ?? 1,
            Tolerance = given.Number("tolerance") ?? (step == 0 ? 1e-6 : 1e-5),
            BestEffort = !given.Has("tolerance"),
        };
        List<Solved> points = [];
        foreach (double g in couplings)
        {
            Su2Model model = new(g, CoefficientOverrides.From(given));
            Su2SpectrumOptions watched = options with
            {
                Progress = message => call.Terminal.Progress(Invariant($"g = {g}: {message}")),
            };
            Su2Spectrum spectrum = improved
                ? Su2Spectrum.Solve(model, step, b, watched)
                : Su2Spectrum.SolveWith(model, KineticNames.Create(kinetic, step, b), watched);
            double worst = spectrum.Masses.Values.SelectMany(levels => levels).Max(level => level.Error);
            points.Add(new(g, spectrum, Converged: worst <= options.Tolerance));
            if (!points[^1].Converged)
            {
                call.Terminal.Note(
                    Invariant($"g = {g}: the basis hit its cap, and errors of up to {Format.Number(worst, 2)} are left")
                );
            }
        }

        if (plot is not null)
        {
            var curves = points[0]
                .Spectrum.Masses.Keys.SelectMany(state =>
                    Enumerable
                        .Range(0, options.Count)
                        .Select(level =>
                            (state, points.Select(point => (point.G, point.Spectrum.Masses[state][level].Value)))
                        )
                );
            AtomicFile.WriteText(plot, MassFigures.Scan(curves).ToSvg("scan", 720, 520));
        }

        return new(
            given.Text("g")!.Contains(':') ? new() { ["scan"] = Output.Array(points, Json) } : Json(points[0]),
            string.Join('\n', points.Select(point => Text(point, options.Count))),
            [
                ["g", "step", "b", "state", "level", "value", "error"],
                .. points.SelectMany(point =>
                    Rows(point.Spectrum)
                        .SelectMany(row =>
                            row.Levels.Select(
                                (level, k) => new object[] { point.G, step, b, row.State, k, level.Value, level.Error }
                            )
                        )
                ),
            ]
        );
    }

    private static IEnumerable<(string State, IReadOnlyList<Estimate> Levels)> Rows(Su2Spectrum spectrum) =>
        spectrum.Masses.Select(pair => (pair.Key, pair.Value)).Prepend(("vacuum", [spectrum.GroundEnergy]));

    private static JsonObject Json(Solved point) =>
        new()
        {
            ["g"] = point.G,
            ["groundEnergy"] = point.Spectrum.GroundEnergy.Value,
            ["groundEnergyError"] = point.Spectrum.GroundEnergy.Error,
            ["converged"] = point.Converged,
            ["masses"] = Output.Object(
                point.Spectrum.Masses,
                state => state.Key,
                state =>
                {
                    JsonObject mass = Output.Of(state.Value[0]);
                    mass["excited"] = Output.Array(state.Value.Skip(1), level => Output.Of(level));
                    return mass;
                }
            ),
        };

    private static string Text(Solved point, int count) =>
        Invariant($"g = {point.G}, vacuum energy {Format.Estimate(point.Spectrum.GroundEnergy)}\n")
        + Output.Table(
            [
                ["state", "mass", .. Enumerable.Range(1, count - 1).Select(k => Invariant($"excited {k}"))],
                .. point.Spectrum.Masses.Select(state =>
                    state.Value.Select(Format.Estimate).Prepend(state.Key).ToArray()
                ),
            ]
        );

    private sealed record Solved(double G, Su2Spectrum Spectrum, bool Converged);
}
