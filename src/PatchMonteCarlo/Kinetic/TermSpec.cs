namespace PatchMonteCarlo.Kinetic;

/// <summary>
/// A kinetic term with its wall, at no step in particular. Its name, its wall and its typed detour identify it.
/// </summary>
public sealed record TermSpec
{
    private const string ImprovedName = "improved";

    private readonly Func<double, KineticTerm> create;
    private readonly Memo<double, DetourSurvey>? surveys;
    private readonly Lazy<WallLayer?>? layer;

    private TermSpec(string name, double? limitingB, Func<double, KineticTerm> create)
    {
        Name = name;
        LimitingB = limitingB;
        this.create = create;
    }

    private TermSpec(string name, double? limitingB, Detour formula)
    {
        Name = name;
        LimitingB = limitingB;
        Formula = formula;
        surveys = new(step => new(formula, step));
        layer = new(() => WallLayer.Of(formula));
        create = step =>
        {
            Check(step);
            return new DetourKinetic(this, formula, step);
        };
    }

    /// <summary>The paper's first term, <see cref="NaiveKinetic"/>.</summary>
    public static TermSpec Naive { get; } = new("naive", NaiveKinetic.LimitingB, step => new NaiveKinetic(step));

    /// <summary>Its second, <see cref="GeodesicKinetic"/>.</summary>
    public static TermSpec Geodesic { get; } =
        new("geodesic", GeodesicKinetic.LimitingB, step => new GeodesicKinetic(step));

    /// <summary>Its third, <see cref="ImprovedKinetic"/>, with the paper's wall b = 0.</summary>
    public static TermSpec Improved { get; } = ImprovedWith(b: 0);

    /// <summary>The flat mirror, with the detour 4(π - r₁)(π - r₂). It selects b = 0, but for ε^(3/2).</summary>
    public static TermSpec Mirror { get; } = new("mirror", limitingB: 0, new Detour("4*(pi-r1)*(pi-r2)"));

    /// <summary>Its name in commands and files. That of every typed term is "typed".</summary>
    public string Name { get; }

    /// <summary>The formula of a typed term, without blanks; null for any other term.</summary>
    public string? Detour => LimitingB is null ? Formula?.Text : null;

    /// <summary>
    /// The wall of the continuum theory that it leads to. It is null for a typed term or one of your own, whose wall
    /// <c>LimitingBoundary.Of</c> measures.
    /// </summary>
    public double? LimitingB { get; }

    /// <summary>Whether it is the improved term: the free particle's exact propagator.</summary>
    public bool IsImproved => Name == ImprovedName && LimitingB is not null;

    /// <summary>The wall that was chosen for it. It is 0 for a term that selects its own.</summary>
    public double B => IsImproved ? LimitingB!.Value : 0;

    /// <summary>The steps at which it can be made.</summary>
    public Parameter<double> Steps => IsImproved ? Inputs.ImprovedStep : Inputs.Step;

    /// <summary>The detour of a typed term, or of the mirror.</summary>
    internal Detour? Formula { get; }

    /// <summary>What the layer integral says of a typed term; null for any other, and if it cannot be taken.</summary>
    internal WallLayer? Layer => Detour is null ? null : layer!.Value;

    /// <summary>What its levels have shown of its wall, once they have been asked. That takes about a second.</summary>
    internal WallLimit? MeasuredWall { get; set; }

    /// <summary>The improved term with any wall. Its range depends on what is done with the term.</summary>
    public static TermSpec ImprovedWith(double b) => new(ImprovedName, b, step => new ImprovedKinetic(step, b));

    /// <summary>A typed term: 2ε² T_kin is the squared distance, plus a detour if the link crosses the wall.</summary>
    /// <param name="detour">
    /// A formula in the radii r1 and r2, the cosine c of their angle and the step eps, written like a potential. At a
    /// step where it is not symmetric or not finite, or lets the weight reach too far, it is refused.
    /// </param>
    public static TermSpec Typed(string detour)
    {
        ArgumentNullException.ThrowIfNull(detour);
        return new("typed", limitingB: null, new Detour(detour));
    }

    /// <summary>A term of your own.</summary>
    /// <param name="name">What tells it from your other terms.</param>
    /// <param name="termAt">Makes it for a step.</param>
    public static TermSpec Own(string name, Func<double, KineticTerm> termAt)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(termAt);
        return new(name, limitingB: null, termAt);
    }

    /// <summary>The term at one step.</summary>
    public KineticTerm Create(double step)
    {
        KineticTerm term = create(step);
        return term.Step == step
            ? term
            : throw InputException.Refusing("termAt", "must make a term of the step that it is given", term.Step);
    }

    /// <inheritdoc/>
    public bool Equals(TermSpec? other) =>
        other is not null && Name == other.Name && LimitingB.Equals(other.LimitingB) && Detour == other.Detour;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Name, LimitingB, Detour);

    /// <summary>Such as "naive term", "improved term, b = 0.5" or "typed term, detour = 4*(pi-r1)*(pi-r2)".</summary>
    public override string ToString() =>
        Detour is not null ? $"{Name} term, detour = {Detour}"
        : B != 0 ? FormattableString.Invariant($"{Name} term, b = {B}")
        : $"{Name} term";

    /// <summary>Refuses what <see cref="Create"/> would, without its cost.</summary>
    internal void Check(double step)
    {
        Inputs.ImprovedWall.Check(B);
        Steps.Check(step);
        _ = SurveyAt(step);
    }

    /// <summary>The survey of a typed term at a step, which refuses a faulty one. Null for any other term.</summary>
    internal DetourSurvey? SurveyAt(double step) => Detour is null ? null : surveys![Steps.Check(step)];

    /// <summary>
    /// About how strongly the wall binds at a step, for the defaults and the warnings that depend on it. A typed
    /// term's is rounded to a half, so one as weak as the naive term's counts as 0, as that does.
    /// </summary>
    internal double BindingAt(double step) =>
        Detour is null ? B : Math.Round(2 * Math.Clamp(WallLayer.At(Formula!, step).B, 0, Inputs.SolvedWall.Max)) / 2;

    /// <summary>The wall of the continuum theory, where that must be known.</summary>
    internal double RequireLimitingB() =>
        LimitingB
        ?? throw new InputException(
            "step",
            "must be above 0 for a term of your own; LimitingBoundary.Measure finds the wall of its continuum"
        );
}
