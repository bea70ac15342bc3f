using PatchMonteCarlo.Claims.Formulas;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Spectra;
using static System.FormattableString;

namespace PatchMonteCarlo.Claims.Checks;

/// <summary>What the paper says or assumes about the SU(2) model outside Table 4.</summary>
internal static class Su2Statements
{
    private const double G = 1.4;

    // The finite-step masses are extrapolated in √a from these steps.
    private static readonly double[] LimitSteps = [0.01, 0.02, 0.04, 0.08];

    // The walls differ by more than 0.02 in the mass that is simulated.
    private const double SimulatedError = 0.001;

    public static void AddTo(Checklist list)
    {
        list.Formula(ClaimId.Formula(40, "time-step"), new DeviatesLike(SliceTimes(list), Power: 2));
        OldDisagreement(list, TermSpec.Naive, "b = 1/(2π)");
        OldDisagreement(list, TermSpec.Geodesic, "b = -1/(3π)");
    }

    // The true time of a slice is the one that turns the decay over a slice into the Hamiltonian's mass.
    private static Setting SliceTimes(Checklist list)
    {
        Su2Model model = new(G);
        double FluxMass(double step) => list.Exact[Problem.Su2(G, step), "e1"].Value;
        double Decay(double step) => FluxMass(step) * step * model.Mass;
        SymbolValues At(double step) =>
            new()
            {
                ["a"] = step,
                ["g"] = G,
                ["alpha_1"] = model.Coefficients.Alpha1,
                ["eps_tilde"] = Decay(step) / FluxMass(0),
            };
        return new("$g = 1.4$, and the state with one unit of flux", At)
        {
            Variable = "a",
            Far = 0.3,
            Near = 0.15,
        };
    }

    // The chain of evidence: simulations with the term equal its exact finite-step masses, and those tend to the
    // spectrum of the term's own wall.
    private static void OldDisagreement(Checklist list, TermSpec term, string wall)
    {
        bool isFull = list.Level == Level.Full;
        IReadOnlyList<string> states = isFull ? new Su2Model(G).States : ["e1"];
        double[] simulatedSteps = isFull ? [0.3, 0.15, 0.075] : [0.3];

        // With the usual four replicas, the first look would be twice as precise as the quick level asks.
        SimulationSettings settings = isFull ? new() : new() { Replicas = 2 };
        var id = ClaimId.Text($"su2-limit/{term.Name}");
        foreach (double step in simulatedSteps)
        {
            ClaimId cell = id.Below(Invariant($"a={step}/e1"));
            list.Exact.Want(Problem.Su2(G, step, term), "e1");
            list.Simulated(cell, null, Problem.Su2(G, step, term), "e1", SimulatedError, settings);
        }

        SolverGoal goal = new() { Tolerance = 2e-5, States = states };
        Memo<double, Spectrum> solved = new(step => Spectrum.Solve(Problem.Su2(G, step, term), goal, list.Compute));
        Claim Limit(string state)
        {
            Estimate[] masses = Array.ConvertAll(LimitSteps, step => solved[step][state]);
            double[] roots = Array.ConvertAll(LimitSteps, Math.Sqrt);
            Estimate limit = Richardson.AtZero(roots, Array.ConvertAll(masses, mass => mass.Value));
            limit = limit with { Error = limit.Error + masses.Max(mass => mass.Error) };

            Estimate own = list.Exact[Problem.Su2(G, 0, term), state];
            Estimate paper = list.Exact[Problem.Su2(G, 0), state];
            double shift = own.Value / paper.Value - 1;
            return Judge.Distinguishes(wall, limit, own, rival: paper) with
            {
                Note = Invariant($"{wall} gives {own.Value:F5}, b = 0 gives {paper.Value:F5}: {shift:+0.0%;-0.0%}"),
            };
        }

        Job job = new($"follow the {term.Name} term to a = 0") { Cost = LimitSteps.Length };
        foreach (string state in states)
        {
            list.Exact.Want(Problem.Su2(G, 0, term), state);
            list.Add(id.Below(state), "su2-limit", job, () => Limit(state));
        }
    }
}
