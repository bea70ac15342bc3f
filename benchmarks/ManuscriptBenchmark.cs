using System.Diagnostics;
using static PatchMonteCarlo.Benchmarks.Clock;

namespace PatchMonteCarlo.Benchmarks;

/// <summary>The time and memory of <c>verify --claims</c> on large files, and on a tenth of each.</summary>
internal static class ManuscriptBenchmark
{
    private const string Sentence = "With the term of $r^2$ we find the mass 1.23(4), at a step that is small.\n";

    private static readonly Dictionary<string, string> Tables = new()
    {
        ["tex"] = @"\begin{table}\caption{WORDS}\begin{tabular}{ll} state & mass \\ A1 & 1.0 \end{tabular}\end{table}",
        ["md"] = "WORDS\n\n| state | mass |\n|---|---|\n| A1 | 1.0 |",
        ["html"] = "<table><caption>WORDS</caption><tr><th>state<th>mass<tr><td>A1<td>1.0</table>",
    };

    /// <param name="tool">The path of <c>patchmc</c>.</param>
    public static void Run(string tool)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        foreach (var (extension, table) in Tables)
        {
            string Captioned(string words) => table.Replace("WORDS", words) + "\n\n";
            foreach (int tenths in new[] { 1, 10 })
            {
                Dictionary<string, string> texts = new()
                {
                    ["caption"] = Captioned(Times(700 * tenths, Sentence)),
                    ["tables"] = Times(1000 * tenths, Captioned("Masses.")),
                    ["prose"] = Times(2800 * tenths, Times(4, Sentence) + "\n") + Captioned("Masses."),
                };
                foreach (var (kind, text) in texts)
                {
                    string path = Path.Combine(folder.FullName, $"{kind}.{extension}");
                    File.WriteAllText(path, text);
                    Print($"{kind,-8} {extension,-5} {text.Length / 1000,5} kB: {Measured(tool, path)}");
                }
            }
        }

        folder.Delete(recursive: true);
    }

    private static string Times(int count, string text) => string.Concat(Enumerable.Repeat(text, count));

    // Only a parent can learn a finished process's peak memory, and GNU time is one that tells.
    private static string Measured(string tool, string path)
    {
        string[] call = [tool, "verify", "--claims", path, "--assume", "defaults=paper", "--assume", "step=0"];
        ProcessStartInfo start = new("/usr/bin/time", ["--format=%e s, %M kB, exit %x", .. call])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process process = Process.Start(start)!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        process.StandardOutput.BaseStream.CopyTo(Stream.Null);
        return errors.Result.TrimEnd().Split('\n')[^1];
    }
}
