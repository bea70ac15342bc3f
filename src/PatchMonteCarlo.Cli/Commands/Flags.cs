using PatchMonteCarlo.Runs.Input;

namespace PatchMonteCarlo.Cli.Commands;

/// <summary>Flags that several commands share.</summary>
internal static class Flags
{
    public const string Terms = "naive|geodesic|improved";

    public static Operand Model { get; } = new("model", "toy or su2.");

    public static Flag[] Term { get; } =
    [
        new("kinetic", Terms, "The kinetic term. Default: improved."),
        new("b", "B", "The boundary parameter of the improved term, from -5 to 2. Default: 0."),
    ];

    public static Flag[] Sampling { get; } =
    [
        new("sweeps", "N", "The sweeps of each replica, after its warm-up. Default: 1000 with the fast sampler."),
        new("slices", "N", "The slices of a path. Default: about 64/step, and more at b > 0."),
        new("replicas", "N", "The independent chains. Default: 4."),
        new("warmup", "N", "The sweeps that each replica discards. Default: 48 to 1020 with the fast sampler."),
        new("seed", "N", "Selects the random numbers. Default: 1."),
        new("threads", "N", "How many chains run at once. It does not change the data. Default: all cores."),
        new("sampler", "fast|plain", "The sampler. Default: fast."),
    ];

    public static Flag[] Coefficients { get; } =
    [
        .. CoefficientOverrides.Names.Select(name => new Flag(
            name,
            "X",
            $"Replaces the published {name} of the SU(2) Hamiltonian."
        )),
    ];

    public static Flag[] Cluster { get; } =
    [
        new("time-limit", "MINUTES", "The time limit of each job. Default: 60."),
        new("partition", "NAME", "The Slurm partition."),
        new("account", "NAME", "The Slurm account."),
    ];
}
