namespace PatchMonteCarlo.Proofs;

/// <summary>Encloses the lowest level of the naive term's transfer operator T, at one l in one sector.</summary>
/// <param name="NodesPerPanel">n, at least 2. Fewer give a wider ball.</param>
/// <param name="Reach">The half-width of the band, in standard deviations of the Gaussian. So does a smaller.</param>
internal sealed record NaiveGroundState(int NodesPerPanel = 32, int Reach = 11)
{
    // ρ, the size of the ellipse around a panel in which the kernel is bounded.
    private const int Ellipse = 5;

    public CancellationToken Cancellation { get; init; }

    /// <param name="step">The step ε.</param>
    /// <param name="propose">Gives a positive vector near the top eigenvector. A poor one widens the ball.</param>
    public RealBall Energy(RealBall step, int l, bool isSymmetric, Func<BandMatrix, RealBall[]> propose)
    {
        UndecidedException.Unless(NodesPerPanel >= 2 && Reach >= 0, "the rule or the band is too small");
        NaiveKernel kernel = new(step, l, isSymmetric);
        RealBall reach = Reach * BallMath.Sqrt(kernel.Variance);
        BandMatrix band = new(kernel, NodesPerPanel, reach, Cancellation);

        // An entry outside the band is at most 2 g(reach), and the weights sum to R.
        RealBall ofTheMatrix = band.Norm(propose(band)).Widened(2 * kernel.Radius * kernel.Gaussian(reach));
        RealBall squaredNorm = (ofTheMatrix * ofTheMatrix).Widened(2 * kernel.Radius * QuadratureError(kernel));
        UndecidedException.Unless(squaredNorm.IsPositive, "the transfer matrix is lost in rounding at this l");
        return -BallMath.Log(squaredNorm) / (2 * step);
    }

    /// <summary>δ: how far the rule may be off for ∫ k(x, s) k(s, y) ds.</summary>
    private RealBall QuadratureError(NaiveKernel kernel)
    {
        RealBall rho = Ellipse;
        RealBall height = (rho - 1 / rho) / 4;
        RealBall error = 32 * kernel.Radius * kernel.SquareBound(height) / (15 * (1 - 1 / (rho * rho)));
        for (int k = 0; k < 2 * NodesPerPanel; k++)
        {
            error /= rho;
        }

        return error;
    }
}
