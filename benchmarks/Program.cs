using PatchMonteCarlo.Benchmarks;

// The solver comes first, because it reports the peak memory of the process.
Dictionary<string, Action> benchmarks = new()
{
    ["solver"] = SolverBenchmark.Run,
    ["efficiency"] = SamplerBenchmarks.Efficiency,
    ["vector"] = SamplerBenchmarks.Vector,
    ["threads"] = SamplerBenchmarks.Threads,
    ["scaling"] = SamplerBenchmarks.Scaling,
};
if (args.Except(benchmarks.Keys).Any())
{
    Console.Error.WriteLine($"Name any of {string.Join(", ", benchmarks.Keys)}, or none for all.");
    return 2;
}

foreach (var (name, run) in benchmarks.Where(benchmark => args.Length == 0 || args.Contains(benchmark.Key)))
{
    Console.WriteLine($"== {name}");
    run();
}

return 0;
