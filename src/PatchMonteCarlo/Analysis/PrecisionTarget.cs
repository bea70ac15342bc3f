using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Analysis;

/// <summary>Runs a simulation until its masses are precise enough.</summary>
public static class PrecisionTarget
{
    /// <summary>Runs until every state has a mass with at most this relative error, or until the cap.</summary>
    /// <param name="simulation">The simulation, new or under way.</param>
    /// <param name="targetError">The largest error over mass, from 1e-6 to 1.</param>
    /// <param name="maxSweeps">The cap.</param>
    /// <returns>The last analysis, and whether it meets the target. A run that is cancelled ends early.</returns>
    public static (MassAnalysis Analysis, bool Reached) RunUntil(
        Simulation simulation,
        double targetError,
        long maxSweeps
    )
    {
        ArgumentNullException.ThrowIfNull(simulation);
        return RunUntil(simulation, targetError, maxSweeps, simulation.Plan.Problem.Model.States);
    }

    /// <summary>The same for some of the states. The others are measured too, as precisely as comes about.</summary>
    public static (MassAnalysis Analysis, bool Reached) RunUntil(
        Simulation simulation,
        double targetError,
        long maxSweeps,
        IReadOnlyList<string> states
    )
    {
        ArgumentNullException.ThrowIfNull(simulation);
        ArgumentNullException.ThrowIfNull(states);
        if (states.Count == 0)
        {
            throw new InputException(nameof(states), "must name at least one state");
        }

        foreach (string state in states)
        {
            Require.OneOf(state, simulation.Plan.Problem.Model.States, nameof(states));
        }

        // A program may ask for more than the sampler resolves, as a way to run to its cap.
        Require.InRange(targetError, 1e-6, 1, "target-error");
        bool IsDone(StateMass state) => !states.Contains(state.State) || IsPrecise(state, targetError);
        return RunUntil(simulation, IsDone, maxSweeps, firstRung: 0);
    }

    /// <summary>Whether a state has a mass with at most this relative error.</summary>
    internal static bool IsPrecise(StateMass state, double targetError) =>
        state is { Mass: { } mass } && mass.Error <= targetError * mass.Value;

    internal static (MassAnalysis Analysis, bool Reached) RunUntil(
        Simulation simulation,
        Func<StateMass, bool> isPrecise,
        long maxSweeps,
        int firstRung
    )
    {
        MassAnalysis? analysis = null;
        foreach (long sweeps in Looks(simulation, maxSweeps, firstRung))
        {
            bool isStopped = !simulation.RunTo(sweeps);
            analysis = MassAnalysis.Of(simulation);
            if (isStopped || analysis.Masses.All(isPrecise))
            {
                break;
            }
        }

        return (analysis!, analysis!.Masses.All(isPrecise));
    }

    /// <summary>
    /// The run lengths at which to look at the errors, from where a simulation stands to a cap. They lie on a fixed
    /// ladder, √2 apart. Few looks leave little chance to stop on an error that is small by luck, and a resumed run
    /// stops where an unbroken one does.
    /// </summary>
    internal static List<long> Looks(Simulation simulation, long maxSweeps, int firstRung = 0)
    {
        Inputs.Sweeps.Check(maxSweeps);
        long reached = simulation.Replicas.Max(replica => replica.Sweeps);
        List<long> looks = [];
        for (int rung = firstRung; ; rung++)
        {
            double measurements = MassAnalysis.FirstLook * Math.Pow(2, rung / 2.0);
            long look = (long)(measurements * simulation.Plan.SweepsPerMeasurement);
            if (look >= maxSweeps)
            {
                return [.. looks, maxSweeps];
            }

            if (look >= reached)
            {
                looks.Add(look);
            }
        }
    }
}
