using PatchMonteCarlo.Runs;

namespace PatchMonteCarlo.Cli.Input;

/// <summary>The numbers that only a command takes. The library declares its own in <see cref="Inputs"/>.</summary>
internal static class Limits
{
    private const double Year = Study.LongestSeconds;

    /// <summary>Every error holds 5e-5 of its mass for the sampler's table, so no run reaches that.</summary>
    public static Parameter<double> TargetError { get; } =
        new("target-error", 5.1e-5, 1) { Scope = "(the sampler's resolution, 5E-05, is in every error)" };

    /// <summary>In seconds.</summary>
    public static Parameter<double> MaxTime { get; } = new("max-time", 0.001, Year);

    /// <summary>In seconds.</summary>
    public static Parameter<double> CheckpointInterval { get; } =
        new("checkpoint-interval", 0.01, Year) { Default = 60 };

    /// <summary>In minutes, as Slurm counts it.</summary>
    public static Parameter<int> TimeLimit { get; } =
        new("time-limit", 0, (int)(Year / 60)) { Default = 60, Scope = "minutes, where 0 is no limit" };

    /// <summary>In megabytes.</summary>
    public static Parameter<int> JobMemory { get; } = new("memory", 0, 10_000_000);

    public static Parameter<int> ArraySize { get; } = new("array-size", 1, 1_000_000);

    public static Parameter<long> Discard { get; } = new("discard", 0, Inputs.Sweeps.Max) { Default = 0 };

    public static Parameter<int> Seeds { get; } = new("seeds", 10, 100_000) { Default = 200 };

    public static Parameter<int> RandomPoints { get; } = new("random", 1, 100_000);
}
