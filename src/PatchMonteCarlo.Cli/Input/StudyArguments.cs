using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Runs;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Cli.Input;

/// <summary>Reads what <c>simulate</c> is to do from flags or a run file.</summary>
internal static class StudyArguments
{
    /// <summary>All of it is checked before anything runs.</summary>
    public static Study Study(this Arguments given)
    {
        Problem[] problems = Problems(given);
        SimulationSettings settings = Settings(given);
        given.Get(Inputs.Threads);
        Study study = new()
        {
            Points = [.. problems.Select(problem => new RunPoint(problem, settings))],
            Sweeps = given.Get(Inputs.Sweeps),
            Target = Target(given, problems[0].Model),
            MaxTime = given.Get(Limits.MaxTime) is double limit ? TimeSpan.FromSeconds(limit) : null,
            CheckpointInterval = TimeSpan.FromSeconds(given.Value(Limits.CheckpointInterval)),
            Folder = given.Path("out"),
        };
        if (given.Path("config") is string runFile)
        {
            study.Spare(runFile);
        }

        study = study with { Points = [.. study.Points.Select(point => study.AsStored(point, settings))] };
        if (given.Get(new Parameter<int>("task", 0, study.Tasks - 1)) is not int task)
        {
            return study;
        }

        study.RequireSeparableReplicas();
        return study with { Task = task };
    }

    private static Problem[] Problems(Arguments given)
    {
        string model =
            given.Choice("model", ModelKind.Names)
            ?? throw new InputException("model", $"must be given: {string.Join(" or ", ModelKind.Names)}");
        Problem[] theories = given.Problems(model);
        IReadOnlyList<double> steps = given.Numbers(Inputs.Step.Name);
        if (theories.Length * steps.Count > Arguments.MaxValues)
        {
            throw new InputException("step", $"and the couplings must make at most {Arguments.MaxValues} scan points");
        }

        return [.. theories.SelectMany(_ => steps, (theory, step) => theory with { Step = step })];
    }

    private static ErrorTarget? Target(Arguments given, Model model)
    {
        string[] states = [.. given.Names("states").Select(name => model.State("states", name))];
        if (given.Get(Limits.TargetError) is double error)
        {
            return new(error, states.Length > 0 ? states : model.States);
        }

        const string Cause = "needs --target-error, which it limits to these states; every state is always measured";
        return states.Length > 0 ? throw new InputException("states", Cause) : null;
    }

    private static SimulationSettings Settings(Arguments given) =>
        new()
        {
            Sampler = given.Choice<SamplerKind>("sampler") ?? SamplerKind.Fast,

            // The least number of slices depends on the step, so the plan checks it.
            Slices = given.Int(Inputs.Slices.Name),
            Replicas = given.Value(Inputs.Replicas),
            Warmup = given.Get(Inputs.Warmup),
            Seed = given.Value(Inputs.Seed),
        };
}
