using System.CommandLine;

namespace PatchMonteCarlo.Cli;

/// <summary>
/// Finds a flag that has lost its value, as to an unset shell variable. The parser would give it the next flag.
/// </summary>
internal static class MissingValue
{
    /// <summary>The complaint; null if every flag that takes a value has one.</summary>
    public static string? In(IReadOnlyList<string> words, Command command)
    {
        bool TakesValue(string word) =>
            command.Options.Any(option => option.Name == word && option.Arity.MinimumNumberOfValues > 0);

        // After a bare -- all words are operands.
        for (int i = 0; i < words.Count && words[i] != "--"; i++)
        {
            string flag = words[i].TrimEnd('=', ':');
            if (!TakesValue(flag))
            {
                continue;
            }

            if (flag != words[i] || i + 1 == words.Count)
            {
                return $"the value of {flag} is missing";
            }

            if (IsFlag(words[i + 1]))
            {
                return $"the value of {flag} is missing before {words[i + 1]}";
            }
        }

        return null;
    }

    // One dash may begin a number or a formula.
    private static bool IsFlag(string word) => word is ['-', '-', ..] or "-h" or "-?";
}
