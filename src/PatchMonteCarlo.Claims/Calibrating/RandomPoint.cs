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

    // Of the points that can have it: the corrected action, the extended Hamiltonian, or a potential.
    private const double ShareOfEachChoice = 0.5;

    /// <summary>The command that repeats it.</summary>
    public string Command
    {
        get
        {
            var (model, term, step) = Problem;
            string couplings = string.Concat(model.Couplings(" ").Select(setting => $" --{setting}"));
            string words = string.Concat(model.Overridden.Select(name => $" --{name} '{model.WordOf(name)}'"));
            return Invariant(
                    $"simulate {model.Kind.Name}{couplings}{words} --kinetic {term.Name} --step {step.Length} "
                ) + Invariant($"--b {term.B} --action {Problem.Action.Name()} --sweeps {Sweeps} --seed {Seed}");
        }
    }

    /// <summary>The point with this place in the sequence of a seed.</summary>
    public static RandomPoint Draw(long seed, int index)
    {
        RandomStream random = new(seed, index);
        double LogUniform(double from, double to) => from * Math.Pow(to / from, random.Uniform());

        ModelKind kind = ModelKind.All[^(1 + (int)(random.Uniform() * ModelKind.All.Count))];
        ModelSpec model = kind.Read(
            p => p.Default is null ? Math.Round(LogUniform(p.Min, p.Max), 2) : null,
            word => random.Uniform() < ShareOfEachChoice ? DrawWord(word, random) : null
        );
        TermSpec term = DrawTerm(random);

        double smallestStep = Math.Max(term.Steps.Min, Inputs.SimulatedStep.Min);
        double step = Math.Round(LogUniform(smallestStep, model.LargestSolvedStep), 3);

        double affordable = step * SweepsPerStep * (model.Create().Vectors == 1 ? SweepsOfOneVector : 1);
        long sweeps = (long)LogUniform(FewestSweeps, Math.Min(MostSweeps, affordable));
        long simulationSeed = (long)(random.NextBits() >> 33);
        bool isCorrected = term.IsExact && random.Uniform() < ShareOfEachChoice;
        ActionKind action = isCorrected ? ActionKind.Corrected : ActionKind.Primitive;
        return new(new(model, term, new(step)) { Action = action }, sweeps, simulationSeed);
    }

    // A potential is a power of the radius, a well or a bump at the centre, and a wave.
    private static string DrawWord(string word, RandomStream random)
    {
        if (word == Su2Spec.Hamiltonian)
        {
            return Su2Spec.Extended;
        }

        double Between(double from, double to) => Math.Round(from + (to - from) * random.Uniform(), 1) + 0;
        double atTheWall = Math.Round(Math.Pow(10, Between(-1, 1.5)) * (random.Uniform() < 0.25 ? -1 : 1), 1);
        return Invariant($"{atTheWall}*(r/pi)^{Between(1, 4)}{Between(-3, 3):+0.0;-0.0}*exp(-r)")
            + Invariant($"{Between(-1, 1):+0.0;-0.0}*cos({Between(1, 3)}*r)");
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
