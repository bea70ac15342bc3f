using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Spectra;

/// <summary>Cells from the centre to the wall, in each of which a function is as good as a polynomial.</summary>
/// <param name="Edges">Their ends, which ascend from just off the centre to π.</param>
/// <param name="Unresolved">About ∫ |f - polynomial| dr over the cells that a cap has left too wide; else 0.</param>
internal sealed record RadialMesh(double[] Edges, double Unresolved)
{
    private const int EvenCells = 512;

    // Towards the centre, where r^(l+1) and l(l+1)/r² have no scale, each cell is this share of its radius.
    private const double ShareOfRadius = 0.1;
    private const double Innermost = 1e-9;

    private const int MostHalvings = 40;
    private const int MostCells = 1 << 15;

    // The samples of a cell include its ends, so that no kink or jump can hide between two cells.
    private const int Samples = 9;
    private const int DifferenceOrder = 6;

    // A cell is resolved if its roughness, times its width, would move a level by less than this.
    private const double NegligibleArea = 1e-13;

    // Sixth differences magnify the rounding of a value 64-fold, and more where a formula rounds its arguments.
    private const double RoundingOfValue = 3e-14;
    private const double RoundingOfHeight = 1e-11;

    // Within this radius a level's weight falls like r², and a formula such as (1 - cos r)/r² loses digits as fast.
    private const double Core = 1e-3;

    /// <summary>Halves cells until the function is smooth in each.</summary>
    /// <param name="least">About its least value.</param>
    /// <param name="landmarks">Radii at which it may have a feature too narrow for an even grid to find.</param>
    public static RadialMesh Resolving(Func<double, double> f, double least, IEnumerable<double> landmarks)
    {
        SortedSet<double> edges = [.. FirstEdges().Concat(landmarks).Where(r => r >= Innermost)];
        List<(double Left, double Right)> open = [.. edges.Zip(edges.Skip(1))];
        for (int halvings = 0; ; halvings++)
        {
            double[] areas = [.. open.Select(cell => UnresolvedArea(f, least, cell.Left, cell.Right))];
            var rough = open.Where((_, i) => areas[i] > 0).ToList();
            if (rough.Count == 0 || halvings == MostHalvings || edges.Count + rough.Count > MostCells)
            {
                return new([.. edges], areas.Sum());
            }

            open.Clear();
            foreach (var (left, right) in rough)
            {
                double middle = (left + right) / 2;
                edges.Add(middle);
                open.AddRange((left, middle), (middle, right));
            }
        }
    }

    private static IEnumerable<double> FirstEdges()
    {
        double[] even = Quadrature.EvenlySpaced(0, Ball.Radius, EvenCells)[(int)(1 / ShareOfRadius)..];
        List<double> graded = [Innermost];
        for (double r = even[0] * (1 - ShareOfRadius); r > Innermost; r *= 1 - ShareOfRadius)
        {
            graded.Add(r);
        }

        return graded.Concat(even);
    }

    // The largest sixth difference times the width; 0 if that is negligible, or only rounding.
    private static double UnresolvedArea(Func<double, double> f, double least, double left, double right)
    {
        double[] values = Array.ConvertAll(Quadrature.EvenlySpaced(left, right, Samples - 1), r => f(r));
        double rounding = values.Max(v => RoundingOfValue * Math.Abs(v) + RoundingOfHeight * Math.Abs(v - least));
        for (int order = 1; order <= DifferenceOrder; order++)
        {
            for (int i = 0; i < Samples - order; i++)
            {
                values[i] = values[i + 1] - values[i];
            }
        }

        double roughness = values[..(Samples - DifferenceOrder)].Max(Math.Abs);
        double area = roughness * (right - left) * Math.Min(1, Math.Pow(right / Core, 2));
        return roughness > rounding && area > NegligibleArea ? area : 0;
    }
}
