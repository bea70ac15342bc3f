using MathNet.Numerics.LinearAlgebra;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Proofs.Gauge;

namespace PatchMonteCarlo.Tests.Properties;

/// <summary>The rules by which the SU(2) proof acts on polynomials, against their values at random points.</summary>
public class GaugeRuleProperties
{
    // Differences of fourth order over this distance leave about 1e-9 of a second derivative, and rounding as much.
    private const double Nudge = 2e-3;
    private const double OfDifferences = 1e-6;

    [Law(24)]
    public void HActsAsTheModelsHamiltonianDoes(Numbers numbers, Unit sector, Unit coupling, Unit kind)
    {
        Func<int, double[]> next = numbers.Supply();
        Su2Model model = AnyModel(coupling, next, kind);
        Polynomial f = AnyFunction(GaugeLevels.All[sector.Below(8)].Sector, next);
        double[] x = AnyPlace(next);
        double Moved(int axis, int by) => f.At([.. x.Select((value, i) => i == axis ? value + by * Nudge : value)]);
        double Second(int i) => 16 * (Moved(i, 1) + Moved(i, -1)) - (Moved(i, 2) + Moved(i, -2)) - 30 * f.At(x);
        double kinetic = -Enumerable.Range(0, 9).Sum(Second) / (12 * Nudge * Nudge) / (2 * model.Mass);

        GaugeHamiltonian h = new(model.G, model.Coefficients.ValueOf);
        double ofRules = h.Kinetic(f).At(x);
        Expect.Close(kinetic, ofRules, OfDifferences * (1e-2 + Math.Abs(kinetic)));
        Expect.Close((Potential(model, x) - 3) * f.At(x), h.Less(3, f).At(x) - ofRules, 1e-9);
    }

    [Law(24)]
    public void AFunctionObeysTheWallsOfItsSector(Numbers numbers, Unit which, Unit vector)
    {
        Func<int, double[]> next = numbers.Supply();
        GaugeSector sector = GaugeLevels.All[which.Below(8)].Sector;
        Polynomial f = AnyFunction(sector, next);
        double[] x = AnyPlace(next);
        int i = vector.Below(3);
        double radius = Math.Sqrt(x.Skip(3 * i).Take(3).Sum(value => value * value));
        double U(double r) => r * f.At([.. x.Select((value, axis) => axis / 3 == i ? value * r / radius : value)]);
        double Rise(int by) => U(Math.PI + by * Nudge) - U(Math.PI - by * Nudge);
        Expect.Close(0, sector.Walls[i] == 'D' ? U(Math.PI) : (8 * Rise(1) - Rise(2)) / (12 * Nudge), 1e-8);
    }

    [Law(24)]
    public void AProjectedFunctionHasItsLevelsSymmetry(Numbers numbers, Unit which)
    {
        Func<int, double[]> next = numbers.Supply();
        var (sector, levels) = GaugeLevels.All[which.Below(8)];
        double[][] c = [.. AnyPlace(next).Chunk(3)];
        foreach (var (name, symmetry) in levels)
        {
            Polynomial f = symmetry.Project(AnyFunction(sector, next));
            double At(int first, int second, int third) => f.At([.. c[first], .. c[second], .. c[third]]);

            // The pseudoscalars go like the determinant, and E+ like r₁² - r₂².
            Expect.Close((name is "A1-" or "A1-e3" or "E+" ? -1 : 1) * At(0, 1, 2), At(1, 0, 2), 1e-12, name);
            if (sector.Walls.Distinct().Count() == 1 && sector.Parities.Distinct().Count() == 1)
            {
                double shifted = At(1, 2, 0) + At(2, 0, 1);
                Expect.Close(name == "E+" ? -At(0, 1, 2) : 2 * At(0, 1, 2), shifted, 1e-12, name);
            }
        }
    }

    [Law(20)]
    public void TheScalarProductIsTheIntegral(Numbers numbers, Unit l)
    {
        Func<int, double[]> next = numbers.Supply();
        Radial[] radials = [.. Enumerable.Range(0, 4).Select(n => new Radial(2 * l.Below(4), n))];
        Polynomial Sum(double[] amplitudes)
        {
            Polynomial f = new();
            foreach (var (radial, amplitude) in radials.Zip(amplitudes))
            {
                f.Add(new Term(radial, radials[1], radials[2]), amplitude);
            }

            return f;
        }

        var (a, b) = (next(4), next(3));
        double Value(double[] amplitudes, double t) =>
            radials.Zip(amplitudes, (r, x) => x * DirectValues.R(r, t)).Sum();
        double Integral(double[] first, double[] second) =>
            Quadrature.Uniform(0, 1, 1).Integrate(t => t * t * Value(first, t) * Value(second, t));
        double expected = Integral(a, b) * Integral([0, 1], [0, 1]) * Integral([0, 0, 1], [0, 0, 1]);
        Expect.Close(expected, Sum(a).Dot(Sum(b)).Centre, 1e-15);
    }

