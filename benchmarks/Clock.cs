using System.Diagnostics;

namespace PatchMonteCarlo.Benchmarks;

/// <summary>
/// Times jobs of seconds. Their figure of merit is processor time, which BenchmarkDotNet does not measure.
/// </summary>
internal static class Clock
{
    public static double Cpu(Action job)
    {
        TimeSpan before = Environment.CpuUsage.TotalTime;
        job();
        return (Environment.CpuUsage.TotalTime - before).TotalSeconds;
    }

    public static double Wall(Action job)
    {
        long before = Stopwatch.GetTimestamp();
        job();
        return Stopwatch.GetElapsedTime(before).TotalSeconds;
    }

    public static double Median(int repeats, Func<double> measure) =>
        Enumerable.Range(0, repeats).Select(_ => measure()).Order().ElementAt(repeats / 2);

    public static void Print(FormattableString line) => Console.WriteLine(FormattableString.Invariant(line));
}
