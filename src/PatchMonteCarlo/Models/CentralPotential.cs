using PatchMonteCarlo.Geometry;

namespace PatchMonteCarlo.Models;

/// <summary>A potential V(r) of the toy model, and what its shape says of a simulation at some step.</summary>
internal sealed class CentralPotential(Func<double, double> function)
{
    /// <summary>The name under which its faults are reported.</summary>
    public const string Parameter = "potential";

    /// <summary>The warning of solvers and simulations alike, where <see cref="IsTooSteepFor"/> holds.</summary>
    public const string TooSteep =
        "steep potential: it is too steep or too rough for this step, so the masses are those of the step, and no "
        + "guide to the continuum; use a smaller step";

    // Its shape is judged at the middles of so many equal cells.
    private const int Cells = 2048;
    private const double Width = Ball.Radius / Cells;

    // The solvers allow for this much rounding in any value, relative to its size.
    private const double UsualRounding = 2e-15;

    // With the kinetic energy of a low level, more than this would exceed the solvers' usual tolerance.
    private const double LargestRounding = 2e-8;

    // Made on first use. Threads that race here make equal ones.
    private Survey? survey;
    private double[]? landmarks;
    private Loss? loss;

    /// <summary>The formula that it comes from; null for a function, whose rounding is unknown.</summary>
    public PotentialFormula? Formula { get; init; }

    /// <summary>Radii at which a part of its formula changes sign, and it may have a pole, a kink or a spike.</summary>
    public IReadOnlyList<double> Suspects { get; init; } = [];

    /// <summary>All radii at which it may have a feature too narrow for an even grid to find.</summary>
    public IReadOnlyList<double> Landmarks => landmarks ??= [.. Suspects, .. Formula?.Turns() ?? []];

    /// <summary>About the least value.</summary>
    public double Lowest => Surveyed.Lowest;

    private double[] Samples => Surveyed.Samples;

    private Loss WorstLoss => loss ??= Radii.Concat(Landmarks).Select(LossAt).MaxBy(at => at.Share)!;

    private static IEnumerable<double> Radii => Enumerable.Range(0, Cells).Select(Middle);

    private Survey Surveyed => survey ??= new([.. Radii.Select(At)]);

    public double At(double r)
    {
        double value = function(r);
        if (!double.IsFinite(value))
        {
            string hint = r == 0 && double.IsInfinity(value) ? ". A softened pole, such as -1/(r+0.01), is taken" : "";
            throw new InputException(
                Parameter,
                FormattableString.Invariant($"must be finite from r = 0 to π; at r = {r:G6} it is {value}{hint}")
            );
        }

        return value;
    }

    /// <summary>
    /// V(r) less its least value, which is all that a sampler sees. A constant changes no mass, but in single precision
    /// a large one would round the rest away.
    /// </summary>
    public double Height(double r) => At(r) - Lowest;

    /// <summary>Refuses a formula that loses so many digits in doubles that no result could be trusted.</summary>
    public void RequirePrecision()
    {
        if (WorstLoss.Share > LargestRounding)
        {
            throw new InputException(
                Parameter,
                FormattableString.Invariant($"cannot be evaluated in doubles: near r = {WorstLoss.Radius:G3} its ")
                    + FormattableString.Invariant($"rounding may reach {WorstLoss.Size:0.#e0}. ")
                    + "Write it so that no large terms cancel"
            );
        }
    }

    /// <summary>How far the digits that its formula loses can move a level with this kinetic energy.</summary>
    /// <remarks>See docs/derivations/toy-spectra.md.</remarks>
    public double RoundingOfLevel(double kineticEnergy) => WorstLoss.Share * kineticEnergy;

    /// <summary>The slope of a parabola through three close points. V is known only inside the ball.</summary>
    public double Slope(double r)
    {
        const double Nudge = 1e-5;
        double centre = Math.Clamp(r, Nudge, Ball.Radius - Nudge);
        double below = At(centre - Nudge);
        double above = At(Math.Min(centre + Nudge, Ball.Radius));
        double curvature = (above - 2 * At(centre) + below) / (Nudge * Nudge);
        return (above - below) / (2 * Nudge) + (r - centre) * curvature;
    }

