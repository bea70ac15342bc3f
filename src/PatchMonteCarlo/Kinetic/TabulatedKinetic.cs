using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Kinetic;

/// <summary>The improved term, read from tricubic splines of log W.</summary>
internal sealed class TabulatedKinetic : KineticTerm
{
    private readonly SymmetricSpline inside;
    private readonly SymmetricSpline across;

    public TabulatedKinetic(ImprovedKinetic exact, SplineGrid grid)
        : base(exact.Step)
    {
        Spec = exact.Spec;
        var samples = new LogWeightSamples(exact, grid);
        inside = new(grid.Radius, grid.Cos, samples.Compute(crossing: false));
        across = new(grid.Radius, grid.Cos, samples.Compute(crossing: true));
    }

    /// <summary>How many numbers the two tables hold.</summary>
    public int Size => inside.Size + across.Size;

    internal override bool HasCreases => false;

    internal override TermSpec Spec { get; }

    protected override double Evaluate(double r1, double r2, double cos, bool crossing) =>
        Math.Exp((crossing ? across : inside).Value(r1, r2, cos));
}
