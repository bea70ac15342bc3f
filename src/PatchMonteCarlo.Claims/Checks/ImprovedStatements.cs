using MathNet.Numerics;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Spectra;
using static System.Math;
using static PatchMonteCarlo.Claims.Judging.ClaimId;

namespace PatchMonteCarlo.Claims.Checks;

/// <summary>Equations 34 to 37 and Figures 3 to 5: the improved term and its table.</summary>
internal static class ImprovedStatements
{
    // The paper's smallest step, the hardest for its sum.
    private const double Smallest = 0.15;

    // The paper's "about 1e-8", to within a factor of two.
    private const double SplineBound = 2e-8;

    // Where the paper cuts its sum off, in l and in j.
    private const int LastWave = 100;
    private const int LastMode = 40;

    private static readonly double[] Steps = [Smallest, 0.3, 0.6];
    private static readonly Wall[] Walls = [Wall.Robin(0), Wall.Dirichlet];

    public static void AddTo(Checklist list)
    {
        Kernel(list);
        Table(list);
    }

    private static void Kernel(Checklist list)
    {
        const string Page = "improved-kernel";
        Lazy<ImprovedKinetic> term = new(() => new(Smallest));
        list.Misprinted(Formula(34, "normalisation"), Page, "j_l j_l P_l", reading => IsGaussian(term.Value, reading));
        list.Statement(
            Formula(35, "free-inside"),
            Page,
            "the wall adds about exp(-(π - r)²/2ε)",
            () => Compare.AtMost(LargestShareOfWall(term.Value), Sqrt(10))
        );

        // Fewer than a million omitted modes matter at all, and none has a coefficient above 1000.
        const double OmittedModes = 1e9;
        list.Statement(
            Text("truncation"),
            Page,
            "l ≤ 100 and j ≤ 40 suffice at ε = 0.15",
            () => Compare.AtMost(OmittedModes * Exp(-Smallest * Walls.Min(LowestOmittedEnergy)), SplineBound)
        );
        list.Statement(
            Text("no-step-dependence"),
            Page,
            "the Hamiltonian's levels at any ε",
            () => Compare.AtMost(Steps.Max(LargestShiftOfLevels), 1e-11)
        );
    }

    // This deep inside, the wall's share of the weight is exp(-86), and the sum's rounding 1e-14.
    private static Comparison IsGaussian(ImprovedKinetic term, Reading reading)
    {
        const double R1 = 0.5;
        const double R2 = 0.7;
        const double Cosine = 0.8;
        double weight =
            reading == Reading.Printed ? PrintedSum(term, R1, R2, Cosine) : term.Weight(R1, R2, Cosine, false);
        return Compare.AtMost(Abs(weight - term.FreeWeight(R1, R2, Cosine)), 1e-13);
    }

    // Equation (34) as printed, within a patch. Near the centre the waves beyond l = 30 have no weight.
    private static double PrintedSum(ImprovedKinetic term, double r1, double r2, double cos)
    {
        const int Waves = 30;
        double sum = 0;
        for (int l = 0; l < Waves; l++)
        {
            foreach (BallMode mode in Walls.SelectMany(wall => BallMode.Of(l, wall).Take(LastMode + 1)))
            {
                double alpha = Sqrt(mode.AlphaSquared);
                double radial = SphericalBessel.J(l, alpha * r1) * SphericalBessel.J(l, alpha * r2);
                sum += radial * Legendre.P(l, cos) * Exp(-term.Step * mode.Energy);
            }
        }

        return term.Normalisation * sum;
    }

    // What the wall adds to the Gaussian of (35), over the paper's estimate of it.
    private static double LargestShareOfWall(ImprovedKinetic term)
    {
        double largest = 0;
        foreach (double r1 in Quadrature.EvenlySpaced(1, PI, 6))
        {
            foreach (double r2 in Quadrature.EvenlySpaced(r1, PI, 2))
            {
                double inside = Abs(term.Weight(r1, r2, 1, crossing: false) - term.FreeWeight(r1, r2, 1));
                double across = term.Weight(r1, r2, 1, crossing: true);
                double estimate = Exp(-Pow(PI - r1, 2) / (2 * term.Step));
                largest = Max(largest, (inside + across) / estimate);
            }
        }

        return largest;
    }

    private static double LowestOmittedEnergy(Wall wall) =>
        Min(BallMode.Of(LastWave + 1, wall).First().Energy, BallMode.Of(0, wall).ElementAt(LastMode + 1).Energy);

    private static double LargestShiftOfLevels(double step)
    {
        const int Levels = 3;
        ImprovedKinetic term = new(step);
        double largest = 0;
        foreach (Sector sector in Enum.GetValues<Sector>())
        {
            var ofTerm = ToySpectrum.TransferMatrix(term, l: 0, sector, Levels);
            var ofHamiltonian = ToySpectrum.Hamiltonian(b: 0, l: 0, sector, Levels);
            for (int k = 0; k < Levels; k++)
            {
                largest = Max(largest, Abs(ofTerm[k].Value - ofHamiltonian[k].Value));
            }
        }

        return largest;
    }

    private static void Table(Checklist list)
    {
        const string Page = "spline-table";
        list.Statement(
            Formula(36, "knots"),
            Page,
            "knots at equal steps of F(r)",
            () => Compare.AtMost(Steps.Max(UnevennessOfF), 1e-12)
        );

        static double DepthOfMiddleKnot(double step) => PI - SplineGrid.For(step).Radius.Knots[25];
        list.Statement(
            Figure(3, "knots"),
            Page,
            "knots crowd to the wall as ε falls",
            () => Compare.AtMost(DepthOfMiddleKnot(Smallest), DepthOfMiddleKnot(0.6))
        );

        static int Numbers() => ((TabulatedKinetic)new ImprovedKinetic(0.6).Tabulate()).Size;
        list.NumberInText(Text("spline-size"), Page, () => new(Numbers() * sizeof(double) / 1e6, 0));

        double Largest(bool crossing) => Steps.Max(step => list.Splines[(step, crossing)].Largest);
        list.NumberInText(Text("spline-error"), Page, () => new(Max(Largest(false), Largest(true)), 1e-14));
        list.Statement(
            Figure(4, "same-patch"),
            Page,
            "errors of about 1e-8",
            () => Compare.AtMost(Largest(false), SplineBound)
        );
        list.Statement(
            Figure(5, "across"),
            Page,
            "errors of about 1e-8",
            () => Compare.AtMost(Largest(true), SplineBound)
        );
    }

    private static double UnevennessOfF(double step)
    {
        var grid = SplineGrid.For(step);
        double width = Sqrt(2 * step);
        double F(double r) => grid.Beta * r + SpecialFunctions.Erf(PI / width) - SpecialFunctions.Erf((PI - r) / width);
        double[] f = Array.ConvertAll(grid.Radius.Knots, F);
        return f.Select((value, i) => Abs(value - f[^1] * i / (f.Length - 1))).Max();
    }
}
