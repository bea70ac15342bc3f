using System.Numerics;
using PatchMonteCarlo.Cli.Input;
using PatchMonteCarlo.Runs.Storage;
using static System.FormattableString;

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
internal sealed record Flag(string Name, string? Value, string Help)
{
    /// <summary>Whether it may be given several times.</summary>
    public bool Repeats { get; init; }

    /// <summary>The flag of a parameter. Its help gives the range and the default that are in force.</summary>
    /// <param name="value">The placeholder.</param>
    /// <param name="meaning">What it is, without a full stop.</param>
    /// <param name="more">Further sentences, such as a default that depends on other flags.</param>
    public static Flag For<T>(Parameter<T> parameter, string value, string meaning, string more = "")
        where T : struct, INumber<T>
    {
        string fallback = parameter.Default is T number ? Invariant($" Default: {number}.") : "";
        return new(parameter.Name, value, $"{meaning}, {parameter.Range}.{fallback} {more}".TrimEnd());
    }
}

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

    /// <summary>Whether its result is a table for a paper too.</summary>
    public bool HasLatex { get; init; }

    public string[] Formats => HasLatex ? ["text", "json", "csv", "latex"] : ["text", "json", "csv"];

    /// <summary>The keys of its run file, if it reads one through the parameter <c>config</c>.</summary>
    public IReadOnlyCollection<string>? RunFileKeys { get; init; }
}

/// <summary>One call of a command.</summary>
/// <param name="Given">The flags, over the values of the run file.</param>
/// <param name="Operands">The words without a flag.</param>
/// <param name="Words">The whole command line.</param>
internal sealed record Invocation(
    Arguments Given,
    IReadOnlyList<string> Operands,
    IReadOnlyList<string> Words,
    Terminal Terminal
)
{
    public double Required(string name) => Given.Number(name) ?? throw Arguments.Missing(name);

    /// <summary>The threads that were asked for, with a request to stop.</summary>
    public ComputeOptions Compute(CancellationToken stop) =>
        new() { Threads = Given.Get(Inputs.Threads) ?? Environment.ProcessorCount, Cancellation = stop };

    /// <summary>The path of a file to write, checked before the work that fills it.</summary>
    public string? OutputFile(string name)
    {
        if (Given.Path(name) is not string path)
        {
            return null;
        }

        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) || Directory.Exists(path))
        {
            throw new InputException(name, $"must name a file in a folder that exists; got {path}");
        }

        OutputGuard.SpareRuns(name, path);
        return path;
    }

    /// <summary>The same for the picture that <c>--plot</c> names.</summary>
    public string? PlotFile()
    {
        string? path = OutputFile("plot");
        UserPath.RequireSvg("plot", path ?? "");
        return path;
    }
}
