namespace PatchMonteCarlo.Proofs;

/// <summary>
/// The radial kernel of the naive term. Lengths count in panels, so that the radius of the ball is a whole number R.
/// </summary>
internal sealed class NaiveKernel
{
    // A panel is at most so many standard deviations of the Gaussian wide.
    private const double WidestPanel = 5;

    private readonly int l;
    private readonly int sign;
    private readonly RealBall peak;
    private readonly RealBall decay;

    // The distances between nodes repeat exactly, from panel to panel.
    private readonly Memo<RealBall, RealBall> gaussians;

    /// <param name="step">The step ε.</param>
    public NaiveKernel(RealBall step, int l, bool isSymmetric)
    {
        UndecidedException.Unless(RealBall.Parse("1e-6").IsBelow(step), "the step is too small for a proof");
        this.l = l;
        sign = isSymmetric ? 1 : -1;
        Radius = (int)Math.Ceiling(Math.PI / (WidestPanel * Math.Sqrt(step.Roughly())));
        Variance = step * Radius * Radius / (BallMath.Pi * BallMath.Pi);
        peak = 1 / BallMath.Sqrt(2 * BallMath.Pi * Variance);
        decay = 1 / (2 * Variance);
        gaussians = new(Gaussian);
    }

    /// <summary>R. Any positive whole number would do.</summary>
    public int Radius { get; }

    /// <summary>τ, the step in these units.</summary>
    public RealBall Variance { get; }

    /// <summary>g(s), the normalised Gaussian of variance τ.</summary>
    public RealBall Gaussian(RealBall s) => peak * BallMath.Exp(-(s * s * decay));

    /// <summary>k(x, y): the free kernel, plus or minus its value at the pair R and xy/R.</summary>
    public RealBall At(RealBall x, RealBall y)
    {
        RealBall image = x * y / Radius;
        RealBall near = gaussians[x - y] + sign * Gaussian(Radius - image);

        // Both pairs have the same z. Below z = l the recurrence in l would cancel.
        RealBall z = x * y * 2 * decay;
        if (z.Magnitude.IsBelow(l))
        {
            return 2 * z * BallMath.Exp(-z) * BallMath.SphericalBesselI(l, z) * near;
        }

        // The recurrence starts from l = -1 and l = 0.
        RealBall far = Gaussian(x + y) + sign * Gaussian(Radius + image);
        RealBall previous = near + far;
        RealBall current = near - far;
        for (int m = 0; m < l; m++)
        {
            (previous, current) = (current, previous - (2 * m + 1) * current / z);
        }

        return current;
    }

    /// <summary>A bound on |k(x, s)|², for x from 0 to R and any complex s within a height of the real axis.</summary>
    public RealBall SquareBound(RealBall height)
    {
        RealBall factor = (4 + 4 * l) * peak;
        return factor * factor * BallMath.Exp(height * height / Variance);
    }
}
