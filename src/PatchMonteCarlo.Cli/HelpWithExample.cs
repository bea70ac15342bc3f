using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace PatchMonteCarlo.Cli;

/// <summary>The usual help, and then an example. In a description it would break up the list of commands.</summary>
/// <param name="examples">One for each command that runs. A group shows that of its first command.</param>
internal sealed class HelpWithExample(HelpAction usual, IReadOnlyDictionary<Command, string> examples)
    : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int status = usual.Invoke(parseResult);
        Command command = parseResult.CommandResult.Command;
        string example = examples.GetValueOrDefault(command) ?? examples[command.Subcommands[0]];
        parseResult.InvocationConfiguration.Output.WriteLine($"Example: patchmc {example}");
        return status;
    }
}
