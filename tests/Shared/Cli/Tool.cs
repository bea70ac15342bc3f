using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using PatchMonteCarlo.Cli;

namespace PatchMonteCarlo.Tests.Shared;

/// <summary>What one call of the command line, within this process, gave.</summary>
internal sealed record Tool(int Status, string Output, string Errors)
{
    public JsonNode Json => JsonNode.Parse(Output)!;

    /// <summary>The words of a line, then further words that may hold spaces.</summary>
    public static Tool Run(string line, params string[] more)
    {
        using StringWriter output = new() { NewLine = "\n" };
        using StringWriter errors = new() { NewLine = "\n" };
        int status = CommandLine.Run(
            [.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. more],
            new(output, errors)
        );
        return new(status, output.ToString(), errors.ToString());
    }

    public static Tool Succeed(string line, params string[] more)
    {
        Tool call = Run(line, more);
        Assert.True(call.Status == 0, $"exit {call.Status}: {call.Errors}{call.Output}");
        return call;
    }

    /// <summary>The flags that a command's help lists, without their dashes.</summary>
    public static IEnumerable<string> FlagsOf(string command) =>
        Regex
            .Matches(Succeed($"{command} --help").Output, "(?<=^  --)[a-z0-9-]+", RegexOptions.Multiline)
            .Select(flag => flag.Value);

    /// <summary>The one line of a refusal.</summary>
    public static string Refusal(string line, params string[] more)
    {
        Tool call = Run(line, more);
        Assert.True(call is { Status: 2, Output: "" }, $"{line}: exit {call.Status}: {call.Errors}{call.Output}");
        return Assert.Single(call.Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries));
    }
}
