using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Models;

namespace PatchMonteCarlo.Tests.Cli;

/// <summary>The manual against the program.</summary>
public class ManualTests
{
    private static readonly string Manual = string.Concat(
        Directory.GetFiles(Repository.At("docs"), "*.md").Select(File.ReadAllText)
    );

    public static TheoryData<string> Commands =>
        [
            "verify",
            "explain",
            "spectrum toy",
            "spectrum su2",
            "weight",
            "wall",
            "simulate",
            "analyze",
            "status",
            "export",
            "slurm",
            "calibrate",
        ];

    [Theory]
    [MemberData(nameof(Commands))]
    public void HelpHasAnExampleAndTheManualEveryFlag(string command)
    {
        Assert.Contains($"Example: patchmc {command}", Tool.Succeed($"{command} --help").Output);

        // The coefficients have a page of their own.
        IEnumerable<string> flags = Tool.FlagsOf(command).Except(ModelKind.Coefficients);
        Assert.All(flags, flag => Assert.Matches($"--{flag}[^a-z0-9-]", Manual));
    }

    [Fact]
    public void TheManualNamesEveryModelAndItsStates()
    {
        string states = Manual + File.ReadAllText(Repository.At("docs/derivations/su2-hamiltonian.md"));
        foreach (ModelKind kind in ModelKind.All)
        {
            Assert.Contains($"| `{kind.Name}` |", Manual);
            Assert.All(kind.States, name => Assert.Contains($"`{name}`", states));
        }
    }

    [Fact]
    public void TheHamiltoniansPageHasEveryCoefficient()
    {
        string page = File.ReadAllText(Repository.At("docs/derivations/su2-hamiltonian.md"));
        foreach (Parameter<double> coefficient in Su2Coefficients.Parameters)
        {
            Assert.Contains($@"\{coefficient.Name[..^1]}_{coefficient.Name[^1]}", page);
        }
    }
}
