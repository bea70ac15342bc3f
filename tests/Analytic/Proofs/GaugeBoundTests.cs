using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Proofs.Gauge;
using PatchMonteCarlo.Spectra.Proposals;
using PatchMonteCarlo.Spectra.Su2;
using Proposal = System.Collections.Generic.Dictionary<PatchMonteCarlo.Proofs.Gauge.Term, double>;

namespace PatchMonteCarlo.Tests.Analytic;

/// <summary>
/// The count and Kato's bound for free vectors of unit mass, where each inequality can be made an equality. So a bound
/// that is too narrow misses a known number.
/// </summary>
public class GaugeBoundTests
{
    // The proposals drop amplitudes below 1e-6, and their Laplacians are a thousand times as large.
    private const double Rough = 1e-4;

    private static readonly GaugeHamiltonian Free = new(g: 1, name => name == "alpha2" ? -1 : 0);
    private static readonly GaugeLevels Vacuum = GaugeLevels.All[0];

    // With l = 0 a vector has the levels (n + ½)²/2. Next after these come two vectors with l = 2.
    private static readonly double Third = 0.125 + 2 * BallMode.Of(2, Wall.Robin(0)).First().Energy;

    [Theory]
    [InlineData(1)]
    [InlineData(0.8)]
    public void BeyondTheGroundStateTheGapIsThatToTheNextLevel(double size)
    {
        Ceiling ceiling = new(Rho: 1, Lambda: 11.0 / 8, [Mix((size, 0, 0, 0))]);
        Expect.Close(3.0 / 8, GaugeCount.Bound(Free, Vacuum.Sector, ceiling).Delta, Rough);
    }

    [Fact]
    public void TheFloorOfThePotentialLowersTheGap()
    {
        GaugeHamiltonian well = new(g: 1, name => name == "gamma1" ? -0.01 : 0);
        Ceiling ceiling = new(Rho: 1, Lambda: 11.0 / 8, [Mix((1, 0, 0, 0))]);
        Expect.Close(3.0 / 8 - 0.03 * Math.PI * Math.PI, GaugeCount.Bound(well, Vacuum.Sector, ceiling).Delta, Rough);
    }

    // The least is that of three vectors at the wall and at right angles. There each S_ij is π⁴, and det² is π⁶.
    [Theory]
    [InlineData("alpha3", 18, 0)]
    [InlineData("alpha4", 6, 0)]
    [InlineData("alpha5", 1, 0)]
    [InlineData("alpha3", 18, 0.1)]
    public void TheFloorLiesJustBelowAPotentialThatTurnsTheVectorsApart(string negative, int times, double magnetic)
    {
        GaugeHamiltonian h = new(g: 1, name => name == negative ? -0.005 : name == "alpha2" ? 2 * magnetic - 1 : 0);
        double least = 3 * magnetic * Math.Pow(Math.PI, 4) - 0.005 * times * Math.Pow(Math.PI, 6);

        // The last cell ends at the wall, where all of V is largest in size. So only rounding is lost.
        Assert.InRange(h.LeastPotential(), least * (1 + Tolerance.Rounding), least * (1 - 1e-15));
    }

    [Fact]
    public void AnEigenfunctionThatIsTooLongNeedsNoCorrection()
    {
        Ceiling ceiling = new(Rho: 1, Lambda: 11.0 / 8, [Mix((1.1, 0, 0, 0))]);
        Expect.Close(1.21 * (3.0 / 8 - 1), GaugeCount.Bound(Free, Vacuum.Sector, ceiling).S[0][0].Centre, Rough);
    }

