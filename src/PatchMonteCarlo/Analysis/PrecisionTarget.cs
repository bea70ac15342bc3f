using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Analysis;

/// <summary>Runs a simulation until its masses are precise enough.</summary>
public static class PrecisionTarget
{
    /// <summary>Runs until every state has a mass with at most this relative error, or until the cap.</summary>
    /// <param name="simulation">The simulation, new or under way.</param>
    /// <param name="targetError">The largest error over mass, from 1e-6 to 1.</param>
    /// <param name="maxSweeps">The cap.</param>
    /// <returns>The last analysis, and whether it meets the target.</returns>
    public static (MassAnalysis Analysis, bool Reached) RunUntil(
        Simulation simulation,
        double targetError,
        long maxSweeps
    )
    {
        ArgumentNullException.ThrowIfNull(simulation);
        return RunUntil(simulation, Relative(targetError), maxSweeps, sweeps => simulation.RunTo(sweeps));
    }

    internal static Func<StateMass, bool> Relative(double targetError)
    {
        // A program may ask for more than the sampler resolves, as a way to run to its cap.
        Require.InRange(targetError, 1e-6, 1, "target-error");
        return state => state.Mass is { } mass && mass.Error <= targetError * mass.Value;
    }

    internal static (MassAnalysis Analysis, bool Reached) RunUntil(
        Simulation simulation,
        Func<StateMass, bool> isPrecise,
        long maxSweeps,
        Action<long> runTo,
        int firstRung = 0
    )
    {
        bool IsFinal(MassAnalysis analysis) => analysis.Masses.All(isPrecise);
        MassAnalysis last = RunUntil(simulation, maxSweeps, runTo, IsFinal, firstRung);
        return (last, IsFinal(last));
    }

    /// <summary>Runs from look to look, until one is final or the cap is reached. Returns the last.</summary>
    internal static MassAnalysis RunUntil(
        Simulation simulation,
        long maxSweeps,
        Action<long> runTo,
        Func<MassAnalysis, bool> isFinal,
        int firstRung = 0
    )
    {
        Inputs.Sweeps.Check(maxSweeps);
        long from = simulation.Replicas.Max(replica => replica.Sweeps);
        while (true)
        {
            long sweeps = Math.Min(maxSweeps, NextLook(simulation.Plan, from, firstRung));
            runTo(sweeps);
            MassAnalysis analysis = new(simulation.View());
            if (isFinal(analysis) || sweeps == maxSweeps)
            {
                return analysis;
            }

            from = sweeps + 1;
        }
    }

    /// <summary>
    /// The errors are looked at only on a fixed ladder of run lengths, √2 apart. Few looks leave little chance to stop
    /// on an error that is small by luck, and a resumed run stops where an unbroken one does.
    /// </summary>
    /// <returns>The first rung with at least so many sweeps.</returns>
    internal static long NextLook(SimulationPlan plan, long sweeps, int firstRung = 0)
    {
        for (int rung = firstRung; ; rung++)
        {
            double measurements = MassAnalysis.FirstLook * Math.Pow(2, rung / 2.0);
            long look = (long)(measurements * plan.SweepsPerMeasurement);
            if (look >= sweeps)
            {
                return look;
            }
        }
    }
}
