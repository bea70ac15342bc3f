using System.Diagnostics;
using System.Text.Json.Nodes;

// These tests start processes that use every core, and some wait on each other's files.
[assembly: CollectionBehavior(DisableTestParallelization = true)]
[assembly: AssemblyTrait(Tier.Name, Tier.Long)]

namespace PatchMonteCarlo.Tests.EndToEnd;

/// <summary>What a process printed, and how it ended.</summary>
internal sealed record Outcome(int Status, string Output, string Errors)
{
    public JsonNode Json => JsonNode.Parse(Output)!;

    public Outcome Expecting(int status)
    {
        Assert.True(Status == status, $"exit {Status}, not {status}: {Errors}{Output}");
        return this;
    }
}

/// <summary>A real process.</summary>
internal sealed class Child : IDisposable
{
    // Only a hung process waits this long.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    private readonly Process process;
    private readonly Task<string> output;
    private readonly Task<string> errors;

    public Child(string folder, IReadOnlyList<string> words)
    {
        process = Process.Start(
            new ProcessStartInfo(words[0], words.Skip(1))
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        output = process.StandardOutput.ReadToEndAsync();
        errors = process.StandardError.ReadToEndAsync();
    }

    public bool HasExited => process.HasExited;

    /// <summary>The words that run a program built beside the tests.</summary>
    public static string[] Built(string program, string line = "") =>
        [
            "dotnet",
            Path.Combine(AppContext.BaseDirectory, $"{program}.dll"),
            .. line.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ];

    public static Outcome Run(string folder, params IReadOnlyList<string> words)
    {
        using Child child = new(folder, words);
        return child.Wait();
    }

    public static Outcome Patchmc(string folder, string line) => Run(folder, Built("patchmc", line));

    public static void Until(Func<bool> condition, string what, int pollMilliseconds = 5)
    {
        var clock = Stopwatch.StartNew();
        while (!condition())
        {
            Assert.True(clock.Elapsed < Patience, $"gave up waiting for {what}");
            Thread.Sleep(pollMilliseconds);
        }
    }

    public void Send(string name) => Run(".", "sh", "-c", FormattableString.Invariant($"kill -{name} {process.Id}"));

    public Outcome Signal(string name)
    {
        Send(name);
        return Wait();
    }

    public Outcome Wait()
    {
        Assert.True(process.WaitForExit(Patience), "the process did not end");
        return new(process.ExitCode, output.Result, errors.Result);
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.Dispose();
    }
}
