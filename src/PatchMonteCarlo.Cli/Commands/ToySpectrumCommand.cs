using System.Text.Json.Nodes;
using PatchMonteCarlo.Cli.Input;
using PatchMonteCarlo.Cli.Results;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Runs.Storage;
using PatchMonteCarlo.Spectra;
using static System.FormattableString;

namespace PatchMonteCarlo.Cli.Commands;

internal static class ToySpectrumCommand
{
    public static CommandSpec Spec { get; } =
        new(
            "toy",
            "The lowest energies of the toy model: of its Hamiltonian, or of a kinetic term's transfer matrix.",
            "spectrum toy --kinetic naive --step 0.1 --sector antisymmetric",
            [
                new("kinetic", Flags.Terms, "Solve this term's transfer matrix. Without it, the Hamiltonian."),
                Flags.Detour,
                Flags.Action,
                Flags.Potential,
                Flag.For(Inputs.Step, "E", "The time step", $"{Flags.ImprovedFrom} 0 is the term's continuum."),
                Flag.For(Inputs.ImprovedWall, "B", "The boundary parameter", "The Hamiltonian takes any."),
                Flag.For(Inputs.AngularMomentum, "L", "The angular momentum"),
                new(
                    "sector",
                    "symmetric|antisymmetric",
                    "The symmetry under the exchange of the patches. Default: symmetric."
                ),
                Flag.For(
                    Inputs.ToyLevels,
                    "N",
                    "How many levels",
                    Invariant($"A transfer matrix or a potential gives up to {Inputs.TransferLevels.Max}.")
                ),
                new(
                    "method",
                    "nystrom|ritz",
                    "For the naive term: Nyström's method, or the paper's Rayleigh-Ritz. Default: nystrom."
                ),
                Flag.For(Inputs.RitzBasis, "N", "The Rayleigh-Ritz basis states", "Default: 150 + 7/√step."),
                new("prove", null, "Give each level an interval that is proved to hold it, or say why there is none."),
                new("wave-function", null, "Also give u = rψ of the lowest level. CSV then holds only that."),
                new("plot", "FILE.svg", "Draw that u, and u′/u near the wall."),
                Flags.Threads with { Help = $"{Flags.Threads.Help} Only --prove uses several." },
            ],
            Run
        )
        {
            HasLatex = true,
        };

    private static Output Run(Invocation call)
    {
        Arguments given = call.Given;
        given.Get(Inputs.Threads);
        Problem theory = given.Problems(ModelKind.Toy.Name)[0];
        int l = given.Value(Inputs.AngularMomentum);
        Sector symmetry = given.Choice<Sector>("sector") ?? Sector.Symmetric;
        string sector = symmetry.Name();
        if (given.Number("step") is not (null or 0) && !given.HasTerm())
        {
            throw new InputException("step", "needs --kinetic or --detour");
        }

        double step = given.HasTerm() ? call.Required("step") : 0;
        Problem problem = theory with { Step = step };
        string? plot = call.PlotFile();
        bool wantsWave = given.Has("wave-function");
        if (wantsWave && given.Choice("format", Spec.Formats) == "latex")
        {
            throw new InputException("wave-function", "is too long for a table in LaTeX; take csv, or --plot");
        }

        var (levels, warnings) = Solve(given, problem, l, symmetry);
        ToyWave? wave = wantsWave || plot is not null ? new(problem, l, symmetry, plot) : null;
        ToyEnclosures? proofs = given.Has("prove") ? new(call, problem, l, symmetry, levels) : null;
        warnings = [.. warnings.Append(wave?.Reason).OfType<string>(), .. proofs?.Warnings ?? []];
        foreach (string warning in warnings)
        {
            call.Terminal.Note(warning);
        }

        JsonObject parameters = problem.ToJson();
        parameters["l"] = l;
        parameters["sector"] = sector;
        JsonObject json = new()
        {
            ["energies"] = Output.Array(levels, level => level.Value),
            ["error"] = levels.Max(level => level.Error),
            ["errors"] = Output.Array(levels, level => level.Error),
            ["parameters"] = parameters,
            ["warnings"] = Output.Array(warnings, warning => warning),
        };

        string caption = Invariant($"{problem.Caption(isSolved: true)}, l = {l}, sector = {sector}, step {step}:\n");
        string[] first = ["model", "kinetic", "step", "b"];
        string[] last = ["action", .. problem.Unusual()];
        object?[] which = [.. first.Select(problem.Setting), l, sector, .. last.Select(problem.Setting)];
        var csvRows = levels.Select(object?[] (level, k) => [k, level.Value, level.Error, .. which]);
        var textRows = levels.Select(object[] (level, k) => [k, Format.Estimate(level)]);
        string text = caption + Output.Table([["level", "energy"], .. textRows]);
        Output output = new(json, text, [["level", "energy", "error", .. first, "l", "sector", .. last], .. csvRows]);
        output = output with { Latex = () => LatexTables.OfLevels(problem, l, symmetry, levels, warnings) };
        output = proofs?.AddedTo(output) ?? output;
        return wantsWave ? wave!.AddedTo(output) : output;
    }

    private static (IReadOnlyList<Estimate> Levels, IReadOnlyList<string> Warnings) Solve(
        Arguments given,
        Problem problem,
        int l,
        Sector sector
    )
    {
        int count = given.Value(problem.IsContinuum ? Inputs.ToyLevels : Inputs.TransferLevels);
        if (given.Choice("method", "nystrom", "ritz") != "ritz")
        {
            return given.Has("basis")
                ? throw new InputException("basis", "needs --method ritz")
                : ToySpectrum.Solve(problem, l, sector, count);
        }

        if (problem.Term != TermSpec.Naive || problem.Model is ToyModel { Formula: not null })
        {
            throw new InputException("method", "ritz needs --kinetic naive, and no potential");
        }

        if (problem.IsContinuum)
        {
            throw new InputException("method", "ritz needs a step above 0");
        }

        Spectrum.Check(problem);
        return (ToySpectrum.Ritz(new(problem.Step), l, sector, count, given.Int(Inputs.RitzBasis.Name)), []);
    }
}
