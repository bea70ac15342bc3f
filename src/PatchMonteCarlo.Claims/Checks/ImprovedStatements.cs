using PatchMonteCarlo.Claims.Comparing;
using PatchMonteCarlo.Claims.Formulas;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Spectra;
using static System.Math;
using static PatchMonteCarlo.Claims.Reference.ClaimId;

namespace PatchMonteCarlo.Claims.Checks;

/// <summary>Equations 34 and 35: the improved term.</summary>
internal static class ImprovedStatements
{
    /// <summary>The paper's smallest step, the hardest for its sum.</summary>
    public const double Smallest = 0.15;

    // Where the paper cuts its sum off, in l and in j.
    private const int LastWave = 100;
    private const int LastMode = 40;

    // The links at which (34) is evaluated have no weight in the waves beyond this one.
    private const int LastNeededWave = 40;

    private static readonly Wall[] Walls = [Wall.Robin(0), Wall.Dirichlet];

    public static IReadOnlyList<double> Steps { get; } = [Smallest, 0.3, 0.6];

    public static void AddTo(Checklist list)
    {
        ModeSum(list);
        FarFromTheWall(list);

        // Fewer than a million omitted modes matter at all, and none has a coefficient above 1000.
        const double OmittedModes = 1e9;
        list.Statement(Text("truncation"), () =>
            Compare.AtMost(OmittedModes * Exp(-Smallest * Walls.Min(LowestOmittedEnergy)), SplineTable.Bound)
        );
        list.Statement(Text("no-step-dependence"), () => Compare.AtMost(Steps.Max(LargestShiftOfLevels), 1e-11));
    }

    // At these steps the wall's share of this link's weight is below exp(-43).
    private static Setting Inside(Func<double, SymbolValues, double> action, SymbolValues? modes = null) =>
        new("$r_1 = 0.5$, $r_2 = 0.7$ and $c = 0.8$ within a patch, far from the wall", step => new(modes)
        {
            ["eps"] = step,
            ["r_1"] = 0.5,
            ["r_2"] = 0.7,
            ["c"] = 0.8,
            ["dk"] = 0,
            Computed = { ["L_kin"] = link => action(step, link) },
        })
        { Far = 0.3, Near = Smallest };

    private static double ActionOf(KineticTerm term, SymbolValues link) =>
        -Log(term.Weight(link["r_1"], link["r_2"], link["c"], crossing: link["dk"] == 1)) / term.Step;

    private static void ModeSum(Checklist list)
    {
        // Within a patch the naive term is the free Gaussian, which knows nothing of the modes.
        SymbolValues modes = Modes();
        Setting inside = Inside((step, link) => ActionOf(new NaiveKinetic(step), link), modes);
        Setting across = new("a crossing", step => new(modes)
        {
            ["eps"] = step,
            ["r_1"] = 2.9,
            ["r_2"] = 2.6,
            ["c"] = 0.97,
            ["dk"] = 1,
            Computed = { ["L_kin"] = link => ActionOf(list.Improved(step), link) },
        })
        { Far = 2, Near = 1 };
        Criterion[] criteria = [new Agrees(inside), new Agrees(across)];
        list.Formula(Formula(34, "normalisation"), criteria);
        list.Formula(Formula(34, "exponent"), criteria);
    }

    private static SymbolValues Modes()
    {
        Memo<(int Sector, int L), BallMode[]> waves = new(key =>
            [.. BallMode.Of(key.L, Walls[key.Sector]).Take(LastMode + 1)]
        );
        double Root(SymbolValues term, double l) => Sqrt(waves[((int)term["s"], (int)l)][(int)term["j"]].AlphaSquared);

        // Lommel's integral, with j_{l-1} from the recurrence.
        static double Norm(int l, double x)
        {
            double j = SphericalBessel.J(l, x);
            double above = SphericalBessel.J(l + 1, x);
            return Pow(PI, 3) / 2 * (j * j - ((2 * l + 1) * j / x - above) * above);
        }

        return new()
        {
            Ranges =
            {
                ["s"] = (0, 1),
                ["l"] = (0, LastNeededWave),
                ["j"] = (0, LastMode),
            },
            Computed =
            {
                ["alpha_slj"] = term => Root(term, term["l"]),
                ["alpha_sj"] = term => Root(term, l: 0),
                ["n_slj"] = term => Norm((int)term["l"], PI * term["alpha_slj"]),
            },
            Functions =
            {
                ["j_l"] = (term, x) => SphericalBessel.J((int)term["l"], x),
                ["P_l"] = (term, c) => Legendre.P((int)term["l"], c),
            },
        };
    }

    private static void FarFromTheWall(Checklist list)
    {
        Setting inside = Inside((step, link) => ActionOf(list.Improved(step), link));
        list.Formula(Formula(35, "free-inside"), new Agrees(inside));

        SymbolValues AtDepth(double depth)
        {
            ImprovedKinetic term = list.Improved(Smallest);
            double r = PI - depth;
            double added = Abs(term.Weight(r, PI, 1, crossing: false) - term.FreeWeight(r, PI, 1));
            return new()
            {
                ["eps"] = Smallest,
                ["r"] = r,
                ["dW"] = added + term.Weight(r, PI, 1, crossing: true),
            };
        }

        // The estimate falls from 0.97 to 2e-6 over these depths, and is meant as an order of magnitude.
        Setting depths = new(@"$\varepsilon = 0.15$", AtDepth)
        {
            Variable = "depth",
            Far = 2,
            Near = 0.1,
        };
        list.Formula(Text("wall-influence"), new AgreesRoughly(depths, Factor: Sqrt(10)));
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
}
