using MathNet.Numerics;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Spectra;
using static System.Math;

namespace PatchMonteCarlo.Claims.Checks;

/// <summary>Equations 34 to 37 and Figures 3 to 5: the improved term and its table.</summary>
internal static class ImprovedStatements
{
    // The paper's smallest step, the hardest for its sum.
    private const double Smallest = 0.15;

    // The paper's "about 1e-8", to within a factor of two.
    private const double SplineBound = 2e-8;

    private static readonly double[] Steps = [Smallest, 0.3, 0.6];

    public static void AddTo(Checklist list)
    {
        Kernel(list);
        Table(list);
    }

    private static void Kernel(Checklist list)
    {
        const string Page = "improved-kernel";
        Lazy<ImprovedKinetic> term = new(() => new(Smallest));
        Wall[] walls = [Wall.Robin(0), Wall.Dirichlet];

        // This deep inside, the wall's share of the weight is exp(-86), and the sum's rounding 1e-14.
        const double R1 = 0.5;
        const double R2 = 0.7;
        const double Cosine = 0.8;
        Comparison IsGaussian(double weight) =>
            Compare.AtMost(Abs(weight - term.Value.FreeWeight(R1, R2, Cosine)), 1e-13);
        double Unnormalised() =>
            term.Value.Normalisation
            * Enumerable
                .Range(0, 30)
                .Sum(l =>
                    walls.Sum(wall =>
                        BallMode
                            .Of(l, wall)
                            .Take(41)
                            .Sum(m =>
                                SphericalBessel.J(l, Sqrt(m.AlphaSquared) * R1)
                                * SphericalBessel.J(l, Sqrt(m.AlphaSquared) * R2)
                                * Legendre.P(l, Cosine)
                                * Exp(-Smallest * m.Energy)
                            )
                    )
                );
        list.Statement(
            "formula/34/normalisation",
            Page,
            "j_l j_l P_l",
            () => IsGaussian(Unnormalised()),
            () => IsGaussian(term.Value.Weight(R1, R2, Cosine, false))
        );

        list.Statement(
            "formula/35/free-inside",
            Page,
            "the wall adds about exp(-(π - r)²/2ε)",
            () =>
                Compare.AtMost(
                    (
                        from r1 in Quadrature.EvenlySpaced(1, PI, 6)
                        from r2 in Quadrature.EvenlySpaced(r1, PI, 2)
                        let added = Abs(term.Value.Weight(r1, r2, 1, false) - term.Value.FreeWeight(r1, r2, 1))
                            + term.Value.Weight(r1, r2, 1, true)
                        select added / Exp(-Pow(PI - r1, 2) / (2 * Smallest))
                    ).Max(),
                    Sqrt(10)
                )
        );

        // Fewer than a million omitted modes matter at all, and none has a coefficient above 1000.
        list.Statement(
            "text/truncation",
            Page,
            "l ≤ 100 and j ≤ 40 suffice at ε = 0.15",
            () =>
                Compare.AtMost(
                    1e9
                        * walls.Max(wall =>
                            Exp(
                                -Smallest
                                    * Min(
                                        BallMode.Of(101, wall).First().Energy,
                                        BallMode.Of(0, wall).ElementAt(41).Energy
                                    )
                            )
                        ),
                    SplineBound
                )
        );

        list.Statement(
            "text/no-step-dependence",
            Page,
            "the Hamiltonian's levels at any ε",
            () =>
                Compare.AtMost(
                    (
                        from step in Steps
                        let improved = new ImprovedKinetic(step)
                        from sector in Enum.GetValues<Sector>()
                        from pair in ToySpectrum
                            .TransferMatrix(improved, 0, sector, 3)
                            .Zip(ToySpectrum.Hamiltonian(0, 0, sector, 3))
                        select Abs(pair.First.Value - pair.Second.Value)
                    ).Max(),
                    1e-11
                )
        );
    }

    private static void Table(Checklist list)
    {
        const string Page = "spline-table";
        list.Statement(
            "formula/36/knots",
            Page,
            "knots at equal steps of F(r)",
            () => Compare.AtMost(Steps.Max(UnevennessOfF), 1e-12)
        );
        list.Statement(
            "figure/3/knots",
            Page,
            "knots crowd to the wall as ε falls",
            () =>
                Compare.AtMost(
                    PI - SplineGrid.For(Smallest).Radius.Knots[25],
                    PI - SplineGrid.For(0.6).Radius.Knots[25]
                )
        );
        list.Number(
            "text/spline-size",
            Page,
            Page,
            list.Data.InText("text/spline-size"),
            () => new(((TabulatedKinetic)new ImprovedKinetic(0.6).Tabulate()).Size * sizeof(double) / 1e6, 0)
        );

        double Largest(bool crossing) => Steps.Max(step => list.Splines[(step, crossing)].Largest);
        list.Number(
            "text/spline-error",
            Page,
            Page,
            list.Data.InText("text/spline-error"),
            () => new(Max(Largest(false), Largest(true)), 1e-14)
        );
        list.Statement(
            "figure/4/same-patch",
            Page,
            "errors of about 1e-8",
            () => Compare.AtMost(Largest(false), SplineBound)
        );
        list.Statement(
            "figure/5/across",
            Page,
            "errors of about 1e-8",
            () => Compare.AtMost(Largest(true), SplineBound)
        );
    }

    private static double UnevennessOfF(double step)
    {
        var grid = SplineGrid.For(step);
        double[] f =
        [
            .. grid.Radius.Knots.Select(r =>
                grid.Beta * r
                + SpecialFunctions.Erf(PI / Sqrt(2 * step))
                - SpecialFunctions.Erf((PI - r) / Sqrt(2 * step))
            ),
        ];
        return f.Select((value, i) => Abs(value - f[^1] * i / (f.Length - 1))).Max();
    }
}
