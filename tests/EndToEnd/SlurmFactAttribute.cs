namespace PatchMonteCarlo.Tests.EndToEnd;

/// <summary>A test that submits jobs. It never uses a cluster that merely happens to be there.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class SlurmFactAttribute : FactAttribute
{
    public SlurmFactAttribute() =>
        Skip = Environment.GetEnvironmentVariable("PATCHMC_TEST_SLURM") is null
            ? "left to .ci/thorough, which starts a test cluster"
            : null;
}
