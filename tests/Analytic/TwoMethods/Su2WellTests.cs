using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Spectra;
using PatchMonteCarlo.Spectra.Su2;

namespace PatchMonteCarlo.Tests.Analytic;

/// <summary>Coefficients that dig a well at the wall, where the three vectors are parallel.</summary>
public class Su2WellTests
{
    private static readonly SolverGoal RoughVacuum = new() { Tolerance = 1e-2, States = [] };

    // The bounds are variational, from ψ = Π exp(-q(π - r_i)²) exp(-k Σ sin²θ_ij).
    public static TheoryData<double, double, double, double, double> HiddenWells =>
        new() { { 0.5, 0.55, new Su2Coefficients().Gamma3, -0.04, 1.5154 }, { 0.6, 2.3, 0, -0.1, 2.494 } };

    [ThoroughTheory]
    [Trait(Tier.Name, Tier.Long)]
    [MemberData(nameof(HiddenWells))]
    public void TheVacuumIsFoundInTheWell(double g, double gamma1, double gamma3, double gamma6, double bound)
    {
        Su2Model model = new(g, new() { Gamma1 = gamma1, Gamma3 = gamma3, Gamma6 = gamma6 });
        var spectrum = Spectrum.Solve(new(model, TermSpec.Improved, 0), RoughVacuum);
        Assert.True(spectrum.IsConverged);

        // So good a trial function is off by a small part of a quantum across the valley, which is about 5.
        Assert.InRange(spectrum.GroundEnergy.Value, bound - 0.5, bound);
    }

    [Theory]
    [MemberData(nameof(HiddenWells))]
    public void AWellBeyondTheBudgetIsWarnedOf(double g, double gamma1, double gamma3, double gamma6, double bound)
    {
        Su2Model model = new(g, new() { Gamma1 = gamma1, Gamma3 = gamma3, Gamma6 = gamma6 });
        Problem problem = new(model, TermSpec.Improved, 0);
        ComputeOptions little = new() { MemoryBudget = 10_000_000 };
        var spectrum = Spectrum.Solve(problem, RoughVacuum, little);
        Assert.Equal((true, false), (spectrum.MayLackLevels, spectrum.IsConverged));
        Assert.StartsWith("not converged: the potential has a well down to ", Assert.Single(spectrum.Warnings));
        Assert.InRange(spectrum.GroundEnergy.Value - spectrum.GroundEnergy.Error, double.MinValue, bound);

        SolverGoal strict = RoughVacuum with { BestEffort = false };
        Assert.Throws<ComputationException>(() => Spectrum.Solve(problem, strict, little));
    }

    [Fact]
    public void AtALooseToleranceTheErrorCoversALevelInASteepWell()
    {
        // The mass is that of a basis that is a thousand times as precise.
        Su2Model model = new(2, new() { Gamma1 = 10, Gamma5 = -0.05, Gamma6 = -0.1 });
        SolverGoal rough = new() { Tolerance = 1e-2, States = ["E+"] };
        Estimate mass = Spectrum.Solve(new(model, TermSpec.Improved, 0), rough)["E+"];
        Expect.Close(8.426873, mass.Value, mass.Error + 1e-5);
    }

    [Theory]
    [InlineData(0.5, 0)]
    [InlineData(1.4, 0)]
    [InlineData(1.4, 0.9)]
    [InlineData(2, 0.9)]
    [InlineData(5, 0)]
    public void ThePublishedCoefficientsHaveNoWellButTheCentre(double g, double step) =>
        Assert.Empty(new Valleys(new(g), step, b: 0, QuantumNumbers.Vacuum).Wells());

    [Fact]
    public void AWellOfVectorsAtRightAnglesIsSeenToo()
    {
        // Without the magnetic energy and the γ, V is α₅ det², which is least at α₅π⁶.
        Su2Model model = new(2, GaugeModels.Free.Coefficients with { Alpha5 = -0.1 });
        Expect.Relative(-0.1 * Math.Pow(Math.PI, 6), Deepest(model, "A1+").Floor, Tolerance.Rounding);
    }

    [Fact]
    public void ANegativeFactorOfEveryPairTurnsAllThreeVectorsApart()
    {
        // V is then 2α₃ Σ r_k² Σ |c_i × c_j|², over three vectors and three pairs.
        Su2Model model = new(2, GaugeModels.Free.Coefficients with { Alpha3 = -0.005 });
        Expect.Relative(-0.09 * Math.Pow(Math.PI, 6), Deepest(model, "A1+").Floor, Tolerance.Rounding);
    }

    [Fact]
    public void ADeterminantThatCostsMoreTurnsOnlyOneVectorAway()
    {
        // Two of the three pairs are then at right angles, in one plane.
        Su2Model model = new(2, GaugeModels.Free.Coefficients with { Alpha3 = -0.005, Alpha5 = 0.1 });
        Expect.Relative(-0.06 * Math.Pow(Math.PI, 6), Deepest(model, "A1+").Floor, Tolerance.Rounding);
    }

