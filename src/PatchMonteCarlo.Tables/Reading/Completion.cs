using PatchMonteCarlo.Tables.Labels;
using static PatchMonteCarlo.Display.Naming.Settings;
using Facts = System.Collections.Generic.Dictionary<string, string>;

namespace PatchMonteCarlo.Tables.Reading;

/// <summary>Completes a number's settings from the banners and the user, and finds what is open.</summary>
internal sealed class Completion(Entries entries, Assumption[] assumed, Content content)
{
    // What defaults=paper does not answer, with one value of each and the case in which it is right.
    private static readonly Dictionary<string, (string Value, string When)> Examples = new()
    {
        [Model] = ("toy", "SU(2) shows by its g, and for the toy model"),
        [State] = ("E0", "if it is the ground state"),
        [Coupling] = ("1.4", "if it is 1.4"),
        [Step] = ("0", "if it is the continuum"),
        [Term] = ("improved", "if it is the paper's improved term"),
        [Detour] = ("4*(pi-r1)*(pi-r2)", "if it is the mirror's"),
        [AngularMomentum] = ("0", "if it is 0"),
        [Sector] = ("symmetric", "if it is the symmetric one"),
        [Level] = ("0", "if it is the lowest"),
    };

    private readonly string[] modelsOfStates = States.ModelsShownBy(
        entries.All.Select(entry => entry.Label.Facts.GetValueOrDefault(State))
    );

    public Facts Of(Entry entry)
    {
        Label said = entry.Banners with { Facts = entry.Banners.Facts.SetItems(entry.Label.Facts) };
        Facts facts = new(entry.Label.Facts);
        if (ModelOf(entry, said) is string model)
        {
            facts[Model] = model;
        }

        // Which of the others apply depends on the term.
        var offers = entry.Banners.Facts.Select(fact => (Setting: fact.Key, fact.Value, By: (Assumption?)null))
            .Concat(assumed.Select(one => (one.Setting!, one.Meaning.Facts[one.Setting!], (Assumption?)one)));
        foreach (var (setting, value, by) in offers.OrderBy(offer => offer.Item1 is not (Term or Detour)))
        {
            bool isNew = Applies(setting, facts) && facts.TryAdd(setting, value);
            by?.IsUsed |= isNew || facts.GetValueOrDefault(setting) == value;
            string? own = said.Facts.GetValueOrDefault(setting);
            by?.Denial ??= own is null ? null : $"{entry.Cell.Place}, where {setting} = {own}";
        }

        if (entry.Label.Divisor is string divisor && facts.TryGetValue(State, out string? state))
        {
            facts[State] = $"{state}/{divisor}";
        }

        return facts;
    }

    /// <summary>About each setting that is not stated, and may take no default.</summary>
    public IEnumerable<Question> Open(Entry entry, Facts facts)
    {
        bool isFinite = facts.GetValueOrDefault(Step, content.IsManuscript ? "" : "0") != "0";
        bool isALevel = !facts.ContainsKey(State) && facts.Keys.Any(key => key is AngularMomentum or Sector or Level);
        bool isGauge = facts.GetValueOrDefault(Model) == ModelKind.Su2.Name;
        bool IsOpen(string setting)
        {
            // A default is not taken for what a title names, or what the table gives to its other numbers.
            var (hasAColumn, isStated) = (entry.Tabulated.Contains(setting), entries.Stated.Contains(setting));
            bool isDoubted = !hasAColumn && (isStated || content.Titled.Contains(setting));
            bool needsStating = content.IsManuscript || isDoubted;
            return setting switch
            {
                // A label that is not understood yet may give it.
                _ when entry.Question is not null && (setting == State || isStated || hasAColumn) => false,
                State => isGauge || !isALevel,
                AngularMomentum or Sector or Level => isGauge ? isDoubted && !facts.ContainsKey(Defaults) : isALevel,
                Coupling => isGauge,
                Detour when facts.ContainsKey(Term) => true,
                Step when !Applies(Wall, facts) => true,
                Model or Step => needsStating,
                Term when isFinite => needsStating,
                ActionName when !isFinite => false,
                _ when setting == Defaults || facts.ContainsKey(Defaults) => false,
                Term or Wall or ActionName or Potential or Hamiltonian => needsStating,
                _ => isDoubted,
            };
        }

        Question Asking(string names, string setting, (string Value, string When) example)
        {
            string why = content.Titled.Contains(names) ? ", since a title names it" : "";
            return new(entry.Cell.Place, $"{names} must be stated{why}; {example.When}", (setting, example.Value));
        }

        string[] open = [.. All.Where(one => !facts.ContainsKey(one) && Applies(one, facts) && IsOpen(one))];
        string[] own = [.. open.Where(setting => Examples.ContainsKey(setting) && (isFinite || setting != Term))];
        string others = string.Join(", ", open.Except(own));
        return own.Select(setting => Asking(setting, setting, Examples[setting]))
            .Concat(others == "" ? [] : [Asking(others, Defaults, ("paper", "to take the paper's"))]);
    }

    private static string? ModelShownBy(IEnumerable<KeyValuePair<string, string>> facts) =>
        facts.FirstOrDefault(fact => fact.Key == Model).Value
        ?? facts.Select(fact => ModelWith(fact.Key)).FirstOrDefault(model => model is not null);

    // By the nearest sign of it; null if there is none. A data file may mix the models, and leave g blank for the toy.
    private string? ModelOf(Entry entry, Label said)
    {
        string[] ofOthers = entry.Tabulated.Contains(Coupling) ? [] : modelsOfStates;
        return ModelShownBy(said.Facts)
            ?? States.OnlyModelWith(said.Facts.GetValueOrDefault(State))
            ?? (ofOthers is [var only] ? only : null)
            ?? ModelShownBy(assumed.SelectMany(one => one.Meaning.Facts))
            ?? States.OnlyModelWith(assumed.FirstOrDefault(one => one.Setting == State)?.Meaning.Facts[State]);
    }
}
