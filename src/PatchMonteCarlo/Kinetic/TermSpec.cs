namespace PatchMonteCarlo.Kinetic;

/// <summary>A kinetic term with its wall, at no step in particular. Its name and its wall identify it.</summary>
public sealed record TermSpec
{
    private const string ImprovedName = "improved";

    private readonly Func<double, KineticTerm> create;

    private TermSpec(string name, double? limitingB, Func<double, KineticTerm> create)
    {
        Name = name;
        LimitingB = limitingB;
        this.create = create;
    }

    /// <summary>The paper's first term, <see cref="NaiveKinetic"/>.</summary>
    public static TermSpec Naive { get; } = new("naive", NaiveKinetic.LimitingB, step => new NaiveKinetic(step));

    /// <summary>Its second, <see cref="GeodesicKinetic"/>.</summary>
    public static TermSpec Geodesic { get; } =
        new("geodesic", GeodesicKinetic.LimitingB, step => new GeodesicKinetic(step));

    /// <summary>Its third, <see cref="ImprovedKinetic"/>, with the paper's wall b = 0.</summary>
    public static TermSpec Improved { get; } = ImprovedWith(b: 0);

    /// <summary>Its name in commands and files.</summary>
    public string Name { get; }

    /// <summary>The wall of the continuum theory that it leads to; null for a term of your own.</summary>
    public double? LimitingB { get; }

    /// <summary>Whether it is the improved term: the free particle's exact propagator.</summary>
    public bool IsImproved => Name == ImprovedName && LimitingB is not null;

    /// <summary>The wall that was chosen for it. It is 0 for a term that selects its own.</summary>
    public double B => IsImproved ? LimitingB!.Value : 0;

    /// <summary>The steps at which it can be made.</summary>
    public Parameter<double> Steps => IsImproved ? Inputs.ImprovedStep : Inputs.Step;

    /// <summary>The improved term with any wall. Its range depends on what is done with the term.</summary>
    public static TermSpec ImprovedWith(double b) => new(ImprovedName, b, step => new ImprovedKinetic(step, b));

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
    public bool Equals(TermSpec? other) => other is not null && Name == other.Name && LimitingB.Equals(other.LimitingB);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Name, LimitingB);

    /// <summary>Such as "naive term", or "improved term, b = 0.5".</summary>
    public override string ToString() => B == 0 ? $"{Name} term" : FormattableString.Invariant($"{Name} term, b = {B}");

    /// <summary>Refuses what <see cref="Create"/> would, without its cost.</summary>
    internal void Check(double step)
    {
        Inputs.ImprovedWall.Check(B);
        Steps.Check(step);
    }

    /// <summary>The wall of the continuum theory, where that must be known.</summary>
    internal double RequireLimitingB() =>
        LimitingB
        ?? throw new InputException(
            "step",
            "must be above 0 for a term of your own; LimitingBoundary.Measure finds the wall of its continuum"
        );
}
