using System.CommandLine;
using PatchMonteCarlo.Cli.Commands;
using PatchMonteCarlo.Runs.Input;

namespace PatchMonteCarlo.Cli;

/// <summary>From words to a command's call, and from its faults to one line and an exit status.</summary>
internal static class CommandLine
{
    private static readonly Flag Format = new("format", "text|json|csv", "The form of the result. Default: text.");

    public static int Run(string[] words, Terminal terminal)
    {
        Command Build(CommandSpec spec) => Bind(spec, words, terminal);
        RootCommand root = new(
            "Path-integral Monte Carlo on spaces glued from patches, after hep-lat/9410010.\n\nExample: patchmc verify"
        )
        {
            Build(VerifyCommand.Spec),
            new Command("spectrum", "Solve a model without Monte Carlo.\n\nExample: patchmc spectrum su2 --g 1.4")
            {
                Build(ToySpectrumCommand.Spec),
                Build(Su2SpectrumCommand.Spec),
            },
            Build(WeightCommand.Spec),
            Build(SimulateCommand.Spec),
            Build(StoredRunCommands.Analyze),
            Build(StoredRunCommands.Status),
            Build(StoredRunCommands.Export),
            Build(SlurmCommand.Spec),
            Build(CalibrateCommand.Spec),
        };
        ParseResult parsed = root.Parse(
            words.Length == 0 ? ["--help"] : words,
            new() { ResponseFileTokenReplacer = null }
        );
        if (parsed.Errors.Count == 0)
        {
            return parsed.Invoke(
                new()
                {
                    Output = terminal.Output,
                    Error = terminal.Errors,
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                }
            );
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
        Command command = new(spec.Name, $"{spec.Summary}\n\nExample: patchmc {spec.Example}");
        foreach (Flag flag in spec.Flags.Append(Format))
        {
            // Values stay text here. Arguments reads them, in the invariant culture.
            command.Options.Add(
                flag.Value is null
                    ? new Option<bool>($"--{flag.Name}") { Description = flag.Help, Arity = ArgumentArity.Zero }
                    : new Option<string>($"--{flag.Name}") { Description = flag.Help, HelpName = flag.Value }
            );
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
            Invocation call = new(new(), operands, words, terminal);
            return (int)Guarded(
                call,
                () =>
                {
                    if (
                        operands.FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal)) is string stray
                    )
                    {
                        terminal.Note(Unknown(stray, command));
                        return Status.BadInput;
                    }

                    Fill(
                        call,
                        spec,
                        [
                            .. command
                                .Options.Where(option => parsed.GetResult(option) is { Implicit: false })
                                .Select(option =>
                                    (
                                        option.Name[2..],
                                        option is Option<string> valued ? parsed.GetValue(valued)! : "true",
                                        option.Name
                                    )
                                ),
                        ]
                    );
                    string format = call.Given.Choice("format", "text", "json", "csv") ?? "text";
                    Output output = spec.Run(call);
                    terminal.EndProgress();
                    output.Write(format, terminal.Output);
                    return output.Status;
                }
            );
        });
        return command;
    }

    // What the command line says overrides the run file.
    private static void Fill(Invocation call, CommandSpec spec, List<(string Name, string Value, string Origin)> typed)
    {
        if (spec.Operand is { Many: false } operand && call.Operands is [string word])
        {
            typed.Add((operand.Name, word, operand.Name == "config" ? "the run file" : operand.Name));
        }

        void SetTyped() => typed.ForEach(entry => call.Given.Set(entry.Name, [entry.Value], entry.Origin));
        SetTyped();
        if (spec.RunFileKeys is { } keys && call.Given.Text("config") is string path)
        {
            RunFile.Load(path, keys, call.Given);
            SetTyped();
        }
    }

    private static Status Guarded(Invocation call, Func<Status> run)
    {
        try
        {
            return run();
        }
        catch (InputException fault)
        {
            call.Terminal.Note(call.Given.Describe(fault));
            return Status.BadInput;
        }
        catch (Exception fault)
            when (fault
                    is ComputationException
                        or IOException
                        or InvalidDataException
                        or UnauthorizedAccessException
                        or OutOfMemoryException
            )
        {
            call.Terminal.Note(fault.Message);
            return Status.Failure;
        }
    }
}
