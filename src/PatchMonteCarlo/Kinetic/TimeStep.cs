namespace PatchMonteCarlo.Kinetic;

/// <summary>A kinetic time step, or the continuum that it tends to.</summary>
/// <param name="Length">The step; 0 in the continuum, which is how commands and files write it.</param>
internal readonly record struct TimeStep(double Length)
{
    public static TimeStep Continuum => new(0);

    public bool IsContinuum => Length == 0;
}
