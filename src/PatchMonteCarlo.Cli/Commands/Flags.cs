using PatchMonteCarlo.Cli.Input;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using static System.FormattableString;

namespace PatchMonteCarlo.Cli.Commands;

/// <summary>Flags that several commands share.</summary>
internal static class Flags
{
    public const string Scan = "FROM:TO:BY, or a list with commas, makes a scan.";

    public static string Terms { get; } = string.Join('|', TermNames.All);

    /// <summary>Follows the help of a step.</summary>
    public static string ImprovedFrom { get; } = Invariant($"The improved term starts at {Inputs.ImprovedStep.Min}.");

    public static Operand Model { get; } = new("model", $"{string.Join(" or ", ModelKind.Names)}.");

    public static Flag Kinetic { get; } =
        new("kinetic", Terms, $"The kinetic term. Default: {TermSpec.Improved.Name}.");

    public static Flag Detour { get; } =
        new(
            Settings.Detour,
            "EXPR",
            "In place of --kinetic: what a crossing adds to the squared distance, as a formula in r1, r2, c and eps, "
                + "such as \"4*(pi-r1)*(pi-r2)\"."
        );

    public static Flag Action { get; } =
        new(
            "action",
            string.Join('|', EnumNames.Of<ActionKind>()),
            "The corrected action has no a² error in its masses, and needs the improved term. Default: primitive."
        );

    public static Flag Hamiltonian { get; } =
        new(
            Settings.Hamiltonian,
            $"{Settings.Minimal}|{Settings.Extended}",
            "For su2: extended gives alpha3 to alpha5 their one-loop values. Default: minimal, as in the paper."
        );

    public static Flag Potential { get; } =
        new(
            Settings.Potential,
            "EXPR",
            "For toy: a smooth V(r) such as \"0.5*r^2 - exp(-r)\", with + - * / ^, pi and the usual functions, in at "
                + Invariant($"most {ToyModel.LongestFormula} characters. Default: none.")
        );

    public static Flag Wall { get; } = Flag.For(Inputs.ImprovedWall, "B", "The boundary parameter");

    public static Flag Ratio { get; } =
        new(RatioName.FlagName, "A/B", "Also give this ratio of masses, such as e2/e1. It may be repeated.")
        {
            Repeats = true,
        };

    public static Flag Exact { get; } =
        new("exact", null, "Also solve the same problem, and give each exact value and the distance from it.");

    public static Flag Seed { get; } =
        new(Inputs.Seed.Name, "N", Invariant($"Selects the random numbers. Default: {Inputs.Seed.Default}."));

    public static Flag Threads { get; } =
        Flag.For(Inputs.Threads, "N", "The most threads to use", "It changes no result. Default: all cores.");

    public static Flag[] Sampling { get; } =
    [
        Flag.For(Inputs.Sweeps, "N", "The sweeps of each replica", "Default: 1000 with the fast sampler."),
        Flag.For(Inputs.Slices, "N", "The slices of a path", "Default: about 64/step, and more at b > 0."),
        Flag.For(Inputs.Replicas, "N", "The independent chains"),
        Flag.For(Inputs.Warmup, "N", "The sweeps that each replica discards", "Default: 48, or more where needed."),
        Seed,
        Threads,
        new("sampler", "fast|plain", "The sampler. Default: fast."),
    ];

    public static Flag[] Cluster { get; } =
    [
        Flag.For(Limits.TimeLimit, "TIME", "The minutes of each job", "Slurm's forms, such as 1-12:00, are read too."),
        Flag.For(Limits.JobMemory, "MB", "The memory of each job", "0 asks for none. Default: what it needs."),
        Flag.For(Limits.ArraySize, "N", "The most elements of the array", "Default: the cluster's limit, up to 1000."),
        new("partition", "NAME", "The Slurm partition."),
        new("account", "NAME", "The Slurm account."),
    ];

    public static Flag[] Coefficients { get; } =
    [.. Su2Coefficients.Parameters.Select(parameter => Flag.For(parameter, "X", "A coefficient of su2"))];

    public static Flag Coupling(string more = "") => Flag.For(Inputs.Coupling, "X", "A coupling of su2", more);
}
