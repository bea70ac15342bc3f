using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Transfer;

namespace PatchMonteCarlo.Spectra;

/// <summary>The lowest energies of a particle in the two patches, at one angular momentum in one sector.</summary>
public static class ToySpectrum
{
    // Roots are bisected to the last bit, so what is left is the rounding of the wall condition, which grows with l.
    private const double Rounding = 2e-15;

    /// <summary>The levels of a problem of the toy model, with what speaks against them.</summary>
    /// <param name="problem">At a step, its transfer matrix is solved; in the continuum, its Hamiltonian.</param>
    /// <param name="l">The angular momentum.</param>
    /// <param name="sector">The sector.</param>
    /// <param name="count">How many levels.</param>
    public static (IReadOnlyList<Estimate> Energies, IReadOnlyList<string> Warnings) Solve(
        Problem problem,
        int l,
        Sector sector,
        int count
    )
    {
        ToyModel model = ModelOf(problem);
        var energies = new ToyLadders(problem, trustsTheImprovedTerm: false).Energies(l, sector, count);

        // A smooth potential or detour of moderate size leaves a hundredth of the usual tolerance, or less.
        bool isTyped = model.HasPotential || problem.Term.Detour is not null;
        double tolerance = isTyped ? Inputs.Tolerance.Default!.Value : double.PositiveInfinity;
        return (energies, SolverWarnings.Of(problem, energies.Max(level => level.Error), tolerance));
    }

    /// <summary>
    /// u = rψ of the lowest level, positive and with ∫ u² dr = 1, at radii from 0 to π that crowd at the wall. If it is
    /// not known to 1% of its largest value, this raises <see cref="ComputationException"/>.
    /// </summary>
    /// <param name="problem">As for <see cref="Solve"/>.</param>
    /// <param name="l">The angular momentum.</param>
    /// <param name="sector">The sector.</param>
    public static IReadOnlyList<(double Radius, Estimate Amplitude)> WaveFunction(Problem problem, int l, Sector sector)
    {
        _ = ModelOf(problem);
        return new WaveFunctionSolver(problem, l, sector).Solve();
    }

    /// <summary>The levels of -∇²/2, where b is the boundary parameter of the symmetric sector.</summary>
    internal static IReadOnlyList<Estimate> Hamiltonian(double b, int l, Sector sector, int count)
    {
        Inputs.ToyLevels.Check(count);
        Wall symmetric = Wall.Robin(b);
        Wall wall = sector == Sector.Symmetric ? symmetric : Wall.Dirichlet;
        double centrifugal = (l + 1.0) * (l + 1) / 10;
        Estimate Level(BallMode mode) => new(mode.Energy, Rounding * (Math.Abs(mode.Energy) + centrifugal));
        return [.. BallMode.Of(l, wall).Take(count).Select(Level)];
    }

    /// <summary>
    /// The levels of -∇²/2 + V, for a model with or without a potential. With one, b goes from -1e6 to 10, there are up
    /// to 20 levels, each found by counting those below it. The error is the change from a mesh half as fine, plus
    /// rounding.
    /// </summary>
    internal static IReadOnlyList<Estimate> Hamiltonian(ToyModel model, double b, int l, Sector sector, int count)
    {
        if (model.Central is not { } potential)
        {
            return Hamiltonian(b, l, sector, count);
        }

        Inputs.PotentialLevels.Check(count);
        Inputs.AngularMomentum.Check(l);
        Wall symmetric = Wall.Robin(Inputs.SolvedWall.Check(b));
        return PotentialLevels.OfHamiltonian(
            potential,
            l,
            sector == Sector.Symmetric ? symmetric : Wall.Dirichlet,
            count
        );
    }

    /// <summary>The levels that a simulation of a model with this term and action must find.</summary>
    internal static IReadOnlyList<Estimate> TransferMatrix(
        ToyModel model,
        KineticTerm kinetic,
        ActionKind action,
        int l,
        Sector sector,
        int count
    )
    {
        if (((ToyModel)Problem.Of(model, kinetic, action).ModelUnderAction()).Central is not { } potential)
        {
            return TransferMatrix(kinetic, l, sector, count);
        }

        Check(l, count);
        return PotentialTransfer.Lowest(potential, kinetic, l, sector, count);
    }

    /// <summary>
    /// The levels -log(λ)/ε of a term's transfer matrix, by Nyström's method. The error is the change from a grid half
    /// as fine, plus rounding.
    /// </summary>
    internal static IReadOnlyList<Estimate> TransferMatrix(KineticTerm kinetic, int l, Sector sector, int count)
    {
        Check(l, count);
        kinetic.RequirePrecision();
        return Refined(kinetic, count, Nystrom.Matrix(kinetic, l, sector, 1), Nystrom.Matrix(kinetic, l, sector, 2));
    }

    /// <summary>
    /// The same levels for the naive term by the paper's Rayleigh-Ritz method, which bounds them from above. The error
    /// is the change from a basis half as large, plus rounding.
    /// </summary>
    /// <param name="basis">The number of basis states. By default it grows like 1/√ε.</param>
    internal static Estimate[] Ritz(NaiveKinetic kinetic, int l, Sector sector, int count, int? basis = null)
    {
        Check(l, count);
        int size = basis ?? 150 + (int)(7 / Math.Sqrt(kinetic.Step));

        // Half the basis must still hold the levels.
        (Inputs.RitzBasis with { Min = 2 * count }).Check(size);
        BallMode[] modes = [.. BallMode.Of(l, RayleighRitz.BasisFor(sector)).Take(size)];
        double[][] rows = RayleighRitz.Elements(kinetic, sector, modes);
        return Refined(kinetic, count, new(rows[..(size / 2)]), new(rows));
    }

    /// <summary>The Hamiltonian's levels, with the error of b carried into theirs.</summary>
    internal static IReadOnlyList<Estimate> Continuum(ToyModel model, Estimate b, int l, Sector sector, int count)
    {
        IReadOnlyList<Estimate> At(double wall) => Hamiltonian(model, wall, l, sector, count);
        IReadOnlyList<Estimate> levels = At(b.Value);
        if (b.Error == 0)
        {
            return levels;
        }

        // Every level falls as b rises.
        IReadOnlyList<Estimate> highest = At(b.Value - b.Error);
        IReadOnlyList<Estimate> lowest = At(b.Value + b.Error);
        double Spread(int k) => Math.Max(highest[k].Value - levels[k].Value, levels[k].Value - lowest[k].Value);
        return [.. levels.Select((level, k) => level with { Error = level.Error + Spread(k) })];
    }

    private static ToyModel ModelOf(Problem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        problem.CheckAction();
        return problem.Model as ToyModel ?? throw new InputException("model", "must be the toy model");
    }

    private static void Check(int l, int count)
    {
        Inputs.AngularMomentum.Check(l);
        Inputs.TransferLevels.Check(count);
    }

    private static Estimate[] Refined(KineticTerm kinetic, int count, SkylineMatrix coarse, SkylineMatrix fine)
    {
        Estimate[] levels = TransferLevels.Lowest(fine, kinetic.Step, count);
        Estimate[] rough = TransferLevels.Lowest(coarse, kinetic.Step, count);
        for (int k = 0; k < count; k++)
        {
            double change = Math.Abs(levels[k].Value - rough[k].Value);
            levels[k] = levels[k] with { Error = levels[k].Error + change + kinetic.RoundingOfLevel };
        }

        return levels;
    }
}
