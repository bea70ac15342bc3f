using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Spectra.Su2;
using static PatchMonteCarlo.Tests.Shared.GaugeModels;

namespace PatchMonteCarlo.Tests.Library;

/// <summary>What a basis holds and costs, and where a budget ends its growth.</summary>
public class NestedBasesTests
{
    private const double Ratio = 1.5;
    private const string WithNegativeEigenvalues = "(pi-r1)^3 + (pi-r2)^3 - 2*eps*(2*pi-r1-r2)";

    [Fact]
    public void ABudgetCapsMemoryAlwaysAndWorkOnlyAtBestEffort()
    {
        BasisCost cheap = new(Size: 1000, Levels: 2, Vectors: 4, ProductsByV: 1);
        BasisCost slow = cheap with { ProductsByV = 1_000_000 };
        bool Allows(BasisCost cost, long shared, long most, bool isBestEffort) =>
            new BasisBudget(shared, most) { IsBestEffort = isBestEffort }.Allows(cost);
        long bytes = cheap.Bytes;
        Assert.True(Allows(cheap, bytes, bytes, isBestEffort: true));
        Assert.False(Allows(cheap, bytes, bytes - 1, isBestEffort: false));
        Assert.Equal((true, false), (Allows(cheap, bytes - 1, bytes, false), Allows(cheap, bytes - 1, bytes, true)));
        Assert.Equal((true, false), (Allows(slow, bytes, bytes, false), Allows(slow, bytes, bytes, true)));

        // More levels may take longer, and more vectors do.
        Assert.True(Allows(slow with { Levels = 1000 }, bytes, bytes, isBestEffort: true));
        Assert.Equal(2 * slow.Work, (slow with { Vectors = 8 }).Work);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(4, 0)]
    [InlineData(1, 0.5)]
    public void TheBudgetedMemoryCoversWhatABasisAllocatesWithoutDwarfingIt(int vectors, double step)
    {
        SingletBasis basis = new(QuantumNumbers.All[0], FreeMotion.Exact(0), edge: 10, maxMomentum: 12);
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            var h = SingletOperator.For(new Su2Model(2), basis, step, accuracy: 1e9);
            double[][] start = [.. Enumerable.Range(0, vectors).Select(_ => new double[basis.Size])];
            Array.ForEach([.. start.Index()], one => one.Item[one.Index] = 1);
            Numerics.Lobpcg.Lowest(h, start, wanted: 1);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The first search also fills the tables that all share.
        long allocated = Math.Min(Allocated(), Allocated());
        Assert.InRange(new BasisCost(basis.Size, 1, vectors, 1).Bytes, allocated, 2 * allocated);
    }

