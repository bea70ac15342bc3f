using System.Text.RegularExpressions;
using PatchMonteCarlo.Cli.Input;
using PatchMonteCarlo.Display.Naming;
using static System.FormattableString;

namespace PatchMonteCarlo.Tests.Cli;

/// <summary>The names, ranges and defaults that the manual promises, against those that are enforced.</summary>
public class LimitsTests
{
    [Fact]
    public void TheTableOfLimitsIsThatOfTheCode()
    {
        Type[] lists = [typeof(Inputs), typeof(Limits)];
        IEnumerable<object> inputs = lists.SelectMany(list => list.GetProperties()).Select(p => p.GetValue(null)!);
        string[] rows = [.. inputs.Union(ModelKind.AllParameters).Select(Row)];
        string manual = File.ReadAllText(Repository.At("docs/commands.md"));
        string limits = manual[manual.IndexOf("## Limits", StringComparison.Ordinal)..];
        string[] printed = [.. Regex.Matches(limits, @"^\| `--.*", RegexOptions.Multiline).Select(row => row.Value)];
        Assert.True(
            rows.Order().SequenceEqual(printed.Order()),
            string.Join('\n', [.. rows.Except(printed).Select(row => $"add {row}"), .. printed.Except(rows)])
        );
    }

    private static string Row(object input) =>
        input switch
        {
            Parameter<double> p => Invariant($"| `--{p.Name}` | {p.Range} | {p.Default} |"),
            Parameter<int> p => Invariant($"| `--{p.Name}` | {p.Range} | {p.Default} |"),
            Parameter<long> p => Invariant($"| `--{p.Name}` | {p.Range} | {p.Default} |"),
            _ => throw new InvalidOperationException($"{input} is of no known type."),
        };
}
