using System.Text.RegularExpressions;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Models;

namespace PatchMonteCarlo.Tests.Cli;

/// <summary>The manual against the program.</summary>
public class ManualTests
{
    private static readonly string Manual = File.ReadAllText(Repository.At("docs/commands.md"));

    public static TheoryData<string> Commands =>
        [
            "verify",
            "explain",
            "spectrum toy",
            "spectrum su2",
            "weight",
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
        Assert.All(Tool.FlagsOf(command), flag => Assert.Matches($"--{flag}[^a-z0-9-]", Manual));
    }

    [Fact]
    public void TheManualNamesEveryModelAndItsStates()
    {
        string states = Manual + File.ReadAllText(Repository.At("docs/derivations/su2-hamiltonian.md"));
        foreach (ModelKind kind in ModelKind.All)
        {
            Assert.Contains($"| `{kind.Name}` |", Manual);
            Model model = kind.Read(parameter => parameter.Default ?? parameter.Max, _ => null);
            Assert.All(model.States, name => Assert.Contains($"`{name}`", states));
        }
    }

    [Fact]
    public void TheHamiltoniansPageHasEveryCoefficient()
    {
        string page = File.ReadAllText(Repository.At("docs/derivations/su2-hamiltonian.md"));
        foreach (Parameter<double> coefficient in ModelKind.Su2.Coefficients)
        {
            Assert.Contains($@"\{coefficient.Name[..^1]}_{coefficient.Name[^1]}", page);
        }
    }

    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void TheReadmeShowsWhatTheSolverPrints()
    {
        const string Line = "spectrum su2 --g 1.4";
        string readme = File.ReadAllText(Repository.At("README.md"));
        Assert.Contains($"$ patchmc {Line}", readme);

        // The last digits and the errors may differ between processors.
        var masses = Regex.Matches(Tool.Succeed(Line).Output, @"^\S+ +\d\.\d{4}", RegexOptions.Multiline);
        Assert.NotEmpty(masses);
        Assert.All(masses, mass => Assert.Contains(mass.Value, readme));
    }
}
