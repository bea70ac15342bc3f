using System.Text.Json.Nodes;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Tables;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Runs.Input;
using PatchMonteCarlo.Runs.Storage;
using PatchMonteCarlo.Spectra;
using static System.FormattableString;

namespace PatchMonteCarlo.Cli.Commands;

internal static class ToySpectrumCommand
{
    public static CommandSpec Spec { get; } =
        new(
            "toy",
            "The lowest energies of the free particle: of its Hamiltonian, or of a kinetic term's transfer matrix.",
            "spectrum toy --kinetic naive --step 0.1 --sector antisymmetric",
            [
                new("kinetic", Flags.Terms, "Solve this term's transfer matrix. Without it, the Hamiltonian."),
                Flags.Action,
                Flag.For(Inputs.Step, "E", "The time step", Flags.ImprovedFrom),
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
                    Invariant($"A transfer matrix gives up to {Inputs.TransferLevels.Max}.")
                ),
                new(
                    "method",
                    "nystrom|ritz",
                    "For the naive term: Nyström's method, or the paper's Rayleigh-Ritz. Default: nystrom."
                ),
                Flag.For(Inputs.RitzBasis, "N", "The Rayleigh-Ritz basis states", "Default: 150 + 7/√step."),
            ],
            Run
        );

    private static Output Run(Invocation call)
    {
        Arguments given = call.Given;
        TermSpec term = given.Term();
        ActionKind action = given.Action();
        int l = given.Value(Inputs.AngularMomentum);
        string sector = given.Choice("sector", "symmetric", "antisymmetric") ?? "symmetric";
        IReadOnlyList<Estimate> levels = Solve(call, term, l, Enum.Parse<Sector>(sector, ignoreCase: true));

        double step = given.Number("step") ?? 0;
        Problem problem = Problem.Toy(term, step) with { Action = action };
        JsonObject parameters = problem.ToJson();
        parameters["l"] = l;
        parameters["sector"] = sector;
        JsonObject json = new()
        {
            ["energies"] = Output.Array(levels, level => level.Value),
            ["error"] = levels.Max(level => level.Error),
            ["errors"] = Output.Array(levels, level => level.Error),
            ["parameters"] = parameters,
        };

        string caption = Invariant($"{Caption.Of(problem)}, l = {l}, sector = {sector}, step {step}:\n");
        var textRows = levels.Select((level, k) => new[] { Invariant($"{k}"), Format.Estimate(level) });
        object[] which = [problem.Model.Kind.Name, term.Name, step, term.B, l, sector, action.Name()];
        var csvRows = levels.Select(object[] (level, k) => [k, level.Value, level.Error, .. which]);
        string[] csvHeader = ["level", "energy", "error", "model", "kinetic", "step", "b", "l", "sector", "action"];
        return new(json, caption + Output.Table([["level", "energy"], .. textRows]), [csvHeader, .. csvRows]);
    }

    private static IReadOnlyList<Estimate> Solve(Invocation call, TermSpec term, int l, Sector sector)
    {
        Arguments given = call.Given;
        bool ritz = given.Choice("method", "nystrom", "ritz") == "ritz";
        if (given.Has("basis") && !ritz)
        {
            throw new InputException("basis", "needs --method ritz");
        }

        if (ritz && term != TermSpec.Naive)
        {
            throw new InputException("method", "ritz needs --kinetic naive");
        }

        if (given.Has("step") && !given.Has("kinetic"))
        {
            throw new InputException("step", "needs --kinetic");
        }

        if (!given.Has("kinetic"))
        {
            return ToySpectrum.Hamiltonian(term.B, l, sector, given.Value(Inputs.ToyLevels));
        }

        double step = call.Required("step");
        int count = given.Value(Inputs.TransferLevels);
        return ritz
            ? ToySpectrum.Ritz(new(step), l, sector, count, given.Int(Inputs.RitzBasis.Name))
            : ToySpectrum.TransferMatrix(term.Create(step), l, sector, count);
    }
}
