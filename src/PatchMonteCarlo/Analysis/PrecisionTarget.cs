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
        Inputs.TargetError.Check(targetError);
        return state => state.Mass is { } mass && mass.Error <= targetError * mass.Value;
    }

    /// <summary>
    /// The errors are looked at only on a fixed ladder of run lengths, √2 apart. Few looks leave little chance to stop
    /// on an error that is small by luck, and a resumed run stops where an unbroken one does.
    /// </summary>
    internal static (MassAnalysis Analysis, bool Reached) RunUntil(
        Simulation simulation,
        Func<StateMass, bool> isPrecise,
        long maxSweeps,
        Action<long> runTo
    )
    {
        Inputs.Sweeps.Check(maxSweeps);
        long started = simulation.Replicas.Max(replica => replica.Sweeps);
        for (int rung = 0; ; rung++)
        {
            double measurements = MassAnalysis.FirstLook * Math.Pow(2, rung / 2.0);
            long sweeps = (long)Math.Min(maxSweeps, measurements * simulation.Plan.SweepsPerMeasurement);
            if (sweeps < started && sweeps < maxSweeps)
            {
                continue;
            }

            runTo(sweeps);
            MassAnalysis analysis = new(simulation.Measurements());
            bool reached = analysis.Masses.All(isPrecise);
            if (reached || sweeps == maxSweeps)
            {
                return (analysis, reached);
            }
        }
    }
}
