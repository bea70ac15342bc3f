using System.Text.RegularExpressions;

namespace PatchMonteCarlo.Tests.EndToEnd;

/// <summary>The library and the tool as a user gets them: the examples, and the two packages.</summary>
public sealed class PackageTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [ThoroughFact]
    public void TheLibraryExamplesRun()
    {
        Assert.Equal(
            4,
            Regex.Count(Child.Run(scratch.Root, Child.Built("OwnPotential")).Expecting(0).Output, @"\d\.\d+ ± ")
        );
        double[] numbers =
        [
            .. Regex
                .Matches(Child.Run(scratch.Root, Child.Built("FourthTerm")).Expecting(0).Output, @"\d\.\d+")
                .Select(match => Repository.Number(match.Value)),
        ];

        // Three times the estimated error, and the rounding of the printed digits.
        Expect.Close(1 / (4 * Math.PI), numbers[0], 3 * numbers[1] + 1e-7);
        Assert.InRange(numbers[1], 0, 1e-4);

        AssertThatTheLimitsAreRight(Child.Run(scratch.Root, Child.Built("ToZeroStep")).Expecting(0).Output);
    }

    [ThoroughFact]
    public void ThePackagesOfACloneWorkWithoutIt()
    {
        Child.Run(scratch.Root, "git", "clone", new Uri(Repository.Root).AbsoluteUri, "clone").Expecting(0);
        Child
            .Run(scratch["clone"], "dotnet", "pack", "--output", scratch["packages"], "--disable-build-servers")
            .Expecting(0);
        Directory.Delete(scratch["clone"], recursive: true);
        Package library = new(Directory.GetFiles(scratch["packages"], "PatchMonteCarlo.*.nupkg").Single());
        Package tool = new(Directory.GetFiles(scratch["packages"], "patchmc.*.nupkg").Single());
        Assert.Contains("lib/net10.0/PatchMonteCarlo.xml", library.Paths);
        library.AssertThatItStandsAlone();
        tool.AssertThatItStandsAlone();
        Assert.Contains("\"rollForward\": \"Major\"", tool.Text("patchmc.runtimeconfig.json"));

        Child
            .Run(
                scratch.Root,
                "dotnet",
                "tool",
                "install",
                "patchmc",
                "--source",
                scratch["packages"],
                "--tool-path",
                scratch["tools"]
            )
            .Expecting(0);
        string empty = Directory.CreateDirectory(scratch["empty"]).FullName;
        Outcome Installed(string line) => Child.Run(empty, [scratch["tools/patchmc"], .. line.Split(' ')]).Expecting(0);
        Assert.StartsWith("The paper's conclusions hold.", Installed("verify --level exact").Output);

        // Only the package is compiled ahead of time, which must change no bit.
        Assert.True(tool.IsPrecompiled("PatchMonteCarlo.dll"));
        foreach (string line in new[] { "simulate su2 --g 2 --step 1 --sweeps 400", "spectrum su2 --g 2 --step 1" })
        {
            string call = $"{line} --format csv";
            Assert.Equal(Child.Patchmc(empty, call).Expecting(0).Output, Installed(call).Output);
        }

        AssertThatTheLimitsAreRight(FromThePackage("ToZeroStep"));
    }

    // Four errors and the rounding of the digits. The false-alarm rate is 3e-4 for the four states.
    private static void AssertThatTheLimitsAreRight(string output)
    {
        MatchCollection rows = Regex.Matches(output, @"(\S+) ± (\S+), exact (\S+)");
        Assert.Equal(4, rows.Count);
        foreach (Match row in rows)
        {
            double Column(int index) => Repository.Number(row.Groups[index].Value);
            Expect.Close(Column(3), Column(1), 4 * Column(2) + 1e-4);
            Assert.InRange(Column(2), 0, 0.01 * Column(1));
        }

        Assert.Contains("warning: two steps cannot show the higher orders", output);
    }

    // A fresh project, with a package cache of its own so that no older build of the library can stand in.
    private string FromThePackage(string example)
    {
        string project = Directory.CreateDirectory(scratch["fresh"]).FullName;
        File.Copy(Repository.At($"examples/{example}/Program.cs"), scratch["fresh/Program.cs"]);
        scratch.Write(
            "fresh/Fresh.csproj",
            """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <NuGetAudit>false</NuGetAudit>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="PatchMonteCarlo" Version="*" />
              </ItemGroup>
            </Project>
            """
        );
        string Dotnet(params string[] words) => Child.Run(project, ["dotnet", .. words]).Expecting(0).Output;
        string dependencies = Dotnet("nuget", "locals", "global-packages", "--list").Split(": ", 2)[1].Trim();
        Dotnet("restore", "--source", scratch["packages"], "--source", dependencies, "--packages", scratch["cache"]);
        return Dotnet("run", "--no-restore", "--disable-build-servers");
    }
}
