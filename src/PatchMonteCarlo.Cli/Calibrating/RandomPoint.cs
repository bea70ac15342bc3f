using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Spectra;
using static System.FormattableString;

namespace PatchMonteCarlo.Cli.Calibrating;

/// <summary>A simulation drawn from the whole range that has exact values. All else is left at its default.</summary>
/// <param name="Sweeps">The sweeps of each replica.</param>
internal sealed record RandomPoint(Problem Problem, long Sweeps, long Seed)
{
    private const double FewestSweeps = 100;
    private const double MostSweeps = 10_000;

    // A run of three vectors lasts at most so many sweeps per unit of step, about a minute.
    private const double SweepsPerStep = 20_000;

    // A sweep of one vector costs a tenth as much.
    private const double SweepsOfOneVector = 10;

    // That of the naive, the geodesic, the mirror and a typed term. The rest is the improved term's.
    private const double ShareOfEachOtherTerm = 0.125;

    // The default wall is the one that people use most.
    private const double ShareOfOtherWalls = 2.0 / 3;

    // Of the points that can have it: the corrected action, the extended Hamiltonian, or a potential.
    private const double ShareOfEachChoice = 0.5;

    /// <summary>The command that repeats it.</summary>
    public string Command
    {
        get
        {
            static string Flag(KeyValuePair<string, object> one) =>
                one switch
                {
                    { Key: Settings.Model } => $" {one.Value}",
                    { Value: TermNames.Typed } => "",
                    _ when Settings.IsFormula(one.Key) => $" --{one.Key} '{one.Value}'",
                    _ => Invariant($" --{one.Key} {one.Value}"),
                };
            return Invariant($"simulate{string.Concat(Problem.Stated().Select(Flag))} --sweeps {Sweeps} --seed {Seed}");
        }
    }

    /// <summary>The point with this place in the sequence of a seed.</summary>
    public static RandomPoint Draw(long seed, int index)
    {
        RandomSequence random = new(seed, index);
        double LogUniform(double from, double to) => from * Math.Pow(to / from, random.Uniform());

        bool isGauge = random.Uniform() < 0.5;
        bool isUnusual = random.Uniform() < ShareOfEachChoice;
        double Coupling() => Math.Round(LogUniform(Inputs.Coupling.Min, Inputs.Coupling.Max), 2);
        Model model =
            isGauge ? new Su2Model(Coupling(), isUnusual ? Su2Coefficients.Extended : null)
            : isUnusual ? ToyModel.Parse(DrawPotential(random))
            : new ToyModel();
        TermSpec term = DrawTerm(random);

        double smallestStep = Math.Max(term.Steps.Min, Inputs.SimulatedStep.Min);
        double step = Math.Round(LogUniform(smallestStep, Spectrum.LargestStep(model)), 3);

        double affordable = step * SweepsPerStep * (model is ToyModel ? SweepsOfOneVector : 1);
        long sweeps = (long)LogUniform(FewestSweeps, Math.Min(MostSweeps, affordable));
        long simulationSeed = (long)(random.NextBits() >> 33);
        bool isCorrected = term.IsImproved && random.Uniform() < ShareOfEachChoice;
        ActionKind action = isCorrected ? ActionKind.Corrected : ActionKind.Primitive;
        return new(new(model, term, step) { Action = action }, sweeps, simulationSeed);
    }

    // A potential is a power of the radius, a well or a bump at the centre, and a wave.
    private static string DrawPotential(RandomSequence random)
    {
        double Between(double from, double to) => Math.Round(from + (to - from) * random.Uniform(), 1) + 0;
        double atTheWall = Math.Round(Math.Pow(10, Between(-1, 1.5)) * (random.Uniform() < 0.25 ? -1 : 1), 1);
        return Invariant($"{atTheWall}*(r/pi)^{Between(1, 4)}{Between(-3, 3):+0.0;-0.0}*exp(-r)")
            + Invariant($"{Between(-1, 1):+0.0;-0.0}*cos({Between(1, 3)}*r)");
    }

    // The mirror with each cubic term, for b from -1 to 1. No step refuses these.
    private static string DrawDetour(RandomSequence random)
    {
        string Term(double from, double to, string shape) =>
            Invariant($"{Math.Round(from + (to - from) * random.Uniform(), 2) + 0:+0.00;-0.00}*{shape}");
        const string S = "(2*pi-r1-r2)";
        return "4*(pi-r1)*(pi-r2)"
            + Term(-0.05, 0.3, "((pi-r1)^3+(pi-r2)^3)")
            + Term(-0.4, 0.4, $"(pi-r1)*(pi-r2)*{S}")
            + Term(-1.5, 0.8, $"eps*{S}")
            + (random.Uniform() < ShareOfEachChoice ? Term(0, 0.2, $"{S}*2*r1*r2*(1-c)") : "");
    }

    private static TermSpec DrawTerm(RandomSequence random)
    {
        TermSpec[] named = [TermSpec.Naive, TermSpec.Geodesic, TermSpec.Mirror];
        int choice = (int)(random.Uniform() / ShareOfEachOtherTerm);
        if (choice <= named.Length)
        {
            return choice < named.Length ? named[choice] : TermSpec.Typed(DrawDetour(random));
        }

        if (random.Uniform() >= ShareOfOtherWalls)
        {
            return TermSpec.Improved;
        }

        // Adding zero turns -0 into 0.
        Parameter<double> walls = Inputs.ImprovedWall;
        return TermSpec.ImprovedWith(Math.Round(walls.Min + (walls.Max - walls.Min) * random.Uniform(), 2) + 0);
    }
}