    [Fact]
    public void ForTwoLevelsSIsTheSchurComplement()
    {
        // In the basis (0.96, 0.28) and (-0.28, 0.96), with the levels 3/8 and 11/8 less 1.
        const double Inside = 0.96 * 0.96 * -5 / 8 + 0.28 * 0.28 * 3 / 8;
        const double Outside = -0.25 - Inside;
        const double Between = 0.96 * 0.28;
        Ceiling ceiling = new(Rho: 1, Lambda: 11.0 / 8, [Mix((0.96, 0, 0, 0), (0.28, 1, 0, 0))]);
        var (delta, s) = GaugeCount.Bound(Free, Vacuum.Sector, ceiling);
        Expect.AllClose([Outside, Inside - Between * Between / Outside], [delta, s[0][0].Centre], Rough);
    }

    [Fact]
    public void FunctionsThatOverlapWidenTheBoundOnTheirTrace()
    {
        // G has 0.28 off its diagonal. The two lowest levels and the next sum to 25/8.
        Ceiling ceiling = new(Rho: 0.2, Lambda: 11.0 / 8, [Mix((1, 0, 0, 0)), Mix((0.28, 0, 0, 0), (0.96, 1, 0, 0))]);
        double trace = 3.0 / 8 + 0.28 * 0.28 * 3 / 8 + 0.96 * 0.96 * 11 / 8;
        var (delta, s) = GaugeCount.Bound(Free, Vacuum.Sector, ceiling);
        Expect.Close(25.0 / 8 - trace / 0.72 - 0.2, delta, Rough);

        var (low, high) = (3.0 / 8 - 0.2, 11.0 / 8 - 0.2);
        double[] b = [low, 0.28 * low, 0.28 * 0.28 * low + 0.96 * 0.96 * high];
        Expect.Close(b[1] - (0.28 * low * low - (b[0] + b[2]) * b[1] / 1.28) / delta, s[1][0].Centre, Rough);
    }

    [Fact]
    public void KatosBoundReachesTheLevelIfAllTheErrorLiesAtTheGapsEnd()
    {
        // The vacuum has a part of A1+, which has a part of the vacuum. E+ has one of a level at the ceiling.
        Proposal doublet = Mix((1, 1, 0, 0));
        foreach (var (term, amplitude) in State(new(new(2, 0), new(0, 0), new(2, 0))))
        {
            doublet[term] = 0.1 * amplitude;
        }

        Proposal[] trials = [Mix((1, 0, 0, 0), (0.01, 1, 0, 0)), Mix((1, 1, 0, 0), (0.001, 0, 0, 0)), doublet];
        Interval[] levels = Vacuum.Enclose(Free, trials, Below(Third - 1e-3));
        Assert.InRange(3.0 / 8 - levels[0].Low, 0, 0.01 * levels[0].Radius);
        Assert.InRange(11.0 / 8, levels[1].Low, levels[1].High);
        Assert.InRange(11.0 / 8 - levels[2].Low, 0, 0.01 * levels[2].Radius);
    }

    [Fact]
    public void ALowerLevelThatIsKnownOnlyRoughlyLimitsTheGap()
    {
        // The vacuum's trial has θ = 3/8 + 0.36 and r = 0.48, and so reaches to 0.16 below A1+.
        Proposal[] trials = [Mix((0.8, 0, 0, 0), (0.6 * Math.Sqrt(3), 1, 0, 0)), Mix((1, 1, 0, 0), (0.01, 0, 0, 0))];
        Interval[] levels = Vacuum.Enclose(Free, [.. trials, Mix((1, 1, 0, 0))], Below(Third - 1e-3));
        Expect.Relative(3e-4 / 0.16, levels[1].Radius, 1e-2);
        Expect.Relative(0.48 * 0.48 / (0.64 - Math.Sqrt(3e-4)), levels[0].Radius, 1e-2);
    }

