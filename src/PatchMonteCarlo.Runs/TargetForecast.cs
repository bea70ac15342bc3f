using PatchMonteCarlo.Analysis;

namespace PatchMonteCarlo.Runs;

/// <summary>What the errors of a run so far say of the length that a target needs.</summary>
/// <param name="Sweeps">
/// The sweeps of each replica for the slowest state that can tell; null if only the untold ones hold the run back.
/// </param>
/// <param name="Untold">The states that cannot: they have no mass, or its resolution alone fills the target.</param>
/// <param name="OutOfReach">A state so light that no run can meet the target; null if there is none.</param>
internal sealed record TargetForecast(long? Sweeps, IReadOnlyList<string> Untold, StateMass? OutOfReach)
{
    // A target is given up only if it would be out of reach were the mass so many errors heavier.
    private const double Doubt = 5;

    public static TargetForecast Of(IReadOnlyList<StateMass> masses, long sweeps, double target)
    {
        // error² = resolution² + rest², and the rest falls as 1/√sweeps: the window keeps the bias below the noise.
        long? Needed(StateMass state)
        {
            if (state is not { Mass: { } mass, Resolution: double resolution })
            {
                return null;
            }

            double floor = resolution * resolution;
            double room = Math.Pow(target * mass.Value, 2) - floor;
            double growth = (mass.Error * mass.Error - floor) / room;
            return room > 0 ? (long)Math.Min(Math.Ceiling(sweeps * growth), Inputs.Sweeps.Max) : null;
        }

        bool IsOutOfReach(StateMass state)
        {
            if (state is not { Mass: { } mass, Resolution: double resolution })
            {
                return false;
            }

            double rest = Math.Sqrt(mass.Error * mass.Error - resolution * resolution);
            return resolution > target * (mass.Value + Doubt * rest);
        }

        string[] untold = [.. masses.Where(state => Needed(state) is null).Select(state => state.State)];
        long? most = masses.Max(Needed);
        return new(
            untold.Length > 0 && most <= sweeps ? null : most,
            untold,
            masses.Where(IsOutOfReach).MaxBy(state => state.Resolution / state.Mass!.Value.Value)
        );
    }
}
