using PatchMonteCarlo.Display;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;
using static System.FormattableString;

namespace PatchMonteCarlo.Cli.Input;

/// <summary>A TOML file whose keys are the flags of a command.</summary>
internal static class RunFile
{
    public const int MaxBytes = 64 * 1024;

    // The parser recurses, and a run file needs no nesting.
    private const int MaxBrackets = 200;

    // The keys whose flag takes no value. Only they may be true or false.
    private static readonly string[] Switches = ["exact"];

    /// <summary>Puts the file's values into the parameters.</summary>
    public static void Load(string path, IReadOnlyCollection<string> keys, Arguments into) =>
        Parse(TextFile.Read(path, "config", MaxBytes), path, keys, into);

    /// <inheritdoc cref="Load"/>
    /// <remarks>
    /// This walks the syntax tree, because Tomlyn's deserialiser ignores unknown keys and forgets lines.
    /// </remarks>
    public static void Parse(string file, string path, IReadOnlyCollection<string> keys, Arguments into)
    {
        InputException Fault(SourceSpan at, string cause) =>
            new("config", Invariant($"{path} line {at.Start.Line + 1}: {cause}"));
        if (file.Count(c => c is '[' or '{') > MaxBrackets)
        {
            throw new InputException("config", $"{path} must hold at most {MaxBrackets} opening brackets");
        }

        DocumentSyntax document = Document(file, path);
        if (document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } error)
        {
            string hint = file.Split('\n').ElementAtOrDefault(error.Span.Start.Line)?.Contains('\\') == true
                ? @"in double quotes \ begins an escape; write a path with / or in single quotes"
                : "a line is key = value, with text in straight quotes and a point in numbers";
            throw Fault(error.Span, $"{error.Message.TrimEnd('.')} ({hint})");
        }

        if (document.Tables.FirstOrDefault() is { } table)
        {
            throw Fault(table.Span, "a run file has no [sections]; write each key on its own");
        }

        foreach (KeyValueSyntax pair in document.KeyValues)
        {
            SourceSpan at = pair.Key!.Span;
            string key = KeyOf(pair.Key);
            if (!keys.Contains(key))
            {
                throw Fault(at, $"unknown key '{key}'; the nearest valid one is '{Spelling.Nearest(key, keys).Name}'");
            }

            ValueSyntax?[] values = [.. (pair.Value as ArraySyntax)?.Items.Select(item => item.Value) ?? [pair.Value]];
            if (values.Any(value => value is StringValueSyntax text && text.Value!.Contains('\uFFFD')))
            {
                throw Fault(at, $"{key} is not UTF-8; save the file as that");
            }

            string Scalar(ValueSyntax? value) =>
                (value is BooleanValueSyntax truth && Switches.Contains(key) ? truth.Token!.Text : TextOf(value))
                ?? throw Fault(at, $"{key} must be a number, a text in quotes, or a list of numbers");
            string origin = Invariant($"{path} line {at.Start.Line + 1}: {key}");
            into.Set(key, Array.ConvertAll(values, Scalar), origin, isFromFile: true);
        }
    }

    private static DocumentSyntax Document(string file, string path)
    {
        try
        {
            return SyntaxParser.Parse(file + "\n", path, validate: true);
        }
        catch (TomlException)
        {
            // Tomlyn reports every other fault as a diagnostic.
            throw new InputException("config", $"{path} nests its brackets too deeply; a run file needs no nesting");
        }
    }

    // Numbers are taken as they are written, since Tomlyn wraps a large integer round and rounds a long float.
    private static string? TextOf(ValueSyntax? value) =>
        value switch
        {
            StringValueSyntax text => text.Value,
            IntegerValueSyntax integer => integer.Token!.Text!.Replace("_", ""),
            FloatValueSyntax number => number.Token!.Text!.Replace("_", ""),
            DateTimeValueSyntax { Kind: SyntaxKind.LocalTime } time => time.Token!.Text,
            _ => null,
        };

    private static string KeyOf(KeySyntax name)
    {
        if (name.DotKeys.Any())
        {
            return name.ToString().Trim();
        }

        return name.Key is BareKeySyntax bare ? bare.Key!.Text! : ((StringValueSyntax)name.Key!).Value!;
    }
}
