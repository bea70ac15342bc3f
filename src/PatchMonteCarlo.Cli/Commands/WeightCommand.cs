using PatchMonteCarlo.Cli.Input;
using PatchMonteCarlo.Kinetic;

namespace PatchMonteCarlo.Cli.Commands;

internal static class WeightCommand
{
    public static CommandSpec Spec { get; } =
        new(
            "weight",
            "The weight W = exp(-ε T_kin) of one link.",
            "weight --kinetic improved --step 0.3 --r1 3 --r2 2.8 --cos 0.98 --crossing",
            [
                new("kinetic", Flags.Terms, "The kinetic term."),
                Flags.Detour,
                Flag.For(Inputs.Step, "E", "The time step", Flags.ImprovedFrom),
                Flags.Wall,
                new("r1", "R", "The radius of one end, from 0 to π."),
                new("r2", "R", "The radius of the other."),
                new("cos", "C", "The cosine of the angle between them."),
                new("crossing", null, "The ends lie in different patches."),
                new("tabulated", null, "Read the improved term from its spline table."),
            ],
            Run
        );

    private static Output Run(Invocation call)
    {
        KineticTerm term = call.Given.RequiredTerm().Create(call.Required("step"));
        if (call.Given.Has("tabulated"))
        {
            term =
                (term as ImprovedKinetic)?.Tabulate()
                ?? throw new InputException("tabulated", "needs --kinetic improved, the only term with a table");
        }

        double weight = term.Weight(
            call.Required("r1"),
            call.Required("r2"),
            call.Required("cos"),
            call.Given.Has("crossing")
        );
        return new(new() { ["weight"] = weight }, FormattableString.Invariant($"{weight}\n"), [["weight"], [weight]]);
    }
}
