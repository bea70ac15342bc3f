using PatchMonteCarlo.Benchmarks;

// This one needs a built tool, so it runs only when it is asked for.
if (args is ["manuscripts", string tool] && File.Exists(tool))
{
    ManuscriptBenchmark.Run(tool);
    return 0;
}

// The solver comes first, because it reports the peak memory of the process.
Dictionary<string, Action> benchmarks = new()
{
    ["solver"] = SolverBenchmark.Run,
    ["efficiency"] = SamplerBenchmarks.Efficiency,
    ["vector"] = SamplerBenchmarks.Vector,
    ["potential"] = PotentialBenchmark.Run,
    ["detour"] = DetourBenchmark.Run,
    ["threads"] = SamplerBenchmarks.Threads,
    ["scaling"] = SamplerBenchmarks.Scaling,
};
if (args.Except(benchmarks.Keys).Any())
{
    Console.Error.WriteLine($"Name any of {string.Join(", ", benchmarks.Keys)}, or none for all.");
    Console.Error.WriteLine("Or give manuscripts and the path of patchmc.");
    return 2;
}

foreach (var (name, run) in benchmarks.Where(benchmark => args.Length == 0 || args.Contains(benchmark.Key)))
{
    Console.WriteLine($"== {name}");
    run();
}

return 0;
