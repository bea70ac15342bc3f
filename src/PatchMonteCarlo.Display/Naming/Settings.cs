using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace PatchMonteCarlo.Display.Naming;

/// <summary>The names and values of all that a number depends on: its problem, and its place in the spectrum.</summary>
internal static class Settings
{
    public const string Model = "model";
    public const string Term = "kinetic";
    public const string Detour = "detour";
    public const string ActionName = "action";
    public const string Step = "step";
    public const string Wall = "b";
    public const string Coupling = "g";
    public const string Potential = "potential";
    public const string Hamiltonian = "hamiltonian";
    public const string State = "state";
    public const string Level = "level";
    public const string AngularMomentum = "l";
    public const string Sector = "sector";

    /// <summary>Its only value, "paper", accepts the paper's value of a setting that is not stated.</summary>
    public const string Defaults = "defaults";

    // The values of the Hamiltonian, which choose the defaults of the coefficients.
    public const string Minimal = "minimal";
    public const string Extended = "extended";

    public static readonly string[] Numeric = [Step, Wall, Level, AngularMomentum, Coupling, .. ModelKind.Coefficients];

    public static readonly string[] All =
        [Model, Term, Detour, ActionName, State, Sector, Defaults, Potential, Hamiltonian, .. Numeric];

    private static readonly (string Setting, string Pattern)[] Synonyms =
    [
        (State, "irreps?|states|channel|observable|quantity|ratio"),
        (Step, "a|at|ε|eps|epsilon|(timestep|stepsize|step)[aε]?"),
        (Term, "(kinetic)?term"),
        (Coupling, "couplingg?|gr"),
        (Potential, "vr?"),
    ];

    private static readonly (string Setting, string Value, string Pattern)[] Words =
    [
        (Model, "toy", "toy(model)?"),
        (Model, "su2", "su2"),
        (Term, "naive", "naive((kinetic)?term)?"),
        (Term, "geodesic", "(geodesic|gd)((kinetic)?term)?"),
        (Term, "improved", "imp(roved)?((kinetic)?term)?"),
        (Term, "mirror", "mirror((kinetic)?term)?"),
        (Term, TermNames.Typed, "typed(term)?"),
        (ActionName, "primitive", "primitive(action)?"),
        (ActionName, "corrected", "corrected(action)?"),
        (Hamiltonian, Minimal, "minimal(hamiltonian)?"),
        (Hamiltonian, Extended, "extended(hamiltonian)?"),
        (Sector, "symmetric", "symmetric(sector)?"),
        (Sector, "antisymmetric", "antisymmetric(sector)?"),
        (Step, "0", "0?(cont(inuum(limit)?)?|extrap(olated|olation)?)"),
    ];

    private static readonly ConcurrentDictionary<string, Regex> Patterns = [];

    public static bool IsFormula(string setting) => setting is Potential or Detour;

    /// <summary>The setting that a text is the name of; null if it is none. L is the size of the box.</summary>
    public static string? Named(string text) =>
        text == "L" ? null
        : All.Contains(Key(text)) ? Key(text)
        : Synonyms.FirstOrDefault(other => Is(text, other.Pattern)).Setting;

    /// <summary>The setting and its value that a word such as "naive" stands for; null if there is none.</summary>
    public static (string Setting, string Value)? OfWord(string text)
    {
        var (setting, value, pattern) = Words.FirstOrDefault(word => Is(text, word.Pattern));
        return pattern is null ? null : (setting, value);
    }

    /// <summary>One spelling for all the ways to write a value; null if the setting has no such value.</summary>
    public static string? ValueOf(string setting, string text) =>
        setting switch
        {
            _ when IsFormula(setting) => text,
            State => States.IsOne(text, isStrict: false) ? States.Key(text) : null,
            Defaults => Key(text) == "paper" ? "paper" : null,

            // Adding zero turns -0 into 0.
            _ when Numeric.Contains(setting) && NumberIn(text) is double number => Invariant($"{number + 0}"),
            _ => OfWord(text) is var (named, value) && named == setting ? value : null,
        };

    /// <summary>The same settings, with a number for the text of each numeric one. V = 0 is no potential.</summary>
    public static Dictionary<string, object> Typed(Dictionary<string, string> texts) =>
        texts
            .Where(one => one is not { Key: Potential, Value: "0" })
            .ToDictionary(one => one.Key, one => Numeric.Contains(one.Key) ? NumberIn(one.Value)! : (object)one.Value);

    /// <summary>What a setting takes, for a message.</summary>
    public static string ValuesOf(string setting) =>
        setting switch
        {
            State => $"one of {string.Join(", ", ModelKind.All.SelectMany(States.Of))}, or a ratio of two",
            Defaults => "paper",
            _ when IsFormula(setting) => "a formula",
            _ when Numeric.Contains(setting) => "a number",
            _ => $"one of {string.Join(", ", Words.Where(word => word.Setting == setting).Select(word => word.Value))}",
        };

    /// <summary>The model that alone has a setting; null if there is none.</summary>
    public static string? ModelWith(string setting) =>
        ModelKind.All.FirstOrDefault(kind => kind.OwnNames.Contains(setting))?.Name;

    /// <summary>A term is given by its name or by its detour. Only the improved one has a wall and an action.</summary>
    public static bool Applies(string setting, IReadOnlyDictionary<string, string> beside) =>
        setting switch
        {
            Term => !beside.ContainsKey(Detour),
            Detour => beside.GetValueOrDefault(Term) is null or TermNames.Typed,
            Wall or ActionName => beside.GetValueOrDefault(Term) is null or "improved" && !beside.ContainsKey(Detour),
            AngularMomentum or Sector => beside.GetValueOrDefault(Model) != "su2",
            _ => ModelWith(setting) is not string owner || beside.GetValueOrDefault(Model, "toy") == owner,
        };

    /// <summary>Whether a pattern lists a text, but for its case and punctuation: "Std. error" is stderror.</summary>
    public static bool Is(string text, string pattern) =>
        Patterns.GetOrAdd(pattern, _ => new($"^({pattern})$")).IsMatch(Key(text));

    /// <summary>A setting is exact, so unlike a result it may be written as 1/5 or 10^-3.</summary>
    public static double? NumberIn(string text) =>
        text.Split('/') switch
        {
            [var top, var bottom] => NumberIn(bottom) is not 0 ? NumberIn(top) / NumberIn(bottom) : null,
            [['1', '0', '^', .. var power]] => NumberIn($"1e{power}"),
            _ => PrintedNumber.TryParse(text) is { Error: null } number ? number.Value : null,
        };

    private static string Key(string text)
    {
        string spelt = text.ToLowerInvariant().Replace("α", "alpha").Replace("γ", "gamma");
        return string.Concat(spelt.Where(c => !" _.()-".Contains(c)));
    }
}
