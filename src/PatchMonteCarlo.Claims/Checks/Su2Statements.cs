using PatchMonteCarlo.Claims.Evidence;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Spectra;
using static System.FormattableString;

namespace PatchMonteCarlo.Claims.Checks;

/// <summary>What the paper says or assumes about the SU(2) model outside Table 4.</summary>
internal static class Su2Statements
{
    private const double G = 1.4;

    // The finite-step masses are extrapolated in √a from these steps.
    private static readonly double[] LimitSteps = [0.01, 0.02, 0.04, 0.08];

    public static void AddTo(Checklist list)
    {
        Coefficients(list);
        (double, double) Offset(double step) =>
            (step, list.Exact[Setup.Su2(G, step), "e1"].Value - list.Exact[Setup.Su2(G, 0), "e1"].Value);
        list.Statement(
            "formula/40/time-step",
            "su2-finite-step",
            "a slice lasts aM; errors are O(a²)",
            () => Compare.Power(2, Offset(0.3), Offset(0.15))
        );
        OldDisagreement(list, KineticNames.Naive, "b = 1/(2π)");
        OldDisagreement(list, KineticNames.Geodesic, "b = -1/(3π)");
    }

    // Both the published digits and the values that the model uses must match the sum.
    private static void Coefficients(Checklist list)
    {
        static double[] Gammas(Su2Coefficients c) => [c.Gamma1, c.Gamma2, c.Gamma3, c.Gamma4, c.Gamma5, c.Gamma6];
        Lazy<double[]> derived = new(() => Gammas(OneLoopSum.Derive()));
        foreach (var (i, row) in list.Data.Rows("coefficients.csv").Index())
        {
            string id = $"text/one-loop/{row["name"]}";

            // The error is the rounding of a sum of some 500 terms of order 1.
            list.Number(id, "one-loop", "one-loop", row["printed"], () => new(derived.Value[i], 1e-14));
            list.Statement(
                $"{id}/in-use",
                "one-loop",
                "the model uses the published value",
                () => Compare.AtMost(Math.Abs(Gammas(new())[i] / PrintedNumber.Parse(row["printed"]).Value - 1), 1e-15)
            );
        }
    }

    // The chain of evidence: simulations with the term equal its exact finite-step masses, and those tend to the
    // spectrum of the term's own wall.
    private static void OldDisagreement(Checklist list, string kinetic, string wall)
    {
        IReadOnlyList<string> states = list.Level == Level.Full ? new Su2Model(G).States : ["e1"];
        foreach (double step in list.Level == Level.Full ? new[] { 0.3, 0.15, 0.075 } : [0.3])
        {
            // The walls differ by more than 0.02 in this mass.
            list.Simulated(
                Invariant($"text/su2-limit/{kinetic}/a={step}/e1/simulated"),
                null,
                new(G, kinetic, step),
                "e1",
                0.001
            );
        }

        Lazy<Su2Spectrum[]> spectra = new(() =>
            Array.ConvertAll(
                LimitSteps,
                step =>
                    Su2Spectrum.SolveWith(
                        new(G),
                        KineticNames.Create(kinetic, step, 0),
                        new() { Tolerance = 2e-5, States = states }
                    )
            )
        );
        foreach (string state in states)
        {
            list.Add(
                $"text/su2-limit/{kinetic}/{state}",
                "limiting-wall",
                $"follow the {kinetic} term to a = 0",
                () =>
                {
                    Estimate[] masses = [.. spectra.Value.Select(spectrum => spectrum.Masses[state][0])];
                    Estimate limit = Richardson.AtZero(
                        [.. LimitSteps.Select(Math.Sqrt)],
                        [.. masses.Select(mass => mass.Value)]
                    );
                    Estimate own = list.Exact[new(G, kinetic, 0), state];
                    Estimate neumann = list.Exact[Setup.Su2(G, 0), state];
                    limit = limit with { Error = limit.Error + masses.Max(mass => mass.Error) };
                    Comparison agreement = Compare.Limit(limit, own);
                    var verdict =
                        !agreement.Holds ? Verdict.Failed
                        : Compare.Limit(limit, neumann).Holds ? Verdict.Inconclusive
                        : Verdict.Confirmed;
                    return new(wall, agreement, verdict)
                    {
                        Note = Invariant(
                            $"{wall} gives {own.Value:F5}, b = 0 gives {neumann.Value:F5}: {own.Value / neumann.Value - 1:+0.0%;-0.0%}"
                        ),
                    };
                }
            );
        }
    }
}