    [Fact]
    public void ABasisCanBeAffordedJustIfItIsSolved()
    {
        int size = new SingletBasis(QuantumNumbers.Vacuum, FreeMotion.Exact(0), 5, Ratio * 5).Size;
        for (int vectors = 1; vectors < 6; vectors++)
        {
            long bytes = new BasisCost(size, Levels: 1, vectors, ProductsByV: 1).Bytes;
            NestedBases bases = new(Free, FreeMotion.Exact(0), 0, QuantumNumbers.Vacuum) { Budget = new(bytes, bytes) };
            var first = bases.Solutions(count: 1, accuracy: 1e-3, firstEdge: 5, Ratio).FirstOrDefault();
            Assert.Equal(first?.Vectors.Length <= vectors, bases.CanAfford(count: 1, edge: 5, Ratio));
            Assert.Equal(first is not null, bases.CanAfford(count: 1, edge: 5, Ratio));
        }

        NestedBases rich = Bases(Free, QuantumNumbers.Vacuum);
        Assert.True(rich.CanAfford(count: 1, RadialPolynomials.MaxSize, ratio: 0.1));
        Assert.False(rich.CanAfford(count: 1, RadialPolynomials.MaxSize + 1, ratio: 0.1));
        Assert.Single(rich.Levels(count: 1, accuracy: 1, RadialPolynomials.MaxSize, ratio: 0));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 3)]
    public void ASpareVectorIsKeptOnlyBesideACloseLevel(int count, int kept)
    {
        // At a wall that is nearly Dirichlet's, it costs the same to excite a vector with flux or one without.
        var motion = FreeMotion.Exact(b: -1000);
        NestedBases bases = new(Free, motion, 0, QuantumNumbers.All[0]);
        var third = bases.Solutions(count, 1e-8, NestedBases.FirstEdge, Ratio).ElementAt(2);
        Assert.Equal(kept, third.Vectors.Length);
    }

    [Fact]
    public void OnlyALongSliceInANarrowValleyGetsMoreAngularMomenta()
    {
        static double RatioAt(Su2Model model, double step) => Bases(model, QuantumNumbers.Vacuum, step).UsualRatio;
        double usual = RatioAt(new(0.8), step: 0);
        Assert.True(RatioAt(new(0.8), step: 0.6) > usual);
        Assert.All([RatioAt(Free, step: 2), RatioAt(new(0.5), step: 0.05)], ratio => Assert.Equal(usual, ratio));

        // A slice lasts aM, which at a weak coupling is long even at a small step.
        Assert.True(RatioAt(new(0.5), step: 0.2) > usual);
    }

    [Theory]
    [InlineData("0", true, true)]
    [InlineData("eps", false, true)]
    [InlineData(WithNegativeEigenvalues, false, false)]
    public void AFluxVanishesAtTheWallOnlyIfTheDetourDoes(string added, bool hasNode, bool isPositive)
    {
        var motion = FreeMotion.Of(Detours.MirrorPlus(added).Create(0.5));
        double atWall = motion.Polynomials(parity: 0, Sector.Antisymmetric, size: 4).At(Math.PI).Values[0];
        Assert.Equal(hasNode, atWall == 0);
        Assert.True(motion.HasLayer);
        Assert.Equal(isPositive, new SingletBasis(QuantumNumbers.All[0], motion, 4, 4).IsPositive);
    }

    [Fact]
    public void OneNegativeEigenvalueOfOneVectorLeavesTheTransferMatrixWithoutARoot()
    {
        static (SymmetricEigen, double[]) Signed(RadialPolynomials basis, int l, Sector sector) =>
            (SymmetricEigen.Of(basis.Kinetic(l, b: 0)), [1, (l, sector) == (2, Sector.Antisymmetric) ? -1 : 1]);
        FreeMotion motion = new(Signed, hasNodeAtTheWall: true);
        Assert.False(new SingletBasis(QuantumNumbers.All[0], motion, edge: 2, maxMomentum: 4).IsPositive);
        Assert.True(new SingletBasis(QuantumNumbers.Vacuum, motion, edge: 2, maxMomentum: 4).IsPositive);
    }

    [Theory]
    [InlineData("0", 0.5)]
    [InlineData(WithNegativeEigenvalues, 0.05)]
    public void EigenvaluesThatAreTooSmallToMatterDoNotCountAsNegative(string added, double step)
    {
        // The first term has only those of rounding. The second's own shift a level by less than 1e-7 at this step.
        FreeLevels levels = FreeMotion.Of(Detours.MirrorPlus(added).Create(step)).Levels(0, Sector.Antisymmetric, 20);
        Assert.All(levels.Signs, sign => Assert.Equal(1, sign));
        Assert.All(levels.Energies, energy => Assert.True(double.IsFinite(energy)));
    }

    [Fact]
    public void TheSeriesOfALongSliceIsAsLongAsItsWidestRangeNeeds()
    {
        // For a large z the terms fall like exp(-k²/2z). To fall by ten to fourteen decades, they need so many.
        const double Time = 5;
        GridPotential potential = new(new(2), new(QuantumNumbers.Vacuum, FreeMotion.Exact(0), edge: 8, maxMomentum: 4));
        double z = Time * potential.Batches.Max(batch => batch.Range) / 2;
        double Needed(int decades) => Math.Sqrt(2 * z * decades * Math.Log(10));
        Assert.InRange(new PotentialDecay(potential, Time).Terms, Needed(10), Needed(14));
    }

    [Fact]
    public void AStepCostsMoreProductsTheLongerItIsAndTwiceThoseOfItsHalvesIfItIsSplit()
    {
        static int Products(TermSpec term, double step) =>
            SingletOperator
                .For(new(2), new(QuantumNumbers.All[0], FreeMotion.Of(term.Create(0.5)), 4, 4), step, 1)
                .ProductsByV;
        TermSpec negative = Detours.MirrorPlus(WithNegativeEigenvalues);
        Assert.InRange(Products(TermSpec.Mirror, 0.25), Products(TermSpec.Mirror, 0) + 1, Products(TermSpec.Mirror, 1));

        // The two bases have other grids, so the series may differ by a term or two.
        Expect.Close(2 * Products(TermSpec.Mirror, 0.25), Products(negative, 0.5), tolerance: 4);
    }

    [Fact]
    public void TheNextSearchIsAsFineAsTheLevelThatFellLeastNeeds()
    {
        var solutions = Bases(new(2), QuantumNumbers.Vacuum).Solutions(3, 1e-9, NestedBases.FirstEdge, Ratio);
        var (before, now) = (solutions.ElementAt(0), solutions.ElementAt(1));
        Assert.All([0, 1, 2], k => Assert.InRange(now.Fall, double.Epsilon, before.Energies[k] - now.Energies[k]));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void AtAShortStepTheSearchIsSteeredAsInTheContinuum(double signOfTheHighest)
    {
        // The transfer matrix is then 1 - aMH. A negative eigenvalue makes it split the potential.
        const double Step = 1e-5;
        (SymmetricEigen, double[]) Signed(RadialPolynomials basis, int l, Sector _) =>
            (SymmetricEigen.Of(basis.Kinetic(l, b: 0)), [1, 1, signOfTheHighest]);
        Su2Model model = new(2);
        SingletBasis basis = new(QuantumNumbers.All[0], new(Signed, hasNodeAtTheWall: true), edge: 3, maxMomentum: 3);
        double[] Direction(double step)
        {
            var direction = new double[basis.Size];
            SingletOperator.For(model, basis, step, 1).Precondition([.. direction.Select(_ => 1.0)], direction);
            return direction;
        }

        Expect.AllClose(Direction(0), Direction(Step).Select(entry => entry * Step * model.Mass), Step);
    }

    [Fact]
    public void APotentialWhoseDecayHasNoSeriesOfAnyUseIsAFault()
    {
        SingletBasis basis = new(QuantumNumbers.Vacuum, FreeMotion.Exact(0), edge: 2, maxMomentum: 2);
        var fault = Assert.Throws<ComputationException>(() => SingletOperator.For(new(2), basis, step: 1e6, 1));
        Assert.StartsWith("The series for exp(-aMV) hit its cap", fault.Message);
    }

    private static NestedBases Bases(Su2Model model, QuantumNumbers sector, double step = 0) =>
        new(model, FreeMotion.Exact(0), step, sector);
}
