using System.Diagnostics;
using System.Globalization;

namespace PatchMonteCarlo.Benchmarks;

/// <summary>What one call of <c>patchmc</c> took, as a process of its own.</summary>
internal sealed record ToolCall(double Seconds, double Megabytes, double Status)
{
    // Only a parent can learn a finished process's peak memory, and GNU time is one that tells.
    public static ToolCall Run(string tool, string folder, params string[] words)
    {
        ProcessStartInfo start = new("/usr/bin/time", ["--format=%e %M %x", Path.GetFullPath(tool), .. words])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process process = Process.Start(start)!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        process.StandardOutput.BaseStream.CopyTo(Stream.Null);
        string[] fields = errors.Result.TrimEnd().Split('\n')[^1].Split(' ');
        double Field(int index) => double.Parse(fields[index], CultureInfo.InvariantCulture);
        return new(Field(0), Field(1) / 1024, Field(2));
    }

    public override string ToString() =>
        FormattableString.Invariant($"{Seconds:0.00} s, {Megabytes:F0} MB{(Status == 0 ? "" : $", exit {Status}")}");
}
