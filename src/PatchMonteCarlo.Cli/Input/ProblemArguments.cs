using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;

namespace PatchMonteCarlo.Cli.Input;

/// <summary>Reads problems from flags or a run file.</summary>
internal static class ProblemArguments
{
    /// <summary>One for each coupling of a scan, at step 0. The commands differ in how they take the step.</summary>
    public static Problem[] Problems(this Arguments given, string model)
    {
        bool isScan = model == ModelKind.Su2.Name;
        Problem At(double g)
        {
            object? ValueOf(string name) =>
                name switch
                {
                    Settings.Model => model,
                    Settings.Coupling => given.Has(name) ? g : null,
                    Settings.Step => null,
                    _ => given.Setting(name),
                };
            var stated = ProblemText.Names.Where(name => ValueOf(name) is not null);
            return ProblemText.Read(stated.ToDictionary(name => name, name => ValueOf(name)!));
        }

        return [.. (isScan ? given.Numbers(Settings.Coupling) : [double.NaN]).Select(At)];
    }

    /// <summary>Refuses a name that is no state of the model. Case counts: the paper's a₁⁻ is not A₁⁻.</summary>
    public static string State(this Model model, string flag, string name) =>
        model.States.Contains(name)
            ? name
            : throw new InputException(flag, $"must name states among {string.Join(", ", model.States)}; got {name}");

    public static bool HasTerm(this Arguments given) => given.Has(Settings.Term) || given.Has(Settings.Detour);

    /// <summary>The term of a command that has no default for it.</summary>
    public static TermSpec RequiredTerm(this Arguments given) =>
        given.HasTerm()
            ? TermNames.Parse(
                (string?)given.Setting(Settings.Term),
                given.Number(Settings.Wall),
                given.Text(Settings.Detour)
            )
            : throw new InputException(Settings.Term, $"or --{Settings.Detour} is required");

    // Either way of giving a term overrides the other in a run file.
    private static object? Setting(this Arguments given, string name) =>
        name switch
        {
            Settings.Term => given.Overrides(Settings.Detour, name) ? null : given.Choice(name, TermNames.All),
            Settings.Detour => given.Overrides(Settings.Term, name) ? null : given.Text(name),
            Settings.ActionName => given.Choice<ActionKind>(name)?.Name(),
            Settings.Hamiltonian => given.Choice(name, Settings.Minimal, Settings.Extended),
            Settings.Potential => given.Text(name),
            _ => given.Number(name),
        };
}
