using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using static System.FormattableString;
using static PatchMonteCarlo.Display.Naming.Settings;

namespace PatchMonteCarlo.Display.Naming;

/// <summary>
/// A problem as named <see cref="Settings"/>, each a word or a number, and back. Flags, run files, stored runs, tables,
/// ids and captions all go this way.
/// </summary>
internal static class ProblemText
{
    // A model holds a table of its potential, and every row of a table or header of a run names it anew.
    private static readonly Memo<string, ToyModel> Potentials = new(ToyModel.Parse);

    /// <summary>The names of all settings of a problem, in the order in which they are written.</summary>
    public static IReadOnlyList<string> Names { get; } =
    [Settings.Model, .. ModelKind.Su2.OwnNames, Potential, Term, Detour, ActionName, Step, Wall];

    /// <summary>The problem that some settings give. Any other takes its default.</summary>
    public static Problem Read(IReadOnlyDictionary<string, object> settings)
    {
        string? Word(string name) => (string?)settings.GetValueOrDefault(name);
        double? Number(string name) => (double?)settings.GetValueOrDefault(name);
        string model = Require.OneOf(Word(Settings.Model) ?? ModelKind.Toy.Name, ModelKind.Names, Settings.Model);
        ModelKind other = ModelKind.All.Single(kind => kind.Name != model);
        if (other.OwnNames.FirstOrDefault(settings.ContainsKey) is string misplaced)
        {
            throw new InputException(misplaced, $"applies only to the {other.Name} model");
        }

        ToyModel Toy() => Word(Potential) is string formula ? Potentials[formula] : new();
        Su2Model Su2()
        {
            Su2Coefficients coefficients = DefaultsOf(Word(Hamiltonian) ?? Minimal);
            foreach (string name in ModelKind.Coefficients.Where(settings.ContainsKey))
            {
                coefficients = coefficients.With(name, Number(name)!.Value);
            }

            return new(Number(Coupling) ?? throw new InputException(Coupling, "must be given for su2"), coefficients);
        }

        return new(
            model == ModelKind.Su2.Name ? Su2() : Toy(),
            TermNames.Parse(Word(Term), Number(Wall), Word(Detour)),
            Number(Step) ?? 0
        )
        {
            Action = Word(ActionName) is string action ? EnumNames.Parse<ActionKind>(action, ActionName) : default,
        };
    }

    /// <summary>The value of a setting, be it the default. Null if the problem has no such setting.</summary>
    public static object? Setting(this Problem problem, string name) =>
        (name, problem.Model) switch
        {
            (Settings.Model, var model) => ModelKind.Of(model).Name,
            (Term, _) => problem.Term.Name,
            (Detour, _) => problem.Term.Detour,
            (ActionName, _) => problem.Action.Name(),
            (Step, _) => problem.Step,
            (Wall, _) => problem.Term.B,
            (Potential, ToyModel toy) => toy.Formula,
            (Coupling, Su2Model su2) => su2.G,
            (Hamiltonian, Su2Model su2) => HamiltonianOf(su2.Coefficients),
            (not Potential, Su2Model su2) => su2.Coefficients.ValueOf(name),
            _ => null,
        };

    /// <summary>The model, its coupling, the term and the step, and all else that differs from its default.</summary>
    public static OrderedDictionary<string, object> Stated(this Problem problem)
    {
        bool IsDefault(string name) =>
            (name, problem.Setting(name)) switch
            {
                (_, null) or (Hamiltonian, Minimal) or (ActionName, "primitive") or (Wall, 0.0) => true,
                (_, double value) when ModelKind.Coefficients.Contains(name) =>
                    value == DefaultsOf((string)problem.Setting(Hamiltonian)!).ValueOf(name),
                _ => false,
            };
        return new(Names.Where(name => !IsDefault(name)).Select(n => KeyValuePair.Create(n, problem.Setting(n)!)));
    }

    /// <summary>Those of the stated settings that a table has no column for unless they are stated.</summary>
    public static IEnumerable<string> Unusual(this Problem problem) =>
        problem.Stated().Keys.Except([Settings.Model, Coupling, Term, ActionName, Step, Wall]);

    /// <summary>Such as "su2/g=1.4/improved/step=0.6". It is part of claims' ids, and of their seeds.</summary>
    public static string Id(this Problem problem)
    {
        static string Part(KeyValuePair<string, object> one) =>
            one.Key is Settings.Model or Term or ActionName ? $"{one.Value}" : Invariant($"{one.Key}={one.Value}");
        return string.Join('/', problem.Stated().Select(Part));
    }

    /// <summary>Such as "su2, g = 1.4, improved term", without the step. <c>verify</c> reads it back.</summary>
    /// <param name="isSolved">Whether it heads exact levels. At step 0 only the improved term's wall is left.</param>
    public static string Caption(this Problem problem, bool isSolved = false)
    {
        string Part(KeyValuePair<string, object> one) =>
            one.Key switch
            {
                Settings.Model => $"{one.Value}",
                Term when isSolved && problem is { Term.IsImproved: true, IsContinuum: true } => "Hamiltonian",
                Term => $"{one.Value} term",
                ActionName => $"{one.Value} action",
                _ => Invariant($"{one.Key} = {one.Value}"),
            };
        return string.Join(", ", problem.Stated().Where(one => one.Key != Step).Select(Part));
    }

    private static Su2Coefficients DefaultsOf(string hamiltonian) =>
        Require.OneOf(hamiltonian, [Minimal, Extended], Hamiltonian) == Extended ? Su2Coefficients.Extended : new();

    // Only the coefficients matter. They are called extended if that word gives any of them.
    private static string HamiltonianOf(Su2Coefficients c)
    {
        Su2Coefficients extended = Su2Coefficients.Extended;
        bool isExtended = c.Alpha3 == extended.Alpha3 || c.Alpha4 == extended.Alpha4 || c.Alpha5 == extended.Alpha5;
        return isExtended ? Extended : Minimal;
    }
}
