namespace PatchMonteCarlo.Analysis;

/// <summary>The parts of a mass's error, and what else its warnings are decided from.</summary>
/// <param name="Deviation">The statistical part.</param>
/// <param name="Bias">The bound on the excited states in it.</param>
/// <param name="Resolution">The bound on what the sampler's table and its rounding do to it.</param>
/// <param name="Skewness">That of its own distribution, over repeated runs.</param>
/// <param name="ShiftPerWrappedWeight">How far it would move if states that wrap round the path had weight 1.</param>
internal sealed record MassQuality(
    double Deviation,
    double Bias,
    double Resolution,
    double Skewness,
    double ShiftPerWrappedWeight
)
{
    public double Error => Math.Sqrt(Deviation * Deviation + Bias * Bias + Resolution * Resolution);
}
