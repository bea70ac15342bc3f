using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using PatchMonteCarlo.Analysis;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Tests.Analytic;

/// <summary>The extrapolation on exact finite-step masses with made noise, against the exact limits.</summary>
public class ExtrapolationTests
{
    private static readonly double[][] StepSets =
    [
        [0.1, 0.05],
        [0.2, 0.1],
        [0.3, 0.15],
        [0.4, 0.3],
        [0.6, 0.05],
        [0.6, 0.3],
        [1, 0.3],
        [1, 0.6],
        [2, 1],
        [0.2, 0.1, 0.05],
        [0.4, 0.2, 0.1],
        [0.6, 0.3, 0.15],
        [1, 0.6, 0.3],
        [2, 1, 0.6],
        [0.6, 0.4, 0.3, 0.2, 0.1],
        [1, 0.6, 0.3, 0.15, 0.05],
    ];

    private static readonly Theory[] Theories =
    [
        .. Repository
            .Table("tests/Analytic/TwoMethods/exact-masses.csv")
            .GroupBy(row => (G: row[0], Kinetic: row[1], B: row[2]))
            .Select(rows => new Theory(rows.Key.G, rows.Key.Kinetic, rows.Key.B, [.. rows])),
    ];

    private static readonly Theory Paper = Theories.Single(row => row is { G: "1.4", Kinetic: "improved", B: "0" });

    private static readonly Theory Corrected = Theories.Single(row =>
        row is { G: "1.4", Kinetic: "corrected", B: "0" }
    );

    private readonly Normal normal = new(0, 1, new MersenneTwister(1994));

    // Of 400 or more sound pulls, one exceeds 5 with a chance of at most 1e-3, and their root mean square exceeds 1.15
    // with a chance of 1e-5. Errors that are mostly a bound may be too large, but not by an order of magnitude.
    [Theory]
    [InlineData("improved", 0.5)]
    [InlineData("corrected", 0.5)]
    [InlineData("naive", 0.5)]
    [InlineData("geodesic", 0.2)]
    [Trait(Tier.Name, Tier.Long)]
    public void ErrorsCoverTheTrueLimitAtAnyNoise(string kinetic, double leastScatter)
    {
        foreach (double noise in new[] { 1e-2, 1e-3, 1e-4, 1e-5 })
        {
            double[] pulls =
            [
                .. from theory in Theories
                where theory.Kinetic == kinetic
                from steps in StepSets
                where steps.All(theory.Has)
                from pull in Pulls(theory, steps, noise)
                select pull,
            ];
            Assert.True(pulls.Length >= 400);
            Assert.InRange(pulls.Max(Math.Abs), 0, 5);
            Assert.InRange(Math.Sqrt(pulls.Average(pull => pull * pull)), leastScatter, 1.15);
        }
    }

    // At the smallest errors of the test above the higher orders dominate, and those of two states may add up.
    [Fact]
    [Trait(Tier.Name, Tier.Long)]
    public void ErrorsCoverTheTrueRatiosAtZeroStep()
    {
        List<double> pulls = [];
        foreach (Theory theory in Theories)
        {
            foreach (double[] steps in StepSets.Where(steps => steps.All(theory.Has)))
            {
                Estimate Precise(double mass, int _) =>
                    new(mass, double.Hypot(1e-5 * Math.Max(1, mass), theory.Accuracy));
                ContinuumLimit limit = new(theory.Law.Theory, theory.Extrapolate(steps, Precise));
                foreach (var (top, bottom) in theory.States.SelectMany(_ => theory.States, (a, b) => (a, b)))
                {
                    if (top != bottom && limit.Ratio(top, bottom).Estimate is var (value, error))
                    {
                        pulls.Add((value - theory.Mass(top, 0) / theory.Mass(bottom, 0)) / error);
                    }
                }
            }
        }

        // The same limits as for the masses.
        Assert.True(pulls.Count >= 400);
        Assert.InRange(pulls.Max(Math.Abs), 0, 5);
        Assert.InRange(Math.Sqrt(pulls.Average(pull => pull * pull)), 0.2, 1.15);
    }

    [Fact]
    public void TwoPreciseStepsCoverTheLimitThatThePureFitMisses()
    {
        double[] steps = [0.6, 0.3];
        var limits = Paper.Extrapolate(steps, (mass, _) => new(mass, 1e-4));
        Assert.All(
            Paper.States,
            state => Expect.Close(Paper.Mass(state, 0), limits[state].Mass.Value, limits[state].Mass.Error, state)
        );

        // Two steps fix only the two free terms, so the value and its statistical error are those of the pure fit.
        Estimate At(double step) => new(Paper.Mass("B2+", step), 1e-4);
        Estimate pure = Extrapolation.InStepSquared([.. steps.Select(step => (step, At(step)))]);
        ContinuumMass limit = limits["B2+"];
        Expect.AllClose([pure.Value, pure.Error], [limit.Mass.Value, limit.StatisticalError], Tolerance.Amplified);
        Assert.True(Paper.Mass("B2+", 0) - pure.Value > 30 * pure.Error);
        Assert.Equal("m0 + c1 a^2 + c2 a^2.5 + c3 a^3 + c4 a^4", limit.Form);
        Assert.Equal((2, null), (limit.Steps, limit.GoodnessOfFit));
    }

    [Fact]
    public void TheCorrectedActionHasNoTermInStepSquared()
    {
        // The solver's own error is the only noise.
        var limits = Corrected.Extrapolate([0.3, 0.15], (mass, _) => new(mass, Corrected.Accuracy));
        foreach (var (state, limit) in limits)
        {
            Assert.Equal("m0 + c1 a^2.5 + c2 a^3 + c3 a^4", limit.Form);
            Expect.Close(Corrected.Mass(state, 0), limit.Mass.Value, 3 * limit.Mass.Error, state);
            Assert.InRange(limit.Mass.Error, 0, 2e-4);
        }
    }

