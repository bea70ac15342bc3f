using System.Text.RegularExpressions;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Display.Naming;

/// <summary>Finds the place in a problem's spectrum that a number's settings name.</summary>
/// <param name="beside">The other labels of its table, on which the meanings of a₁⁻ and E1 depend.</param>
/// <param name="isStrict">Whether the case of a state counts.</param>
internal sealed class QuantityNames(IEnumerable<string> beside, bool isStrict)
{
    private readonly string names = string.Join(' ', beside.Distinct().Select(States.Key));

    public Quantity Of(Dictionary<string, string> facts, Problem problem)
    {
        ModelKind kind = ModelKind.Of(problem.Model);
        string key = facts.GetValueOrDefault(Settings.State, "E0");
        bool isSmall = Regex.IsMatch(key, @"a1(-(?!e3)|\+)");
        bool tellsCase = isSmall && names.Contains("A1-") && names.Contains(States.SmallA1);
        Quantity? state = States.Resolve(kind, key, isStrict || tellsCase);
        int level = Whole(facts, new(Settings.Level, 0, MostLevels(problem) - 1));
        bool hasASector = facts.ContainsKey(Settings.AngularMomentum) || facts.ContainsKey(Settings.Sector);
        Sector sector = Enum.Parse<Sector>(facts.GetValueOrDefault(Settings.Sector, "symmetric"), ignoreCase: true);
        static InputException Refusal(string demand) => new(Settings.State, demand);
        return state switch
        {
            null => throw Refusal($"must be one of {string.Join(", ", States.Of(kind))} in this model; got '{key}'"),
            _ when isSmall && key.Contains(States.SmallA1) && !tellsCase =>
                throw Refusal($"must be A1- or A1-e3: '{key}' is ambiguous, since the paper's differ only by case"),
            NamedState { State: "E1" } when names.Contains("E2") =>
                throw Refusal("E1 is the lowest level with l = 1; for an excitation, give l, sector and level"),
            _ when level == 0 && !hasASector => state,

            // Beside an angular momentum or a sector, E0 is their lowest level.
            NamedState { State: "E0" } => new ToyLevel(Whole(facts, Inputs.AngularMomentum), sector, level),
            NamedState(not ModelKind.Vacuum and var name, 0) when kind == ModelKind.Su2 && !hasASector =>
                new NamedState(name, level),
            _ => throw Refusal($"{state.Name} fixes l, sector and level, so they must be left out"),
        };
    }

    private static int MostLevels(Problem problem) =>
        ModelKind.Of(problem.Model) == ModelKind.Su2 ? Inputs.Su2Levels.Max
        : ToyLadders.AreFree(problem) ? Inputs.ToyLevels.Max
        : Inputs.TransferLevels.Max;

    private static int Whole(Dictionary<string, string> facts, Parameter<int> parameter)
    {
        double value = Settings.NumberIn(facts.GetValueOrDefault(parameter.Name, "0"))!.Value;
        return double.IsInteger(value)
            ? parameter.Check(int.CreateSaturating(value))
            : throw InputException.Refusing(parameter.Name, "must be a whole number", value);
    }
}
