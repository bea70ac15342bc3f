namespace PatchMonteCarlo.Numerics;

/// <summary>Finds a root or an extremum in a bracket, whose ends may be poles.</summary>
internal static class Bisection
{
    // Enough halvings to reach any double from any bracket.
    private const int MaxHalvings = 2200;

    // Each leaves two thirds of a bracket, so these reach the last bit.
    private const int Trisections = 80;

    /// <summary>
    /// The point between <paramref name="low"/> and <paramref name="high"/> where <paramref name="isBelowRoot"/>
    /// turns false, to the last bit. The ends are never evaluated.
    /// </summary>
    public static double Boundary(Func<double, bool> isBelowRoot, double low, double high)
    {
        for (int i = 0; i < MaxHalvings; i++)
        {
            double middle = low + (high - low) / 2;
            if (middle == low || middle == high)
            {
                return middle;
            }

            if (isBelowRoot(middle))
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        throw new ComputationException("Bisection hit its cap: the bracket is not finite.");
    }

    /// <summary>Where a function changes its sign, between each two ascending points whose signs differ.</summary>
    public static IEnumerable<double> SignChanges(Func<double, double> f, double[] points)
    {
        bool[] isNegative = Array.ConvertAll(points, x => f(x) < 0);
        for (int i = 1; i < points.Length; i++)
        {
            bool before = isNegative[i - 1];
            if (isNegative[i] != before)
            {
                yield return Boundary(x => (f(x) < 0) == before, points[i - 1], points[i]);
            }
        }
    }

    /// <summary>Where a function has a minimum or a maximum that its values at ascending points show.</summary>
    public static IEnumerable<double> Turns(Func<double, double> f, double[] points)
    {
        double[] values = Array.ConvertAll(points, x => f(x));
        for (int i = 1; i + 1 < points.Length; i++)
        {
            double slopeBefore = values[i] - values[i - 1];
            double slopeAfter = values[i + 1] - values[i];
            if (slopeBefore < 0 && slopeAfter >= 0)
            {
                yield return Bottom(f, points[i - 1], points[i + 1]);
            }
            else if (slopeBefore > 0 && slopeAfter <= 0)
            {
                yield return Bottom(x => -f(x), points[i - 1], points[i + 1]);
            }
        }
    }

    /// <summary>Where a function is least, between two points with one minimum between them.</summary>
    public static double Bottom(Func<double, double> f, double left, double right)
    {
        for (int i = 0; i < Trisections; i++)
        {
            double third = (right - left) / 3;
            bool isOnTheLeft = f(left + third) < f(right - third);
            (left, right) = isOnTheLeft ? (left, right - third) : (left + third, right);
        }

        return left;
    }
}