    [Fact]
    public void ThreeStepsAtTheErrorsOfADefaultRunCostLittleMoreThanThePureFit()
    {
        double[] steps = [0.6, 0.3, 0.15];
        double[] errors = [0.0004, 0.0009, 0.0014, 0.006, 0.003, 0.0023, 0.004, 0.014, 0.016];
        var limits = Paper.Extrapolate(steps, (mass, state) => new(mass, errors[state]));
        foreach (var (state, error) in Paper.States.Zip(errors))
        {
            Estimate pure = Extrapolation.InStepSquared([.. steps.Select(a => (a, new Estimate(0, error)))]);
            Assert.InRange(limits[state].Mass.Error / pure.Error, 1, 2.5);
        }
    }

    [Fact]
    public void TheFreeParticleWithTheImprovedTermIsAveraged()
    {
        MassAnalysis Run(KineticTerm term)
        {
            Simulation simulation = new(new ToyModel(), term, new() { Replicas = 2, Slices = 40 });
            simulation.RunTo(200);
            return MassAnalysis.Of(simulation);
        }

        KineticTerm[] terms = [new ImprovedKinetic(2), new ImprovedKinetic(1.5)];
        var runs = Array.ConvertAll(terms, Run);
        ContinuumMass p = Extrapolation.ToZeroStep(runs).Masses["p"];
        Assert.Equal(("m0", 0), (p.Form, p.SystematicError));
        Expect.Statistically(0.2563693679, p.Mass, "p");

        const string Message = "runs must be two or more, of one kinetic term and of different steps";
        Expect.Refusal(Message, () => Extrapolation.ToZeroStep(runs[..1]));
        Expect.Refusal(Message, () => Extrapolation.ToZeroStep([runs[0], runs[0]]));
        runs[1] = Run(new NaiveKinetic(1));
        Expect.Refusal(Message, () => Extrapolation.ToZeroStep(runs));
    }

    // The sizes of the law were chosen on other potentials. Here its systematic error alone must cover the limit.
    [Theory]
    [InlineData("(r/pi)^4")]
    [InlineData("0.5*r^2-exp(-r)")]
    [InlineData("-0.4*r^2+cos(2*r)")]
    [InlineData("2*r")]
    [Trait(Tier.Name, Tier.Long)]
    public void TheLawOfEitherActionLeadsToTheContinuum(string potential)
    {
        Problem continuum = new(ToyModel.Parse(potential), TermSpec.Improved, 0);
        Model model = continuum.Model;
        var limits = Spectrum.Solve(continuum);
        foreach (ActionKind action in Enum.GetValues<ActionKind>())
        {
            Problem theory = continuum with { Action = action };
            Memo<double, Spectrum> solved = new(step => Spectrum.Solve(theory with { Step = step }));
            (double, IReadOnlyList<StateMass>) Run(double step)
            {
                var exact = solved[step];
                return (
                    step,
                    [.. model.States.Select(s => new StateMass(s) { Mass = exact[s] with { Error = 1e-5 } })]
                );
            }

            foreach (double[] steps in new[] { new[] { 0.6, 0.3 }, [0.3, 0.15], [0.6, 0.3, 0.15] })
            {
                var fits = Extrapolation.ToZeroStep(new StepLaw(theory), [.. steps.Select(Run)]);
                Assert.All(fits, fit =>
                    Expect.Close(
                        limits[fit.Key].Value,
                        fit.Value.Mass.Value,
                        3 * fit.Value.Mass.Error,
                        $"{action} {steps[0]} {steps.Length} {fit.Key}"
                    )
                );
            }
        }
    }

    private IEnumerable<double> Pulls(Theory theory, double[] steps, double noise)
    {
        Estimate Noisy(double mass, int state)
        {
            double error = noise * Math.Max(1, mass);
            return new(mass + error * normal.Sample(), double.Hypot(error, theory.Accuracy));
        }

        return theory
            .Extrapolate(steps, Noisy)
            .Select(limit => (limit.Value.Mass.Value - theory.Mass(limit.Key, 0)) / limit.Value.Mass.Error);
    }

    private sealed record Theory(string G, string Kinetic, string B, string[][] Rows)
    {
        private const int FirstMass = 5;

        public Model Model { get; } = G == "" ? new ToyModel() : new Su2Model(Repository.Number(G));

        public StepLaw Law =>
            Kinetic == "corrected"
                ? new(new Problem(Model, TermSpec.Improved, 0) { Action = ActionKind.Corrected })
                : new(new Problem(Model, TermNames.Parse(Kinetic, b: 0), 0));

        public string[] States => [.. Model.States];

        public double Accuracy { get; } = Rows.Max(row => Repository.Number(row[4]));

        public bool Has(double step) => Rows.Any(row => Repository.Number(row[3]) == step);

        public double Mass(string state, double step) =>
            Repository.Number(Rows.Single(row => Repository.Number(row[3]) == step)[FirstMass + States.IndexOf(state)]);

        public Dictionary<string, ContinuumMass> Extrapolate(double[] steps, Func<double, int, Estimate> measure)
        {
            IReadOnlyList<StateMass> At(double step) =>
                [.. States.Select((state, index) => new StateMass(state) { Mass = measure(Mass(state, step), index) })];
            return Extrapolation.ToZeroStep(Law, [.. steps.Select(a => (a, At(a)))]);
        }
    }
}
