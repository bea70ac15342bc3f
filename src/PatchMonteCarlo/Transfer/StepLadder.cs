using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Numerics;
using static System.FormattableString;

namespace PatchMonteCarlo.Transfer;

/// <summary>One kinetic term at ascending steps, and the free particle's lowest energies there.</summary>
internal sealed class StepLadder
{
    // Far above rounding, relative to the kernel's peak.
    private const double Asymmetry = 1e-9;

    // No eigenvalue of a sensible term is above exp(this).
    private const double LargestExponent = 20;

    private readonly KineticTerm[] terms;
    private readonly ComputeOptions compute;

    public StepLadder(KineticTerm[] terms, ComputeOptions compute)
    {
        // The small steps decide the wall.
        Array.ForEach(terms[..(terms.Length / 2)], RequireSymmetric);
        Array.ForEach(terms, term => term.RequirePrecision());
        this.terms = terms;
        this.compute = compute;
    }

    /// <summary>The lowest energy of a sector at each step, with a bound on its error.</summary>
    public (double Step, Estimate Energy)[] Energies(Sector sector)
    {
        Estimate Lowest(KineticTerm term, int refinement)
        {
            compute.Progress?.Invoke(Invariant($"solving the step {term.Step:G2}"));
            SkylineMatrix transfer = Nystrom.Matrix(term, l: 0, sector, refinement, stop: compute.Cancellation);
            return TransferLevels.Lowest(transfer, term.Step, count: 1, lowestEnergy: -LargestExponent / term.Step)[0];
        }

        var energies = new Estimate[terms.Length];
        compute.ForEach(Enumerable.Range(0, terms.Length), k => energies[k] = Lowest(terms[k], refinement: 1));

        // The grid shrinks with the layer at the wall, so it misses about the same share of it at every step.
        int middle = terms.Length / 2;
        double missed = 2 * Math.Abs(Lowest(terms[middle], refinement: 2).Value - energies[middle].Value);
        (double, Estimate) WithAllErrors(KineticTerm term, Estimate energy)
        {
            double ofGrid = missed * Math.Max(1, Math.Sqrt(terms[middle].Step / term.Step));

            // A state that is bound to the wall crosses more often, and one that vanishes there hardly ever.
            double binding = Math.Sqrt(Math.Max(0, -2 * energy.Value));
            double ofFormula = term.RoundingOfLevel * (sector == Sector.Symmetric ? 1 + 2.5 * binding : term.Step);
            return (term.Step, energy with { Error = energy.Error + ofGrid + ofFormula });
        }

        return [.. terms.Zip(energies, WithAllErrors)];
    }

    // The solvers read only half of the kernel, and would not notice.
    private static void RequireSymmetric(KineticTerm term)
    {
        var kernel = Nystrom.Kernel(term, 0, Sector.Symmetric, refinement: 1);
        double width = Math.Min(Math.Sqrt(term.Step), 0.4);
        double[] radii = [Ball.Radius, Ball.Radius - width / 2, Ball.Radius - 2 * width, 2, 1];
        foreach (var (r1, r2) in radii.SelectMany(_ => new[] { 0.3, 1, 2 }, (r, gap) => (r, r - gap * width)))
        {
            if (!(Math.Abs(kernel(r1, r2) - kernel(r2, r1)) <= Asymmetry / width))
            {
                throw new ComputationException(
                    Invariant($"The term is not symmetric, or not finite: at step {term.Step:G6} its kernel from ")
                        + Invariant($"r = {r1:G6} to {r2:G6} is {kernel(r1, r2):G9}, and back {kernel(r2, r1):G9}.")
                );
            }
        }
    }
}