    /// <summary>Whether V changes too much, or too quickly, over the distance that one link covers.</summary>
    /// <remarks>See docs/derivations/corrected-action.md.</remarks>
    public bool IsTooSteepFor(double step)
    {
        // The means of V′² and V″² over the places where one slice can be.
        double[] v = Samples;
        double lowest = Lowest;
        double norm = 0;
        double slopes = 0;
        double curvatures = 0;
        for (int cell = 1; cell < Cells - 1; cell++)
        {
            double weight = Math.Pow(Middle(cell), 2) * Math.Exp(-step * (v[cell] - lowest));
            norm += weight;
            slopes += weight * Math.Pow((v[cell + 1] - v[cell - 1]) / (2 * Width), 2);
            curvatures += weight * Math.Pow((v[cell + 1] - 2 * v[cell] + v[cell - 1]) / (Width * Width), 2);
        }

        // For an oscillator this is (aω)². It is NaN if the well is narrower than a cell.
        double steepness = Math.Pow(step, 3) * slopes / (3 * norm);

        // V couples to wave numbers k, and the series in the step ends at ak²/2 = 2π. A tiny ripple does no harm.
        const double NegligibleShift = 1e-4;
        bool isRough = step * curvatures / slopes > 4 * Math.PI && step * step * slopes / (24 * norm) > NegligibleShift;
        return !(steepness <= 1) || isRough;
    }

    /// <summary>The largest V′²/24 within reach of the low levels. The a² term of a level is -⟨V′²⟩/24.</summary>
    public double SquareTermBound()
    {
        // About the highest excitation that is measured. A place counts less and less as V rises beyond it.
        const double Reach = 3;
        double[] v = Samples;
        double lowest = Lowest;
        double largest = 0;
        for (int cell = 0; cell < Cells; cell++)
        {
            double weight = Math.Exp(-(v[cell] - lowest) / Reach);
            largest = double.MaxNumber(largest, Math.Pow(Slope(Middle(cell)), 2) * weight);
        }

        return largest / 24;
    }

    /// <summary>The exponent ∫ √(2ΔV) dr of tunnelling through all that stands between two wells.</summary>
    /// <param name="b">The wall. An attractive one is a well of the depth b²/2.</param>
    public double Barrier(double b)
    {
        double[] v = Samples;
        var lowestOutside = new double[Cells];
        lowestOutside[^1] = v[^1] - Math.Pow(Math.Max(b, 0), 2) / 2;
        for (int cell = Cells - 2; cell >= 0; cell--)
        {
            lowestOutside[cell] = Math.Min(v[cell], lowestOutside[cell + 1]);
        }

        double lowestInside = v[0];
        double exponent = 0;
        for (int cell = 0; cell < Cells; cell++)
        {
            lowestInside = Math.Min(lowestInside, v[cell]);
            exponent += Width * Math.Sqrt(2 * (v[cell] - Math.Max(lowestInside, lowestOutside[cell])));
        }

        return exponent;
    }

    private static double Middle(int cell) => (cell + 0.5) * Width;

    private Loss LossAt(double radius)
    {
        // The centre itself has no weight, and a formula may be 0/0 there.
        double r = Math.Max(radius, Middle(0));
        double value = At(r);
        double rounding = Formula?.RoundingAt(r) ?? 0;
        double excess = double.IsNaN(rounding) ? double.PositiveInfinity : rounding - UsualRounding * Math.Abs(value);
        return new(r, rounding, Math.Max(0, excess) / (1 + Math.Abs(value - Lowest) + 1 / (8 * r * r)));
    }

    /// <summary>The rounding of V at a radius, and its unusual part as a share of the energy of being there.</summary>
    private sealed record Loss(double Radius, double Size, double Share);

    /// <summary>V at the middle of each cell.</summary>
    private sealed record Survey(double[] Samples)
    {
        public double Lowest { get; } = Samples.Min();
    }
}