    [Fact]
    public void ParallelVectorsAtTheWallHaveTheZeroPointEnergyOfTwoOscillators()
    {
        // Across the valley V is k π² Σ |y_i - y_j|², with k = ½ + 2π²α₄ and M = 1. So ω² = 6kπ², in two planes.
        const double Square = Math.PI * Math.PI;
        Su2Model model = new(2, GaugeModels.Free.Coefficients with { Alpha2 = 0.75, Alpha4 = 0.01, Gamma1 = -3 });
        double frequency = Math.Sqrt(6 * (0.5 + 0.02 * Square) * Square);
        Well well = Deepest(model, "A1+");

        // The two equal frequencies are split by the root of a rounding error.
        Expect.Relative(-9 * Square + 2 * frequency, well.Floor, 1e-7);
        Assert.InRange(Deepest(model, "A1-").Momentum, 1.1 * well.Momentum, 2 * well.Momentum);
    }

    [Fact]
    public void WithOneVectorAtTheCentreTheTwoOscillatorsDiffer()
    {
        // γ₆ keeps the third vector at 0. Across the valley V is then π² (k |y₁ - y₂|² + 2k′ y₃²), where α₄ adds
        // twice as much to k as to k′.
        const double Square = Math.PI * Math.PI;
        Su2Coefficients free = GaugeModels.Free.Coefficients;
        var coefficients = free with { Alpha2 = 0.75, Alpha4 = 0.02, Gamma1 = -4, Gamma6 = 0.1 };
        static double Frequency(double k) => Math.Sqrt(4 * k * Square);
        double zeroPoint = Frequency(0.5 + 0.04 * Square) + Frequency(0.5 + 0.02 * Square);
        Expect.Relative(-8 * Square + zeroPoint, Deepest(new(2, coefficients), "A1+").Floor, 1e-7);
    }

    [Fact]
    public void AnAttractiveWallIsAWellForTheVectorsWithoutFlux()
    {
        // Each is bound by b²/2M, and e1 has flux in one of the three. Without α₁, M is 1/g².
        Su2Model light = new(2, GaugeModels.Free.Coefficients with { Alpha1 = 0 });
        Assert.Equal(-16, Deepest(GaugeModels.Free, "e1", b: 4).Floor);
        Assert.Equal(-64, Deepest(light, "e1", b: 4).Floor);
    }

    [Fact]
    public void ALongSliceLowersTheZeroPointEnergyAsForAnOscillatorOnALattice()
    {
        const double Step = 0.2;
        Su2Model model = new(2, GaugeModels.Free.Coefficients with { Alpha1 = 1, Alpha2 = 0.75, Gamma1 = -3 });
        double slice = Step * model.Mass;
        double quantum = Math.Acosh(1 + slice * slice * (3 * Math.PI * Math.PI / model.Mass) / 2) / slice;
        Expect.Relative(-9 * Math.PI * Math.PI + 2 * quantum, Deepest(model, "A1+", step: Step).Floor, 1e-7);
    }

    [Fact]
    public void TheAngularMomentumOfAWellIsThatOfItsOscillatorsTimesOneFactor()
    {
        // A state exp(-Mω y²/2) in two directions has the mean p² = Mω, and a vector at the wall l = πp. Of Σ l², the
        // faster oscillator gives 2π²Mω with three vectors there, and π²Mω with two.
        static double Factor(double alpha1, double gamma6, double lever, double stiffness)
        {
            var coefficients = GaugeModels.Free.Coefficients with { Alpha2 = 0.75, Gamma1 = -9, Gamma6 = gamma6 };
            Su2Model model = new(2, coefficients with { Alpha1 = alpha1 });
            double frequency = Math.PI * Math.Sqrt(stiffness / model.Mass);
            return Deepest(model, "A1+").Momentum / Math.Sqrt(lever * Math.PI * Math.PI * model.Mass * frequency);
        }

        double factor = Factor(alpha1: 0.75, gamma6: 0, lever: 2, stiffness: 3);
        Assert.InRange(factor, 1.5, 4);
        Expect.Relative(factor, Factor(alpha1: 0.15, gamma6: 0, lever: 2, stiffness: 3), 1e-7);
        Expect.Relative(factor, Factor(alpha1: 0.15, gamma6: 0.1, lever: 1, stiffness: 2), 1e-7);
    }

    [Fact]
    public void AWellOfVectorsAtRightAnglesNarrowsLikeAnOscillator()
    {
        // The mean l² goes like Mω, and so like the root of the mass times the depth.
        static double Momentum(double alpha1, double alpha5) =>
            Deepest(new(2, GaugeModels.Free.Coefficients with { Alpha1 = alpha1, Alpha5 = alpha5 }), "A1+").Momentum;
        Expect.Relative(2, Momentum(alpha1: 0.75, alpha5: -0.08) / Momentum(alpha1: 0, alpha5: -0.02), 1e-12);
    }

