namespace PatchMonteCarlo.Kinetic;

/// <summary>One of the paper's three kinetic terms with its wall, at no step in particular.</summary>
/// <param name="Name">Its name in commands and files.</param>
/// <param name="LimitingB">The wall of the continuum theory that it leads to.</param>
internal abstract record TermSpec(string Name, double LimitingB)
{
    public static TermSpec Naive { get; } = new NaiveSpec();

    public static TermSpec Geodesic { get; } = new GeodesicSpec();

    /// <summary>With the paper's wall, b = 0. This is the default term.</summary>
    public static TermSpec Improved { get; } = new ImprovedSpec(0);

    public static IReadOnlyList<TermSpec> All { get; } = [Naive, Geodesic, Improved];

    public static IReadOnlyList<string> Names { get; } = [.. All.Select(term => term.Name)];

    /// <summary>The wall that was chosen for it. It is 0 for a term that selects its own.</summary>
    public virtual double B => 0;

    /// <summary>Whether it is the free particle's exact propagator, so that only its wall matters.</summary>
    public virtual bool IsExact => false;

    /// <summary>The steps at which it can be made.</summary>
    public virtual Parameter<double> Steps => Inputs.Step;

    /// <summary>The term as a user names it.</summary>
    public static TermSpec Named(string kinetic, double b)
    {
        TermSpec? term = All.FirstOrDefault(term => term.Name == kinetic);
        if (term is null)
        {
            throw new InputException(nameof(kinetic), $"must be one of {string.Join(", ", Names)}; got {kinetic}");
        }

        return term.WithWall(b);
    }

    public abstract KineticTerm Create(double step);

    /// <summary>Refuses what <see cref="Create"/> would, without its cost.</summary>
    public virtual void Check(double step) => Steps.Check(step);

    protected virtual TermSpec WithWall(double b)
    {
        if (b != 0)
        {
            throw new InputException(
                nameof(b),
                $"must be 0 or left out with the {Name} term, which selects its own wall"
            );
        }

        return this;
    }

    private sealed record NaiveSpec() : TermSpec("naive", NaiveKinetic.LimitingB)
    {
        public override KineticTerm Create(double step) => new NaiveKinetic(step);
    }

    private sealed record GeodesicSpec() : TermSpec("geodesic", GeodesicKinetic.LimitingB)
    {
        public override KineticTerm Create(double step) => new GeodesicKinetic(step);
    }
}

/// <summary>The improved term with any wall.</summary>
internal sealed record ImprovedSpec(double LimitingB) : TermSpec("improved", LimitingB)
{
    public override double B => LimitingB;

    public override bool IsExact => true;

    public override Parameter<double> Steps => Inputs.ImprovedStep;

    public override KineticTerm Create(double step) => new ImprovedKinetic(step, B);

    public override void Check(double step) => ImprovedKinetic.CheckedStep(step, B);

    protected override TermSpec WithWall(double b) => new ImprovedSpec(b);
}
