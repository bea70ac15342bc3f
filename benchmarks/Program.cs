using PatchMonteCarlo.Benchmarks;

// These two need a built tool, so they run only when they are asked for.
if (args is ["commands", string installed, .. var commands] && File.Exists(installed))
{
    CommandBenchmark.Run(installed, commands);
    return 0;
}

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
    Console.Error.WriteLine("Or give commands or manuscripts, and the path of patchmc.");
    return 2;
}

foreach (var (name, run) in benchmarks.Where(benchmark => args.Length == 0 || args.Contains(benchmark.Key)))
{
    Console.WriteLine($"== {name}");
    run();
}

return 0;