    [Theory]
    [InlineData("an omitted level", "a further level")]
    [InlineData("a ceiling above the next level", "a further level")]
    [InlineData("a ceiling below a level", "below the ceiling")]
    [InlineData("a ceiling within a level's reach", "below the ceiling")]
    [InlineData("a missing basis function", "leave out a low kinetic level")]
    [InlineData("a basis function twice", "far from orthonormal")]
    [InlineData("a wrong symmetry", "no part with its level's symmetry")]
    [InlineData("the levels in the wrong order", "not told apart")]
    [InlineData("one level twice", "not told apart")]
    [InlineData("an odd l", "another sector")]
    [InlineData("no triangle", "another sector")]
    [InlineData("a negative index", "another sector")]
    [InlineData("too large an index", "another sector")]
    [InlineData("an endless list", "too many kinetic levels")]
    public void APoorProposalStopsTheProof(string fault, string reason)
    {
        Proposal[] good = [Mix((1, 0, 0, 0)), Mix((1, 1, 0, 0)), Mix((1, 1, 0, 0))];
        Ceiling ceiling = Below(1.5);
        Proposal[] WithFirst(int l, int n) => [new() { [new(new(l, n), new(0, 0), new(l % 2, 0))] = 1 }, .. good[1..]];
        (GaugeLevels Levels, Proposal[] Trials, Ceiling Ceiling) poor = fault switch
        {
            "an omitted level" => (new(Vacuum.Sector, Vacuum.Levels[0], Vacuum.Levels[2]), good[..2], ceiling),
            "a ceiling above the next level" => (Vacuum, good, Below(Third + 1e-3)),
            "a ceiling below a level" => (Vacuum, good, Below(1.3)),
            "a ceiling within a level's reach" => (Vacuum, [.. good[..2], Mix((1, 1, 0, 0), (0.1, 2, 0, 0))], ceiling),
            "a missing basis function" => (Vacuum, good, ceiling with { Functions = ceiling.Functions.SkipLast(1) }),
            "a basis function twice" => (Vacuum, good, ceiling with { Functions = [.. ceiling.Functions, good[0]] }),
            "a wrong symmetry" => (Vacuum, [good[0], good[1], good[0]], ceiling),
            "the levels in the wrong order" => (Vacuum, [good[1], good[0], good[2]], ceiling),
            "one level twice" => (Vacuum, [good[0], good[0], good[2]], ceiling),
            "an odd l" => (Vacuum, WithFirst(l: 1, n: 0), ceiling),
            "no triangle" => (Vacuum, WithFirst(l: 2, n: 0), ceiling),
            "a negative index" => (Vacuum, WithFirst(l: 0, n: -1), ceiling),
            "too large an index" => (Vacuum, [new() { [new(new(202, 0), new(202, 0), new(0, 0))] = 1 }], ceiling),
            _ => (Vacuum, good, ceiling with { Lambda = 1e6 }),
        };
        Proved.Nothing(reason, () => poor.Levels.Enclose(Free, poor.Trials, poor.Ceiling));
    }

    [Fact]
    public void ANegativeMassStopsTheCount() => Proved.Nothing("mass", () => Vacuum.Sector.Shortfall(-5, mass: -1));

    [Fact]
    public void APivotThatMayVanishStopsTheCount() =>
        Proved.Nothing("pivot", () => GaugeCount.NegativeEigenvalues([[new(-1e-3, 2e-3)]]));

    private static Proposal State(Term level) => ProofProposals.Function(QuantumNumbers.Vacuum, level);

    private static Ceiling Below(double rho)
    {
        const double Lambda = 3;
        Term[] levels = ProofProposals.KineticLevels(QuantumNumbers.Vacuum, GaugeModels.Free, Lambda);
        return new(rho, Lambda, [.. levels.Select(State)]);
    }

    // A sum of free states with l = 0, each with its amplitude and the number of each vector's level.
    private static Proposal Mix(params (double Amplitude, int A, int B, int C)[] parts)
    {
        Proposal sum = [];
        foreach (var (amplitude, a, b, c) in parts)
        {
            foreach (var (term, own) in State(new(new(0, a), new(0, b), new(0, c))))
            {
                sum[term] = sum.GetValueOrDefault(term) + amplitude * own;
            }
        }

        return sum;
    }
}
