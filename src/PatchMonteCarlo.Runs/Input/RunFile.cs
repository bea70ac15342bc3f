using System.Globalization;
using System.Text;
using Tomlyn.Parsing;
using Tomlyn.Syntax;
using static System.FormattableString;

namespace PatchMonteCarlo.Runs.Input;

/// <summary>A TOML file whose keys are the flags of a command.</summary>
internal static class RunFile
{
    public const int MaxBytes = 64 * 1024;

    // The parser recurses, and a run file needs no nesting.
    private const int MaxBrackets = 200;

    /// <summary>Puts the file's values into the parameters.</summary>
    /// <remarks>
    /// This walks the syntax tree, because Tomlyn's deserialiser ignores unknown keys and forgets lines.
    /// </remarks>
    public static void Load(string path, IReadOnlyCollection<string> keys, Arguments into)
    {
        TextFile file = TextFile.Read(path, "config", MaxBytes);
        InputException Fault(SourceSpan at, string cause) =>
            new("config", Invariant($"{path} line {at.Start.Line + 1}: {cause}"));
        if (file.Text.Count(c => c is '[' or '{') > MaxBrackets)
        {
            throw new InputException("config", $"{path} must hold at most {MaxBrackets} opening brackets");
        }

        DocumentSyntax document = SyntaxParser.Parse(file.Text + "\n", path, validate: true);
        if (document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } error)
        {
            throw Fault(
                error.Span,
                error.Message.TrimEnd('.')
                    + " (a line is key = value, with text in straight quotes and a point in numbers)"
            );
        }

        if (document.Tables.FirstOrDefault() is { } table)
        {
            throw Fault(table.Span, "a run file has no [sections]; write each key on its own");
        }

        foreach (KeyValueSyntax pair in document.KeyValues)
        {
            KeySyntax name = pair.Key!;
            string key = KeyOf(name);
            if (!keys.Contains(key))
            {
                throw Fault(
                    name.Span,
                    $"unknown key '{key}'; the nearest valid one is '{Spelling.Nearest(key, keys).Name}'"
                );
            }

            string Scalar(ValueSyntax? value) =>
                value switch
                {
                    StringValueSyntax { Value: string text } when !file.IsGuessed || Ascii.IsValid(text) => text,
                    StringValueSyntax => throw Fault(
                        name.Span,
                        $"{key} has a letter whose code page is unknown; save the file as UTF-8"
                    ),
                    IntegerValueSyntax integer => integer.Value.ToString(CultureInfo.InvariantCulture),
                    FloatValueSyntax number => number.Value.ToString(CultureInfo.InvariantCulture),
                    _ => throw Fault(name.Span, $"{key} must be a number, a text in quotes, or a list of numbers"),
                };
            into.Set(
                key,
                pair.Value is ArraySyntax list
                    ? [.. list.Items.Select(item => Scalar(item.Value))]
                    : [Scalar(pair.Value)],
                Invariant($"{path} line {name.Span.Start.Line + 1}: {key}")
            );
        }
    }

    private static string KeyOf(KeySyntax name)
    {
        if (name.DotKeys.Any())
        {
            return name.ToString().Trim();
        }

        return name.Key is BareKeySyntax bare ? bare.Key!.Text! : ((StringValueSyntax)name.Key!).Value!;
    }
}
