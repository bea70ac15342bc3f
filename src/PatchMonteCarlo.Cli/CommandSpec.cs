using PatchMonteCarlo.Runs.Input;

namespace PatchMonteCarlo.Cli;

/// <summary>The exit statuses.</summary>
internal enum Status
{
    Success = 0,
    ClaimFailed = 1,
    BadInput = 2,
    Failure = 3,
    Stopped = 75,
}

/// <summary>An option. Without a placeholder for its value it is a switch.</summary>
internal sealed record Flag(string Name, string? Value, string Help);

/// <summary>A word of the command line that has no flag before it.</summary>
internal sealed record Operand(string Name, string Help, bool Many = false);

/// <summary>A command: what it takes, and the function that turns that into a result.</summary>
internal sealed record CommandSpec(
    string Name,
    string Summary,
    string Example,
    Flag[] Flags,
    Func<Invocation, Output> Run
)
{
    public Operand? Operand { get; init; }

    /// <summary>The keys of its run file, if it reads one through the parameter <c>config</c>.</summary>
    public IReadOnlyCollection<string>? RunFileKeys { get; init; }
}

/// <summary>One call of a command.</summary>
/// <param name="Given">The flags, over the values of the run file.</param>
/// <param name="Operands">The words without a flag.</param>
/// <param name="Words">The whole command line.</param>
/// <param name="Terminal">Where progress goes.</param>
internal sealed record Invocation(
    Parameters Given,
    IReadOnlyList<string> Operands,
    IReadOnlyList<string> Words,
    Terminal Terminal
)
{
    public double Required(string name) => Given.Number(name) ?? throw Parameters.Missing(name);

    /// <summary>The path of a file to write, checked before the work that fills it.</summary>
    public string? OutputFile(string name) =>
        Given.Text(name) is not string path ? null
        : Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) && !Directory.Exists(path) ? path
        : throw new InputException(name, $"must name a file in a folder that exists; got {path}");
}