    [Fact]
    public void FartherInAWellOfVectorsAtRightAnglesIsShallowerAndHasLessLeverage()
    {
        // The depth α₅ r⁶ and the moment Mr² make l go like r². The radius 2 is found to within the survey's grid.
        static double Momentum(double gamma2)
        {
            var coefficients = GaugeModels.Free.Coefficients with { Alpha5 = -0.001, Gamma1 = -8, Gamma2 = gamma2 };
            return Deepest(new(2, coefficients), "A1+").Momentum;
        }

        Expect.Relative(Math.Pow(2 / Math.PI, 2), Momentum(gamma2: 1) / Momentum(gamma2: 0), 0.1);
    }

    [Fact]
    public void AWellAboveTheCentreIsFoundBehindItsBarrier()
    {
        // For each vector V rises to 16 at r = 2.7, and falls to 14 at the wall.
        var coefficients = GaugeModels.Free.Coefficients with { Gamma1 = 4.4, Gamma2 = -0.3 };
        var wells = new Valleys(new(2, coefficients), step: 0, b: 0, QuantumNumbers.Vacuum).Wells();
        double ofOne = 4.4 * Math.Pow(Math.PI, 2) - 0.3 * Math.Pow(Math.PI, 4);
        Expect.AllClose([0, 1, 1, 1, 2, 2, 2, 3], wells.Select(well => well.Floor / ofOne).Order(), Tolerance.LongSum);
    }

    [Fact]
    public void AWellNeedsTheRadialFunctionsOfItsNarrowestVector()
    {
        // Each vector has a well at the centre and one at the wall, which lies higher.
        var coefficients = GaugeModels.Free.Coefficients with { Gamma1 = 10, Gamma2 = -1 };
        var wells = new Valleys(new(2, coefficients), step: 0, b: 0, QuantumNumbers.Vacuum).Wells();
        Well[] rising = [.. wells.OrderBy(well => well.Floor)];
        var (centre, wall) = (rising[0], rising[^1]);
        Assert.NotEqual(centre.Edge, wall.Edge);
        Assert.All(rising[1..^1], mixed => Assert.Equal(Math.Max(centre.Edge, wall.Edge), mixed.Edge));
        Assert.Equal(0, centre.Momentum);
    }

    [Fact]
    public void AHeavierParticleIsNarrowerAndNeedsMoreRadialFunctions()
    {
        // An oscillator's width goes like the inverse fourth root of the mass. Both counts are rounded up.
        var coefficients = GaugeModels.Free.Coefficients with { Gamma1 = -8, Gamma2 = 1 };
        int Edge(double alpha1) => Deepest(new(2, coefficients with { Alpha1 = alpha1 }), "A1+").Edge;
        Expect.Close(Math.Sqrt(2) * Edge(alpha1: 0), Edge(alpha1: 0.75), tolerance: 1 + Math.Sqrt(2));
    }

    // V is Σ (r_i² - 4)², less a constant, and each vector swings about r = 2 with ω = √32. Or V falls to the wall,
    // where Airy's levels lie 22 apart.
    [Theory]
    [InlineData(-8, 1, 5.7)]
    [InlineData(-9, 0, 22)]
    public void TheRadialFunctionsOfAWellResolveItAndHalfAsManyDoNot(double gamma1, double gamma2, double quantum)
    {
        Su2Model model = new(2, GaugeModels.Free.Coefficients with { Gamma1 = gamma1, Gamma2 = gamma2 });
        int needed = Deepest(model, "A1+").Edge;
        double Level(int edge) =>
            new NestedBases(model, FreeMotion.Exact(0), 0, QuantumNumbers.Vacuum).Levels(1, 1e-4, edge, 0).First()[0];
        double QuantaOff(int edge) => Math.Abs(Level(edge) - Level(20)) / quantum;
        Assert.InRange(0.1, QuantaOff(needed), QuantaOff(needed / 2));
    }

    [Theory]
    [InlineData(0.7, false)]
    [InlineData(0.9, true)]
    public void AShallowDipIsNoWell(double radius, bool isAWell)
    {
        // The dip lies 3 radius⁴ below the centre, and M is 1.
        var coefficients = GaugeModels.Free.Coefficients with { Gamma1 = -2 * radius * radius, Gamma2 = 1 };
        var wells = new Valleys(new(2, coefficients), step: 0, b: 0, QuantumNumbers.Vacuum).Wells();
        Assert.Equal(isAWell ? 2 : 0, wells.Count);
    }

    [Fact]
    public void OfTheWellsThatAreUnseenTheDeepestOfAnySectorIsNamed()
    {
        // The wall binds each of three vectors by b²/2, and only the one without flux in e2.
        Problem problem = new(GaugeModels.Free, TermSpec.ImprovedWith(8), 0);
        SolverGoal goal = RoughVacuum with { States = ["e2"] };
        var spectrum = Spectrum.Solve(problem, goal, new() { MemoryBudget = 3_000_000 });
        Assert.Contains("down to about -96 ", spectrum.Warnings[^1]);
    }

    private static Well Deepest(Su2Model model, string state, double b = 0, double step = 0)
    {
        QuantumNumbers sector = QuantumNumbers.All.Single(numbers => numbers.State == state);
        return new Valleys(model, step, b, sector).Wells().MinBy(well => well.Floor);
    }
}
