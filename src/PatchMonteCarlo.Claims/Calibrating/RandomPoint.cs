using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling;
using static System.FormattableString;

namespace PatchMonteCarlo.Claims.Calibrating;

/// <summary>A simulation drawn from the whole range that has exact twins. All else is left at its default.</summary>
/// <param name="Problem">What is simulated.</param>
/// <param name="Sweeps">The sweeps of each replica.</param>
/// <param name="Seed">The seed of the simulation.</param>
internal sealed record RandomPoint(Problem Problem, long Sweeps, long Seed)
{
    private const double FewestSweeps = 100;
    private const double MostSweeps = 10_000;

    // A run of three vectors lasts at most so many sweeps per unit of step, about a minute.
    private const double SweepsPerStep = 20_000;

    // A sweep of one vector costs a tenth as much.
    private const double SweepsOfOneVector = 10;

    private const double ShareOfEachOlderTerm = 0.2;

    // The default wall is the one that people use most.
    private const double ShareOfOtherWalls = 2.0 / 3;

    // Of the points with the improved term, which the corrected action needs.
    private const double ShareOfCorrected = 0.5;

    /// <summary>The command that repeats it.</summary>
    public string Command
    {
        get
        {
            var (model, term, step) = Problem;
            string couplings = string.Concat(model.Couplings(" ").Select(setting => $" --{setting}"));
            return Invariant($"simulate {model.Kind.Name}{couplings} --kinetic {term.Name} --step {step.Length} ")
                + Invariant($"--b {term.B} --action {Problem.Action.Name()} --sweeps {Sweeps} --seed {Seed}");
        }
    }

    /// <summary>The point with this place in the sequence of a seed.</summary>
    public static RandomPoint Draw(long seed, int index)
    {
        RandomStream random = new(seed, index);
        double LogUniform(double from, double to) => from * Math.Pow(to / from, random.Uniform());

        ModelKind kind = ModelKind.All[^(1 + (int)(random.Uniform() * ModelKind.All.Count))];
        ModelSpec model = kind.Read(p => p.Default ?? Math.Round(LogUniform(p.Min, p.Max), 2));
        TermSpec term = DrawTerm(random);

        double smallestStep = Math.Max(term.Steps.Min, Inputs.SimulatedStep.Min);
        double step = Math.Round(LogUniform(smallestStep, model.LargestSolvedStep), 3);

        double affordable = step * SweepsPerStep * (model.Create().Vectors == 1 ? SweepsOfOneVector : 1);
        long sweeps = (long)LogUniform(FewestSweeps, Math.Min(MostSweeps, affordable));
        long simulationSeed = (long)(random.NextBits() >> 33);
        bool isCorrected = term.IsExact && random.Uniform() < ShareOfCorrected;
        ActionKind action = isCorrected ? ActionKind.Corrected : ActionKind.Primitive;
        return new(new(model, term, new(step)) { Action = action }, sweeps, simulationSeed);
    }

    private static TermSpec DrawTerm(RandomStream random)
    {
        double choice = random.Uniform();
        if (choice < 2 * ShareOfEachOlderTerm)
        {
            return choice < ShareOfEachOlderTerm ? TermSpec.Naive : TermSpec.Geodesic;
        }

        if (random.Uniform() >= ShareOfOtherWalls)
        {
            return TermSpec.Improved;
        }

        // Adding zero turns -0 into 0.
        Parameter<double> walls = Inputs.ImprovedWall;
        return new ImprovedSpec(Math.Round(walls.Min + (walls.Max - walls.Min) * random.Uniform(), 2) + 0);
    }
}
