using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Problems;

namespace PatchMonteCarlo.Spectra;

/// <summary>The lowest state u = rψ of a sector of the toy model. See docs/derivations/toy-spectra.md.</summary>
internal sealed class WaveFunctionSolver(Problem problem, int l, Sector sector)
{
    // The radii are evenly spaced. Near the wall each is this share of its depth from the next, down to the least.
    private const int EvenIntervals = 200;
    private const double ShareOfDepth = 0.1;
    private const double LeastDepth = 1e-6;

    // These three are shares of the largest value. Radii are added where a straight line would miss u by the first.
    private const double LargestMiss = 1e-3;
    private const double LargestError = 1e-2;
    private const double Rounding = 1e-12;
    private const int MostHalvings = 30;

    private readonly CentralPotential? potential = ((ToyModel)problem.ModelUnderAction()).Central;

    public (double Radius, Estimate Amplitude)[] Solve()
    {
        double mixing = Mixing();
        Func<double, double> rough = State(isFine: false);
        SortedDictionary<double, double> values = Sampled(State(isFine: true));
        double largest = values.Values.Max();
        double error = values.Max(at => Math.Abs(at.Value - rough(at.Key))) + (mixing + Rounding) * largest;
        if (!(error < LargestError * largest))
        {
            string cause = mixing > LargestError / 10 ? "the next level is too close" : "the solver is at its limit";
            throw new ComputationException($"The wave function is withheld, since {cause}.");
        }

        // Where u vanishes, rounding gives it either sign.
        Estimate Amplitude(double u) => new(u < 0 && -u < error ? 0 : u, error);
        return [.. values.Select(at => (at.Key, Amplitude(at.Value)))];
    }

    // What moves a level by δ can mix as much as δ over their distance of the next state into it.
    private double Mixing()
    {
        ToyLadders ladders = new(problem, trustsTheImprovedTerm: false);
        try
        {
            IReadOnlyList<Estimate> levels = ladders.Energies(l, sector, count: 2);
            return levels[0].Error / Math.Abs(levels[1].Value - levels[0].Value);
        }
        catch (ComputationException) when (!problem.IsContinuum)
        {
            // The next eigenvalue is lost in rounding, so its level lies at least about 1/ε higher.
            return ladders.Energies(l, sector, count: 1)[0].Error * problem.Step;
        }
    }

    // The rough state has half the resolution, and a wall that is off by its error.
    private Func<double, double> State(bool isFine)
    {
        if (!problem.IsContinuum)
        {
            return new GroundState(problem.CreateTerm(), refinement: isFine ? 2 : 1, l, sector, potential).Value;
        }

        Estimate b = LimitingBoundary.OfContinuum(problem.Term);
        Wall wall = sector == Sector.Symmetric ? Wall.Robin(isFine ? b.Value : b.Value + b.Error) : Wall.Dirichlet;
        if (potential is not null)
        {
            return PotentialLevels.LowestState(potential, l, wall, parts: isFine ? 8 : 4);
        }

        BallMode mode = BallMode.Of(l, wall).First();
        return r => r * mode.Value(r);
    }

    private SortedDictionary<double, double> Sampled(Func<double, double> u)
    {
        double[] even = Quadrature.EvenlySpaced(0, Ball.Radius, EvenIntervals)[..^(int)(1 / ShareOfDepth)];
        SortedSet<double> radii = [.. even, Ball.Radius, .. potential?.Landmarks ?? []];
        for (double depth = Ball.Radius - even[^1]; depth > LeastDepth; depth *= 1 - ShareOfDepth)
        {
            radii.Add(Ball.Radius - depth * (1 - ShareOfDepth));
        }

        SortedDictionary<double, double> values = new(radii.ToDictionary(r => r, u));
        double largest = values.Values.Max();
        void Refine(double left, double right, int halvings)
        {
            double middle = (left + right) / 2;
            double value = u(middle);
            largest = Math.Max(largest, value);
            if (halvings > 0 && Math.Abs(value - (values[left] + values[right]) / 2) > LargestMiss * largest)
            {
                values[middle] = value;
                Refine(left, middle, halvings - 1);
                Refine(middle, right, halvings - 1);
            }
        }

        foreach (var (left, right) in radii.Zip(radii.Skip(1)))
        {
            Refine(left, right, MostHalvings);
        }

        return values;
    }
}
