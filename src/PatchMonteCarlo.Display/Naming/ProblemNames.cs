using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using static System.FormattableString;

namespace PatchMonteCarlo.Display.Naming;

/// <summary>A problem and its model in the words of commands, files and tables.</summary>
internal static class ProblemNames
{
    /// <summary>Such as "su2/g=1.4/improved/step=0.6". It is part of claims' ids, and of their seeds.</summary>
    public static string Id(this Problem problem)
    {
        var (model, term, step) = problem;
        string[] parts = [model.Kind().Name, .. model.Couplings("="), .. model.Overrides("=")];
        string wall = term.B == 0 ? "" : Invariant($"/b={term.B}");
        string detour = term.Detour is null ? "" : $"/{TermNames.Detour}={term.Detour}";
        string action = problem.Action == ActionKind.Primitive ? "" : $"/{problem.Action.Name()}";
        return Invariant($"{string.Join('/', parts)}/{term.Name}{detour}{action}/step={step}{wall}");
    }

    /// <summary>The problem that some <see cref="Settings"/> give. Any other takes its default.</summary>
    public static Problem Read(IReadOnlyDictionary<string, string> settings)
    {
        string? Text(string name) => settings.GetValueOrDefault(name);
        double? Number(string name) => Text(name) is string text ? Settings.NumberIn(text) : null;
        ModelKind kind = ModelKind.Named(Text(Settings.Model) ?? ModelKind.Toy.Name);
        kind.RefuseOthers(settings.ContainsKey);
        Model model = kind.Read(parameter => Number(parameter.Name), Text);
        var term = TermNames.Parse(Text(Settings.Term), Number(Settings.Wall), Text(Settings.Detour));
        ActionKind action = ActionNames.Parse(Text(Settings.ActionName) ?? ActionKind.Primitive.Name());
        return new(model, term, Number(Settings.Step) ?? 0) { Action = action };
    }

    public static ModelKind Kind(this Model model) => model is Su2Model ? ModelKind.Su2 : ModelKind.Toy;

    /// <inheritdoc cref="ModelKind.ValueIn"/>
    public static object? Named(this Model model, string name) => model.Kind().ValueIn(model, name);

    /// <summary>Null if the parameter belongs to another model.</summary>
    public static double? ValueOf(this Model model, Parameter<double> number) => model.Named(number.Name) as double?;

    /// <inheritdoc cref="ModelKind.OverriddenIn"/>
    public static IEnumerable<string> Overridden(this Model model) => model.Kind().OverriddenIn(model);

    /// <summary>Such as "g=1.4": each coupling, with a chosen sign between its name and its value.</summary>
    public static IEnumerable<string> Couplings(this Model model, string sign) =>
        model.Kind().Couplings.Select(coupling => Setting(model, coupling.Name, sign));

    /// <summary>The same for all that is <see cref="Overridden(Model)"/>.</summary>
    public static IEnumerable<string> Overrides(this Model model, string sign) =>
        model.Overridden().Select(name => Setting(model, name, sign));

    /// <summary>The further columns of a table of this problem: what is overridden, and a typed detour.</summary>
    public static IEnumerable<string> Overridden(this Problem problem) =>
        problem.Term.Detour is null ? problem.Model.Overridden() : problem.Model.Overridden().Append(TermNames.Detour);

    /// <summary>What stands in one of those columns.</summary>
    public static object? Named(this Problem problem, string name) =>
        name == TermNames.Detour ? problem.Term.Detour : problem.Model.Named(name);

    private static string Setting(Model model, string name, string sign) =>
        Invariant($"{name}{sign}{model.Named(name)}");
}
