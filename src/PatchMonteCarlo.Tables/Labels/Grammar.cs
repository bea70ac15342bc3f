namespace PatchMonteCarlo.Tables.Labels;

/// <summary>
/// The closed grammar of labels. A word is a state, a setting or its value, NAME = VALUE, or a role. A label is a list
/// of words, or of pairs such as "mass (naive)". Whatever does not fit as a whole is unknown.
/// In a manuscript capitals count, and a column that names its rows may hide a setting.
/// </summary>
internal sealed class Grammar(IEnumerable<Assumption> meanings, bool isManuscript)
{
    private const int LongestWord = 60;

    private const string NamesOfRows = @"\#|no|id|idx|index|row|run|file|date|source|ref|author|unnamed.*|operators?";

    // These patterns are matched against a key.
    private static readonly (Role Role, string Pattern)[] Roles =
    [
        (Role.Value, @"values?|mass(es)?|energy|energies|mean|estimate|results?|m|ml|lm|gap|mc|montecarlo|exact|ours"),
        (Role.Value, @"thiswork|(mass|value)±error|(ref|[a-z]+etal)?\[(cite|[0-9]+)\]"),
        (Role.Error, "(total|std|standard)?(err|errors?|unc|uncertainty)|sem?|±|\\+/|dvalue|dmass|δm|sigma|σ"),
        (Role.Statistical, "stat(istical)?"),
        (Role.Systematic, "sys(t|tematic)?[0-9]?"),
        (
            Role.Note,
            @"(note|comment|remark).*|reason|warnings?|sampler|window|distance|pull|pvalue|acceptance|cpu(seconds)?"
                + @"|(n|num)?(seed|sweep|slice|replica|warmup|sample|conf(ig)?|meas|bin|thread)s?|(tau|τ)int"
                + @"|(chi|χ)\^?(2|sq)(/n?dof)?|exacterror|low|high|provedfrom|proved|from|to|selectedb"
        ),
    ];

    private static readonly Regex Enclosed = new($@"^(?={TexText.Braced}$)\{{(?<inside>.*)\}}$");
    private static readonly Regex List = new(@"; ?|, |,(?![0-9])");
    private static readonly Regex Assignment = new("^(?<name>[^=→]+?) ?(=|→|->) ?(?<value>[^=→]+)$");

    // The models' own unit is the inverse size of the box.
    private static readonly Regex Unit = new(@" ?[(\[](in units of )?(1/L|L\^-1|1|-)[)\]]$");
    private static readonly Regex Bracketed = new(@"^(?<first>.+?) ?\((?<second>[^()]+)\)$");

    private readonly ILookup<string, Assumption> given = meanings
        .SelectMany(meaning => meaning.Keys, (meaning, key) => (key, meaning))
        .ToLookup(pair => pair.key, pair => pair.meaning);

    private readonly Dictionary<string, Label?> known = [];

    /// <summary>Null if it is unknown. A number is no label, unless the user makes it one.</summary>
    public Label? Of(Cell cell) =>
        MeaningOf(cell)
        ?? (cell.IsBlank ? new() : cell.Number is not null || cell.Doubt is not null ? null : Of(cell.Grouped));

    /// <summary>What the user says that a cell means; null if nothing.</summary>
    public Label? MeaningOf(Cell cell) => given.Count == 0 || cell.Number?.Error is not null ? null : Given(cell.Text);

    /// <summary>The label that gives a setting a value; null if it has no such value.</summary>
    public Label? Giving(string setting, string grouped)
    {
        string text = Settings.IsFormula(setting) ? TypesetFormula.Typed(grouped) : Markup.Plain(grouped);
        bool isMiscased = setting == Settings.State && !States.IsOne(text, isManuscript);
        return !isMiscased && Settings.ValueOf(setting, text) is string value ? Label.Giving(setting, value) : null;
    }

    /// <summary>From a text that <see cref="Markup.Grouped"/> gave.</summary>
    public Label? Of(string grouped)
    {
        if (!known.TryGetValue(grouped, out Label? label))
        {
            string bare = Unit.Replace(Enclosed.Replace(grouped, "${inside}"), "");
            Label?[] parts = [.. List.Split(bare).Select(Part)];
            known[grouped] = label = bare == "" ? new() : parts.Aggregate(Both);
        }

        return label;
    }

    // The name of a setting stands alone, or "a m" would be a mass. Beside another word, ε is a state.
    private static Label? Both(Label? first, Label? second)
    {
        static bool Joins(Label? label) => label is { Name: null } or { Facts.Count: > 0 };
        return Joins(first) && Joins(second) ? first!.And(second!) : null;
    }

    private Label? Given(string text)
    {
        Assumption[] found = [.. given[Assumption.KeyOf(text)]];
        Array.ForEach(found, meaning => meaning.IsUsed = true);
        return found.FirstOrDefault()?.Meaning;
    }

    private Label? Part(string grouped) => Word(grouped) ?? (grouped.Length > LongestWord ? null : Pair(grouped));

    private Label? Pair(string grouped)
    {
        if (Bracketed.Match(grouped) is { Success: true } pair)
        {
            return Both(Part(pair.Groups["first"].Value), Word(pair.Groups["second"].Value));
        }

        Label? CutAt(int gap) => Word(grouped[..gap]) is { } first ? Both(first, Word(grouped[(gap + 1)..])) : null;
        var gaps = grouped.Index().Where(sign => sign.Item is ' ' or '_' or '^');
        return gaps.Select(gap => CutAt(gap.Index)).FirstOrDefault(label => label is not null);
    }

    private Label? Word(string grouped)
    {
        string text = Markup.Plain(grouped);
        if (Given(text) is { } meaning)
        {
            return meaning;
        }

        if (Assignment.Match(grouped) is { Success: true } assignment)
        {
            string? setting = Word(assignment.Groups["name"].Value)?.Name;
            return setting is null ? null : Giving(setting, assignment.Groups["value"].Value);
        }

        return text.Length > LongestWord ? null : Spelt(text);
    }

    private Label? Spelt(string text)
    {
        string key = States.Key(text);
        bool isACapital = isManuscript && text is [>= 'A' and <= 'Z'] and not "V";
        Label label = new() { Name = isACapital ? null : Settings.Named(text) };
        Role role = text == "E" ? Role.Value : Roles.FirstOrDefault(word => Settings.Is(text, word.Pattern)).Role;
        return label switch
        {
            _ when role != Role.None => new() { Role = role },
            _ when !isManuscript && Settings.Is(text, NamesOfRows) => new() { Role = Role.Note },
            _ when key.Split('/') is ["m" or "M", var under] && States.IsOne(under, isManuscript) =>
                new() { Role = Role.Value, Divisor = under },
            _ when States.IsOne(text, isManuscript) => label with { Facts = [new(Settings.State, key)] },
            { Name: Settings.Hamiltonian } => label with
            {
                Facts = [new(Settings.Step, "0"), new(Settings.Term, "improved")],
            },
            { Name: not null } => label,
            _ => Settings.OfWord(text) is var (setting, value) ? Label.Giving(setting, value) : null,
        };
    }
}