    [Law(30)]
    public void NoValueOfThePotentialLiesBelowItsFloor(Numbers numbers, Unit coupling, Unit kind)
    {
        Func<int, double[]> next = numbers.Supply();
        Su2Model model = AnyModel(coupling, next, kind);
        double floor = new GaugeHamiltonian(model.G, model.Coefficients.ValueOf).LeastPotential();

        // The least value is likely to have the vectors along axes, and often at the wall or the centre.
        double[] radii = [0, Math.PI, Math.PI * Math.Abs(next(1)[0])];
        double[][] vectors = [.. radii.SelectMany(r => new double[][] { [r, 0, 0], [0, r, 0], [0, 0, r] })];
        var places = from a in vectors from b in vectors from c in vectors select (double[])[.. a, .. b, .. c];
        Assert.All(places.Append(AnyPlace(next)), x => Assert.True(floor <= Potential(model, x), $"{floor}"));
    }

    [Law(12)]
    public void TheShortfallSumsEveryKineticLevel(Unit which, Unit height)
    {
        const double Mass = 0.4;
        GaugeSector sector = GaugeLevels.All[which.Below(8)].Sector;
        double lambda = height.In(5, 25);
        (int L, double E)[] Levels(int vector) =>
            [
                .. from l in Enumerable.Range(0, 16)
                where l % 2 == sector.Parities[vector] - '0'
                from mode in BallMode.Of(l, sector.Walls[vector] == 'D' ? Wall.Dirichlet : Wall.Robin(0)).Take(6)
                select (l, mode.Energy / Mass),
            ];
        var (first, second, third) = (Levels(0), Levels(1), Levels(2));
        var shortfalls =
            from a in first
            from b in second
            from c in third
            where Wigner.IsTriangle(a.L, b.L, c.L)
            select Math.Max(0, lambda - a.E - b.E - c.E);
        Expect.Close(shortfalls.Sum(), sector.Shortfall(lambda, Mass).High, 1e-9);
    }

    [Law(40)]
    public void NegativePivotsAreNegativeEigenvalues(Numbers numbers, Unit size)
    {
        int n = 1 + size.Below(6);
        var matrix = Matrix<double>.Build.Dense(n, n, numbers.Supply()(n * n));
        matrix += matrix.Transpose() + Matrix<double>.Build.DenseIdentity(n) * 0.0123;
        Interval[][] lower = [.. matrix.ToRowArrays().Select((row, i) => Array.ConvertAll(row[..(i + 1)], Exact))];
        Assert.Equal(SymmetricEigen.Of(matrix).Values.Count(value => value < 0), GaugeCount.NegativeEigenvalues(lower));
    }

    private static Interval Exact(double x) => x;

    // Each coefficient anywhere in its range. Some have none of α₃ to α₅, and some just one.
    private static Su2Model AnyModel(Unit coupling, Func<int, double[]> next, Unit kind)
    {
        double g = coupling.In(0.5, 5);
        string[] sixth = ["alpha3", "alpha4", "alpha5"];
        string[][] leftOut = [[], sixth, .. sixth.Select(kept => sixth.Except([kept]).ToArray())];
        Su2Coefficients c = new();
        foreach (Parameter<double> one in Su2Coefficients.Parameters.ExceptBy(leftOut[kind.Below(5)], p => p.Name))
        {
            double least = one.Name == "alpha2" ? -1 / (g * g) : one.Min;
            c = c.With(one.Name, Math.Clamp(double.Lerp(least, one.Max, Math.Abs(next(1)[0])), least, one.Max));
        }

        return new(g, c);
    }

    private static Polynomial AnyFunction(GaugeSector sector, Func<int, double[]> next)
    {
        int Small() => (int)(2.99 * Math.Abs(next(1)[0]));
        Dictionary<Term, double> proposal = [];
        for (int tries = 0; tries < 6; tries++)
        {
            Radial Of(int vector) => new(sector.Parities[vector] - '0' + (tries == 0 ? 0 : 2 * Small()), Small());
            Term term = new(Of(0), Of(1), Of(2));
            if (Wigner.IsTriangle(term[0].L, term[1].L, term[2].L))
            {
                proposal[term] = 0.3 + next(1)[0];
            }
        }

        return sector.FunctionOf(proposal);
    }

    // Inside the balls, and never just at a centre.
    private static double[] AnyPlace(Func<int, double[]> next) =>
        [.. next(9).Select((value, axis) => 1.5 * value + 0.01 * Math.Sqrt(axis + 2) * (axis + 1))];

    private static double Potential(Su2Model model, double[] x) =>
        model.Potential<Real>([.. x.Chunk(3).Select(c => new Point<Real>(c[0], c[1], c[2]))]).Value;
}
