using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Runs.Input;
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
                new("step", "E", "The time step: from 1e-5 to 2, or from 0.05 for the improved term."),
                new("b", "B", "The boundary parameter of the Hamiltonian or of the improved term. Default: 0."),
                new("l", "L", "The angular momentum, up to 1000. Default: 0."),
                new(
                    "sector",
                    "symmetric|antisymmetric",
                    "The symmetry under the exchange of the patches. Default: symmetric."
                ),
                new("count", "N", "How many levels. Default: 3."),
                new(
                    "method",
                    "nystrom|ritz",
                    "For the naive term: Nyström's method, or the paper's Rayleigh-Ritz. Default: nystrom."
                ),
                new("basis", "N", "The number of Rayleigh-Ritz basis states. Default: 150 + 7/√step."),
            ],
            Run
        );

    private static Output Run(Invocation call)
    {
        IReadOnlyList<Estimate> levels = Solve(call, call.Given);
        return new(
            new()
            {
                ["energies"] = Output.Array(levels, level => level.Value),
                ["error"] = levels.Max(level => level.Error),
                ["errors"] = Output.Array(levels, level => level.Error),
            },
            Output.Table(
                [
                    ["level", "energy"],
                    .. levels.Select((level, i) => new[] { Invariant($"{i}"), Format.Estimate(level) }),
                ]
            ),
            [
                ["level", "energy", "error"],
                .. levels.Select((level, i) => new object[] { i, level.Value, level.Error }),
            ]
        );
    }

    private static IReadOnlyList<Estimate> Solve(Invocation call, Parameters given)
    {
        double b = given.Number("b") ?? 0;
        int l = given.Int("l") ?? 0;
        int count = given.Int("count") ?? 3;
        Sector sector =
            given.Choice("sector", "symmetric", "antisymmetric") == "antisymmetric"
                ? Sector.Antisymmetric
                : Sector.Symmetric;
        string? kinetic = given.Choice("kinetic", KineticNames.All);
        bool ritz = given.Choice("method", "nystrom", "ritz") == "ritz";
        if (given.Has("basis") && !ritz)
        {
            throw new InputException("basis", "needs --method ritz");
        }

        if (ritz && kinetic != KineticNames.Naive)
        {
            throw new InputException("method", "ritz needs --kinetic naive");
        }

        if (kinetic is null)
        {
            return given.Has("step")
                ? throw new InputException("step", "needs --kinetic")
                : ToySpectrum.Hamiltonian(b, l, sector, count);
        }

        KineticTerm term = KineticNames.Create(kinetic, call.Required("step"), b);
        return ritz
            ? ToySpectrum.Ritz((NaiveKinetic)term, l, sector, count, given.Int("basis"))
            : ToySpectrum.TransferMatrix(term, l, sector, count);
    }
}
