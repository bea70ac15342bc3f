using System.Globalization;
using System.Text.RegularExpressions;

namespace PatchMonteCarlo.Display.Naming;

/// <summary>The closed list of ways to write a state.</summary>
internal static class States
{
    /// <summary>The paper's name for A1-e3, which differs from another state's only by its case.</summary>
    public const string SmallA1 = "a1-";

    private static readonly Dictionary<string, string> OfToy = Pairs("ma=e m1=p");

    private static readonly Dictionary<string, string> OfSu2 = Pairs(
        $"e=e1 z=A1+ 0++=A1+ 0-+=A1- b2+=B2+ E0={ModelKind.Vacuum} {SmallA1}=A1-e3"
    );

    // A raised digit is a power, so a^2 must not become A2.
    private static readonly Regex Power = new(@"(?<=\p{L})\^(?=-?[0-9])");
    private static readonly Regex Epsilon = new("(var)?eps(ilon)?|ε", RegexOptions.IgnoreCase);

    // Every state of SU(2) is even under charge conjugation, so a second sign + says nothing.
    private static readonly Regex Irrep = new(
        @"(?<letter>[aAbBET])((?<index>[12]?)(?<parity>[-+])\+|(?<parity>[-+])\+?(?<index>[12])(?![0-9./]))"
    );

    // The end of E_0(ε) or of m_{E+} L, and the frame of m(A1+), M_{E+} or z_{E+}.
    private static readonly Regex Dependence = new(@"((?<=[^mMzE])\([eagL]\))?([·×]?L)?$");
    private static readonly Regex MassOf = new(@"^([mM]ass|L?[mMz])?(\((?<state>.+)\)|(?<state>.+))$");
    private static readonly Regex Lowered = new(@"^(?<state>.+)-(1/2|½|(?<by>[0-9]\.[0-9]{1,15}))$");

    public static IEnumerable<string> Of(ModelKind kind) => kind.States.Concat(kind.Energies);

    /// <summary>The letters, digits and signs of a name, in their own case: A^{+}_1 is A1+, and ε₂ is e2.</summary>
    public static string Key(string written)
    {
        string bare = string.Concat(Power.Replace(written, "↑").Where(c => !"_^ ".Contains(c)));
        return Irrep.Replace(Epsilon.Replace(bare, "e"), "${letter}${index}${parity}");
    }

    public static bool IsOne(string written, bool isStrict) => ModelsWith(Key(written), isStrict).Any();

    public static IEnumerable<ModelKind> ModelsWith(string key, bool isStrict) =>
        ModelKind.All.Where(kind => Resolve(kind, key, isStrict) is not null);

    /// <summary>The name of the model that alone has a state, in its own case if that tells; otherwise null.</summary>
    public static string? OnlyModelWith(string? key)
    {
        ModelKind[] exact = [.. ModelsWith(key ?? "", isStrict: true)];
        return (exact is [] ? [.. ModelsWith(key ?? "", isStrict: false)] : exact) is [var only] ? only.Name : null;
    }

    public static string[] ModelsShownBy(IEnumerable<string?> keys) =>
        [.. keys.Distinct().Select(OnlyModelWith).OfType<string>().Distinct()];

    /// <summary>What a key means in a model; null if nothing. Unless this is strict, case does not matter.</summary>
    public static Quantity? Resolve(ModelKind kind, string key, bool isStrict)
    {
        NamedState? Named(string written)
        {
            string part = Dependence.Replace(written, "");
            return Starred(kind, part, isStrict) ?? Starred(kind, MassOf.Match(part).Groups["state"].Value, isStrict);
        }

        if (Lowered.Match(key) is { Success: true } less && Named(less.Groups["state"].Value) is { } lowered)
        {
            Group by = less.Groups["by"];
            return new LoweredState(lowered, by.Success ? double.Parse(by.Value, CultureInfo.InvariantCulture) : 0.5);
        }

        return key.Split('/') is [var top, var bottom] && Named(top) is { } over && Named(bottom) is { } under
            ? over == under ? null : new StateRatio(over, under)
            : Named(key);
    }

    // Each star of A1+** is one level up.
    private static NamedState? Starred(ModelKind kind, string starred, bool isStrict)
    {
        string key = starred.TrimEnd('*');
        var others = kind == ModelKind.Toy ? OfToy : OfSu2;

        // The toy model has no state e1. Only with its capital is that the energy E1.
        bool tellsCase = isStrict || (kind == ModelKind.Toy && key == "e1");
        var comparison = tellsCase ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        string? name = others.GetValueOrDefault(key) ?? Of(kind).FirstOrDefault(ours => ours.Equals(key, comparison));
        int level = starred.Length - key.Length;
        bool hasLevel =
            level == 0 || (kind == ModelKind.Su2 && name != ModelKind.Vacuum && level < Inputs.Su2Levels.Max);
        return name is not null && hasLevel ? new(name, level) : null;
    }

    private static Dictionary<string, string> Pairs(string pairs) =>
        pairs.Split(' ').Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);
}
