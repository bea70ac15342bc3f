namespace PatchMonteCarlo.Kinetic;

/// <summary>A term without a parameter, whose wall has been derived.</summary>
internal sealed class NamedSpec(string name, double limitingB, Func<double, KineticTerm> termAt) : TermSpec(name)
{
    public override double? LimitingB => limitingB;

    public override KineticTerm Create(double step) => termAt(step);
}

/// <summary>The improved term, which has the wall that is chosen for it.</summary>
internal sealed class ImprovedSpec(double b) : TermSpec("improved")
{
    public override double? LimitingB => b;

    public override double B => b;

    internal override Parameter<double> Steps => Inputs.ImprovedStep;

    public override KineticTerm Create(double step) => new ImprovedKinetic(step, b);
}

/// <summary>A typed detour. It is surveyed once at each step, before it is used there.</summary>
internal sealed class TypedSpec(Detour formula) : TermSpec("typed")
{
    private readonly Memo<double, DetourSurvey> surveys = new(step => new(formula, step));
    private readonly Lazy<WallLayer?> layer = new(() => WallLayer.Of(formula));

    public override string Detour => formula.Text;

    internal override WallLayer? Layer => layer.Value;

    public override KineticTerm Create(double step)
    {
        Check(step);
        return new DetourKinetic(this, formula, step);
    }

    internal override DetourSurvey SurveyAt(double step) => surveys[Steps.Check(step)];

    // Rounded to a half, so that a wall as weak as the naive term's counts as 0, as that does.
    internal override double BindingAt(double step) =>
        Math.Round(2 * Math.Clamp(WallLayer.At(formula, step).B, 0, Inputs.SolvedWall.Max)) / 2;
}

/// <summary>A term in the user's own code, of which nothing is known.</summary>
internal sealed class OwnSpec(string name, Func<double, KineticTerm> termAt) : TermSpec(name)
{
    public override KineticTerm Create(double step)
    {
        KineticTerm term = termAt(step);
        return term.Step == step
            ? term
            : throw InputException.Refusing(nameof(termAt), "must make a term of the step that it is given", term.Step);
    }
}
