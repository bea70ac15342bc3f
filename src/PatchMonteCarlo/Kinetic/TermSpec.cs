namespace PatchMonteCarlo.Kinetic;

/// <summary>
/// A kinetic term with its wall, at no step in particular. Its name, its wall and its typed detour identify it.
/// </summary>
public abstract class TermSpec : IEquatable<TermSpec>
{
    // Every command names the terms, and few need the parser.
    private static readonly Lazy<Detour> FlatMirror = new(() => new("4*(pi-r1)*(pi-r2)"));

    private protected TermSpec(string name) => Name = name;

    /// <summary>The paper's first term, <see cref="NaiveKinetic"/>.</summary>
    public static TermSpec Naive { get; } = new NamedSpec("naive", NaiveKinetic.LimitingB, a => new NaiveKinetic(a));

    /// <summary>Its second, <see cref="GeodesicKinetic"/>.</summary>
    public static TermSpec Geodesic { get; } =
        new NamedSpec("geodesic", GeodesicKinetic.LimitingB, step => new GeodesicKinetic(step));

    /// <summary>Its third, <see cref="ImprovedKinetic"/>, with the paper's wall b = 0.</summary>
    public static TermSpec Improved { get; } = ImprovedWith(b: 0);

    /// <summary>The flat mirror, with the detour 4(π - r₁)(π - r₂). It selects b = 0, but for ε^(3/2).</summary>
    public static TermSpec Mirror { get; } =
        new NamedSpec("mirror", limitingB: 0, step => new DetourKinetic(Mirror!, FlatMirror.Value, step));

    /// <summary>Its name in commands and files. That of every typed term is "typed".</summary>
    public string Name { get; }

    /// <summary>The formula of a typed term, without blanks; null for any other term.</summary>
    public virtual string? Detour => null;

    /// <summary>
    /// The wall of the continuum theory that it leads to. It is null for a typed term or one of your own, whose wall
    /// <c>LimitingBoundary.Of</c> measures.
    /// </summary>
    public virtual double? LimitingB => null;

    /// <summary>Whether it is the improved term: the free particle's exact propagator.</summary>
    public bool IsImproved => this is ImprovedSpec;

    /// <summary>The wall that was chosen for it. It is 0 for a term that selects its own.</summary>
    public virtual double B => 0;

    /// <summary>The steps at which it can be made.</summary>
    internal virtual Parameter<double> Steps => Inputs.Step;

    /// <summary>What the layer integral says of a typed term; null for any other, and if it cannot be taken.</summary>
    internal virtual WallLayer? Layer => null;

    /// <summary>What its levels have shown of its wall, once they have been asked. That takes about a second.</summary>
    internal WallLimit? MeasuredWall { get; set; }

    /// <summary>Whether two are the same term.</summary>
    public static bool operator ==(TermSpec? left, TermSpec? right) => Equals(left, right);

    /// <summary>Whether two are different terms.</summary>
    public static bool operator !=(TermSpec? left, TermSpec? right) => !Equals(left, right);

    /// <summary>The improved term with any wall. Its range depends on what is done with the term.</summary>
    public static TermSpec ImprovedWith(double b) => new ImprovedSpec(b);

    /// <summary>A typed term: 2ε² T_kin is the squared distance, plus a detour if the link crosses the wall.</summary>
    /// <param name="detour">
    /// A formula in the radii r1 and r2, the cosine c of their angle and the step eps, written like a potential. At a
    /// step where it is not symmetric or not finite, or lets the weight reach too far, it is refused.
    /// </param>
    public static TermSpec Typed(string detour)
    {
        ArgumentNullException.ThrowIfNull(detour);
        return new TypedSpec(new(detour));
    }

    /// <summary>A term of your own.</summary>
    /// <param name="name">What tells it from your other terms.</param>
    /// <param name="termAt">Makes it for a step.</param>
    public static TermSpec Own(string name, Func<double, KineticTerm> termAt)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(termAt);
        return new OwnSpec(name, termAt);
    }

    /// <summary>The term at one step.</summary>
    public abstract KineticTerm Create(double step);

    /// <inheritdoc/>
    public bool Equals(TermSpec? other) =>
        other is not null && Name == other.Name && LimitingB.Equals(other.LimitingB) && Detour == other.Detour;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as TermSpec);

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
    internal virtual DetourSurvey? SurveyAt(double step) => null;

    /// <summary>About how strongly the wall binds at a step, for the defaults and warnings that depend on it.</summary>
    internal virtual double BindingAt(double step) => B;

    /// <summary>The wall of the continuum theory, where that must be known.</summary>
    internal double RequireLimitingB() =>
        LimitingB
        ?? throw new InputException(
            "step",
            "must be above 0 for a term of your own; LimitingBoundary.Measure finds the wall of its continuum"
        );
}
