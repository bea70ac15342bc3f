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
                    string[] words = ["verify", "--claims", path, "--assume", "defaults=paper", "--assume", "step=0"];
                    var call = ToolCall.Run(tool, folder.FullName, words);
                    Print($"{kind,-8} {extension,-5} {text.Length / 1000,5} kB: {call}");
                }
            }
        }

        folder.Delete(recursive: true);
    }

    private static string Times(int count, string text) => string.Concat(Enumerable.Repeat(text, count));
}
