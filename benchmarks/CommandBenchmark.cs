using static PatchMonteCarlo.Benchmarks.Clock;

namespace PatchMonteCarlo.Benchmarks;

/// <summary>The wall time and peak memory of each command, on a small and a large input, as rows of a table.</summary>
internal static class CommandBenchmark
{
    // A call that is shorter than this is repeated, and the median is taken.
    private const double Short = 2;

    // Later commands read what earlier ones have written.
    private static readonly (string Command, string Small, string Large)[] Calls =
    [
        ("", "--version", "--help"),
        ("verify", "--level exact", "--out report"),
        ("verify --prove", "--only table1", "--level exact"),
        ("verify --claims", "one.csv", "scan.csv"),
        ("explain", "formula/34/normalisation", "table4/g=1.4/a=0.6/e1/simulated"),
        ("spectrum toy", "", "--kinetic geodesic --step 1e-5 --count 20 --wave-function"),
        ("spectrum su2", "--g 2", "--g 0.6"),
        ("spectrum su2 --states e1", "--g 2", "--g 0.6"),
        ("spectrum su2 --prove", "--g 2", "--g 1.2"),
        ("weight --r1 3 --r2 3 --cos 1", "--kinetic naive --step 1", "--kinetic improved --step 0.05"),
        ("wall", "--kinetic naive", "--kinetic geodesic --g 1"),
        ("simulate", "toy --step 0.6 --out small", "su2 --g 1.4 --step 0.3,0.6 --sweeps 2000 --out large"),
        ("analyze", "small", "large"),
        ("status", "small", "large"),
        ("export --pyerrors all.json.gz", "small", "large/g=1.4_step=0.3 --matrices"),
        ("slurm", "small.toml", "large.toml"),
        ("calibrate toy --step 0.6", "--seeds 10", "--seeds 60"),
    ];

    /// <param name="tool">The path of <c>patchmc</c>.</param>
    /// <param name="commands">What the commands to time begin with; none for all.</param>
    public static void Run(string tool, string[] commands)
    {
        string folder = Directory.CreateTempSubdirectory().FullName;
        void Write(string name, params string[] lines) => File.WriteAllLines(Path.Combine(folder, name), lines);
        Write("one.csv", "state,mass", "e,0.375");
        Write("scan.csv", ["g,state,mass", .. Enumerable.Range(13, 38).Select(g => $"{g}e-1,e1,1(5)")]);
        Write("small.toml", "model = 'toy'", "step = 0.6", "out = 'job'");
        Write("large.toml", "model = 'su2'", "g = '1:2.9:0.1'", "step = '0.1:1:0.1'", "out = 'jobs'");
        ToolCall Measure(string line)
        {
            ToolCall Once() => ToolCall.Run(tool, folder, line.Split(' ', StringSplitOptions.RemoveEmptyEntries));

            // A second call would only resume a stored run.
            ToolCall first = Once();
            bool isRepeated = first.Seconds < Short && !line.Contains("--out");
            return isRepeated ? new[] { first, Once(), Once() }.OrderBy(call => call.Seconds).ElementAt(1) : first;
        }

        static string Code(string words) => words == "" ? "" : $"`{words}`";
        foreach (var (command, small, large) in Calls.Where(c => commands is [] || commands.Any(c.Command.StartsWith)))
        {
            var (ofSmall, ofLarge) = (Measure($"{command} {small}"), Measure($"{command} {large}"));
            Print($"| {Code(command)} | {Code(small)} | {ofSmall} | {Code(large)} | {ofLarge} |");
        }

        Directory.Delete(folder, recursive: true);
    }
}
