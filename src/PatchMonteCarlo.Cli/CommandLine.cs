using System.CommandLine;
using System.CommandLine.Help;
using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Cli.Commands;
using PatchMonteCarlo.Cli.Input;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Runs.Storage;
using static System.FormattableString;

namespace PatchMonteCarlo.Cli;

/// <summary>From words to a command's call, and from its faults to one line and an exit status.</summary>
internal static class CommandLine
{
    private const int LeastHelpWidth = 80;

    public static int Run(string[] words, Terminal terminal)
    {
        Dictionary<Command, string> examples = [];
        Command Build(CommandSpec spec)
        {
            Command command = Bind(spec, words, terminal);
            examples[command] = spec.Example;
            return command;
        }

        RootCommand root = new("Path-integral Monte Carlo on spaces glued from patches, after hep-lat/9410010.")
        {
            Build(VerifyCommand.Spec),
            Build(ExplainCommand.Spec),
            new Command("spectrum", "Solve a model without Monte Carlo.")
            {
                Build(ToySpectrumCommand.Spec),
                Build(Su2SpectrumCommand.Spec),
            },
            Build(WeightCommand.Spec),
            Build(WallCommand.Spec),
            Build(SimulateCommand.Spec),
            Build(StoredRunCommands.Analyze),
            Build(StoredRunCommands.Status),
            Build(StoredRunCommands.Export),
            Build(SlurmCommand.Spec),
            Build(CalibrateCommand.Spec),
        };

        // The layout of the help never ends on a terminal that is narrower than its first column.
        HelpOption option = root.Options.OfType<HelpOption>().Single();
        var help = (HelpAction)option.Action!;
        help.MaxWidth = Math.Max(help.MaxWidth, LeastHelpWidth);
        option.Action = new HelpWithExample(help, examples);

        ParserConfiguration plainWords = new() { ResponseFileTokenReplacer = null };
        ParseResult parsed = root.Parse(words.Length == 0 ? ["--help"] : words, plainWords);
        if (MissingValue.In(words, parsed.CommandResult.Command) is string missing)
        {
            terminal.Note(missing);
            return (int)Status.BadInput;
        }

        if (parsed.Errors.Count == 0)
        {
            InvocationConfiguration ours = new()
            {
                Output = terminal.Output,
                Error = terminal.Errors,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            return (int)Guarded(terminal, () => (Status)parsed.Invoke(ours));
        }

        terminal.Note(Complaint(parsed));
        return (int)Status.BadInput;
    }

    private static string Complaint(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        if (command.Subcommands.Count > 0)
        {
            string known = string.Join(", ", command.Subcommands.Select(sub => sub.Name));
            string typed = parsed.UnmatchedTokens is [string first, ..] ? first : "none";
            return $"the command must be one of {known}; got {typed}";
        }

        bool IsUnknownFlag(string word) =>
            word.StartsWith("--", StringComparison.Ordinal) && command.Options.All(option => option.Name != word);
        string? stray = parsed.Tokens.Select(token => token.Value).FirstOrDefault(IsUnknownFlag);
        return stray is null ? parsed.Errors[0].Message : Unknown(stray, command);
    }

    private static string Unknown(string flag, Command command)
    {
        string nearest = Spelling.Nearest(flag, command.Options.Select(option => option.Name)).Name;
        return $"{command.Name} has no flag {flag}; the nearest is {nearest}";
    }

    private static Command Bind(CommandSpec spec, string[] words, Terminal terminal)
    {
        Command command = new(spec.Name, spec.Summary);
        Flag format = new("format", string.Join('|', spec.Formats), "The form of the result. Default: text.");
        foreach (Flag flag in spec.Flags.Append(format))
        {
            command.Options.Add(OptionOf(flag));
        }

        Argument? operand = null;
        if (spec.Operand is var (name, help, many))
        {
            operand = many
                ? new Argument<string[]>(name)
                : new Argument<string>(name) { Arity = ArgumentArity.ZeroOrOne };
            operand.Description = help;
            command.Arguments.Add(operand);
        }

        command.SetAction(parsed =>
        {
            string[] operands = operand is null
                ? []
                : [.. parsed.GetResult(operand)?.Tokens.Select(token => token.Value) ?? []];
            if (operands.FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal)) is string stray)
            {
                terminal.Note(Unknown(stray, command));
                return (int)Status.BadInput;
            }

            Arguments given = new();
            foreach (Option option in command.Options.Where(option => parsed.GetResult(option) is { Implicit: false }))
            {
                string[] values = [.. parsed.GetResult(option)!.Tokens.Select(token => token.Value)];
                given.Set(option.Name[2..], option is Option<bool> ? ["true"] : values, option.Name);
            }

            if (spec.Operand is { Many: false, Name: var only } && operands.Length == 1)
            {
                given.Set(only, operands, only == "config" ? "the run file" : only);
            }

            return (int)Execute(spec, new(given, operands, words, terminal));
        });
        return command;
    }

    // Values stay text here. Arguments reads them, in the invariant culture.
    private static Option OptionOf(Flag flag)
    {
        string name = $"--{flag.Name}";
        Option option = flag switch
        {
            { Value: null } => new Option<bool>(name) { Arity = ArgumentArity.Zero },
            { Repeats: true } => new Option<string[]>(name) { HelpName = flag.Value },
            _ => new Option<string>(name) { HelpName = flag.Value },
        };
        option.Description = flag.Help;
        return option;
    }

    private static Status Execute(CommandSpec spec, Invocation call)
    {
        try
        {
            if (spec.RunFileKeys is { } keys && call.Given.Path("config") is string path)
            {
                RunFile.Load(path, keys, call.Given);
            }

            string format = call.Given.Choice("format", spec.Formats) ?? "text";
            Output output = spec.Run(call);
            call.Terminal.EndProgress();
            Status written = Guarded(call.Terminal, () => output.Write(format, call.Terminal));

            // A run that is saved can be resumed, even if its terminal has gone.
            return output.Status == Status.Stopped ? Status.Stopped : written;
        }
        catch (InputException fault)
        {
            call.Terminal.Note(call.Given.Describe(fault));
            return Status.BadInput;
        }
    }

    private static Status Guarded(Terminal terminal, Func<Status> run)
    {
        try
        {
            return run();
        }
        catch (Exception fault) when (CorrelatorFile.IsOutOfMemory(fault))
        {
            long megabytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20;
            terminal.Note(Invariant($"memory ran out at the {megabytes} MB that this process may use; give it more"));
            return Status.Failure;
        }
        catch (Exception fault)
            when (fault is ComputationException or NoExactValueException or InvalidDataException
                || AtomicFile.IsOfTheDisk(fault))
        {
            terminal.Note(fault.Message);
            return Status.Failure;
        }
    }
}
