using System.Text.RegularExpressions;
using PatchMonteCarlo.Cli.Input;
using PatchMonteCarlo.Models;

namespace PatchMonteCarlo.Tests.Cli;

/// <summary>The ranges that the manual and the help promise, against those that are enforced.</summary>
public class LimitsTests
{
    private static readonly (string Flag, string Range)[] Enforced =
    [
        .. new[] { typeof(Inputs), typeof(Limits) }
            .SelectMany(list => list.GetProperties(), (_, property) => property.GetValue(null)!)
            .Union(Su2Coefficients.Parameters)
            .Select(RangeOf),
    ];

    private static readonly (string Flag, string Range)[] InTheManual =
    [
        .. Regex
            .Matches(File.ReadAllText(Repository.At("docs/commands.md")), @"\n\| `--(\S+)` \| (.*) \|")
            .Select(row => (row.Groups[1].Value, row.Groups[2].Value)),
    ];

    [Fact]
    public void TheManualsTableHasOnlyRangesThatAreEnforced()
    {
        Assert.NotEmpty(InTheManual);
        Assert.Empty(InTheManual.Except(Enforced));
    }

    [Fact]
    public void TheHelpHasEveryOtherRange()
    {
        string[] commands = ["spectrum toy", "spectrum su2", "simulate", "analyze", "slurm", "calibrate"];
        string help = string.Concat(commands.Select(command => Tool.Succeed($"{command} --help").Output));

        // Any whole number is a seed.
        foreach (var (flag, range) in Enforced.Except(InTheManual).Where(one => one.Flag != Inputs.Seed.Name))
        {
            Assert.Matches($"--{flag} .*{Regex.Escape(range)}", help);
        }
    }

    private static (string Flag, string Range) RangeOf(object input) =>
        input switch
        {
            Parameter<double> p => (p.Name, p.Range),
            Parameter<int> p => (p.Name, p.Range),
            Parameter<long> p => (p.Name, p.Range),
            _ => throw new InvalidOperationException($"{input} is of no known type."),
        };
}
