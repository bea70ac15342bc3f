using System.Globalization;
using MathNet.Numerics.LinearAlgebra;
using PatchMonteCarlo.Claims.Comparing;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Models.OneLoop;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Claims.Checks;

/// <summary>The coefficients of the SU(2) Hamiltonian, which the paper does not state.</summary>
internal static class OneLoopCoefficients
{
    // The rounding of a sum of some 500 terms of order 1.
    private const double Rounding = 1e-14;

    // The published values have eight digits, and γ₅ is five units off in its last.
    private const double PublishedPrecision = 2e-7;

    // The powers of r₁², r₂² and r₃² that each γ multiplies.
    private static readonly Dictionary<string, int[]> Monomials = new()
    {
        ["gamma1"] = [1, 0, 0],
        ["gamma2"] = [2, 0, 0],
        ["gamma3"] = [1, 1, 0],
        ["gamma4"] = [3, 0, 0],
        ["gamma5"] = [2, 1, 0],
        ["gamma6"] = [1, 1, 1],
    };

    public static void AddTo(Checklist list)
    {
        Job job = new("sum the one-loop modes");
        Lazy<Su2Coefficients> derived = new(OneLoopSum.DeriveExtended);
        Estimate Derived(string name) => new(Named(name).Get(derived.Value), Rounding);
        foreach (var row in list.Data.Rows("coefficients.csv"))
        {
            string name = row["name"];
            string topic = Monomials.ContainsKey(name) ? "one-loop/gamma" : "one-loop/alpha";
            list.Number(IdOf(name), topic, job, row["printed"], () => Derived(name));
        }

        foreach (var (name, powers) in Monomials)
        {
            Comparison IsInUse() =>
                Compare.AtMost(Math.Abs(InThePotential(powers) / Derived(name).Value - 1), PublishedPrecision);
            list.Statement(IdOf(name).Below("in-use"), "one-loop/in-use", job, IsInUse);
        }

        static Comparison IsTheBetaFunction(Laurent alpha) =>
            Compare.Limit(new(alpha.Residue, Rounding), new(-11 / (24 * Math.PI * Math.PI), 0));
        list.Statement(IdOf("alpha1/residue"), "one-loop/residue", job, () =>
            IsTheBetaFunction(DivergentCoefficients.Alpha1())
        );
        list.Statement(IdOf("alpha2/residue"), "one-loop/residue", job, () =>
            IsTheBetaFunction(DivergentCoefficients.Alpha2())
        );

        foreach (string name in new[] { "alpha3", "alpha4", "alpha5" })
        {
            string inUse = Named(name)
                .Get(Su2Coefficients.Extended)
                .ToString("0.000000000e-0", CultureInfo.InvariantCulture);
            list.Number(IdOf(name), "one-loop/sixth-order", job, inUse, () => Derived(name));
        }
    }

    private static ClaimId IdOf(string name) => ClaimId.Text($"one-loop/{name}");

    private static Su2Coefficient Named(string name) =>
        Su2Coefficient.All.Single(known => known.Parameter.Name == name);

    // A Taylor coefficient of the potential as the samplers evaluate it. For parallel vectors it is a cubic in each r².
    private static double InThePotential(int[] powers)
    {
        const int Nodes = 4;
        Su2Model model = new(1.4);
        static Point<Real> Along(int squaredRadius) => new(Math.Sqrt(squaredRadius), 0, 0);
        var weights = Matrix<double>.Build.Dense(Nodes, Nodes, (x, power) => Math.Pow(x, power)).Inverse();
        double sum = 0;
        for (int x1 = 0; x1 < Nodes; x1++)
        {
            for (int x2 = 0; x2 < Nodes; x2++)
            {
                for (int x3 = 0; x3 < Nodes; x3++)
                {
                    double v = model.Potential<Real>([Along(x1), Along(x2), Along(x3)]).Value;
                    sum += weights[powers[0], x1] * weights[powers[1], x2] * weights[powers[2], x3] * v;
                }
            }
        }

        return sum;
    }
}
