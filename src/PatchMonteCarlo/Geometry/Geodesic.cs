namespace PatchMonteCarlo.Geometry;

/// <summary>The shortest way from a point in one patch, over the wall, to a point in the other.</summary>
internal static class Geodesic
{
    // At a caustic the root is triple and each step gains only a factor 2/3.
    public const int MaxSteps = 200;

    // The length is stationary at the root, so its error is the square of this.
    public const double Converged = 1e-12;

    /// <summary>min over wall points p of |r₁ - p| + |p - r₂|. See docs/derivations/geodesic.md.</summary>
    public static double Distance(double r1, double r2, double cos)
    {
        double outer = Math.Max(r1, r2);
        double inner = Math.Min(r1, r2);
        double sinHalf = Math.Sqrt((1 - cos) / 2);
        double cosHalf = Math.Sqrt((1 + cos) / 2);
        if (inner == 0 || sinHalf == 0 || cosHalf == 0)
        {
            return Ball.Radius - outer + Math.Sqrt(Ball.ChordSquared(inner, Ball.Radius, cos));
        }

        double t = ReflectionTangent(outer, inner, sinHalf, cosHalf);
        double cosPsi = 1 / Math.Sqrt(1 + t * t);
        double sinPsi = t * cosPsi;
        return Leg(outer, sinHalf, cosHalf, sinPsi, cosPsi) + Leg(inner, sinHalf, cosHalf, -sinPsi, cosPsi);
    }

    public static ComputationException AtTheCap() =>
        new($"The search for the geodesic hit its cap of {MaxSteps} steps.");

    // The global minimum lies an angle ψ ≥ 0 from the bisector, towards the outer point. With t = tan ψ the law of
    // reflection is F(t) = 0, and F is concave with F(0) ≥ 0: Newton's method from above falls onto its last root.
    private static double ReflectionTangent(double outer, double inner, double sinHalf, double cosHalf)
    {
        double a = (outer + inner) * cosHalf;
        double b = (outer - inner) * sinHalf;
        double c = 2 * outer * inner / Ball.Radius;
        double t = Math.Min(sinHalf / cosHalf, (b + c) / a);
        for (int i = 0; i < MaxSteps; i++)
        {
            double cosPsi = 1 / Math.Sqrt(1 + t * t);
            double f = c * t * cosPsi + b - a * t;
            double slope = c * cosPsi * cosPsi * cosPsi - a;
            if (f >= 0 || slope >= 0)
            {
                return t;
            }

            double fall = Math.Min(t, f / slope);
            t -= fall;
            if (fall < Converged * (1 + t))
            {
                return t;
            }
        }

        throw AtTheCap();
    }

    // The distance from radius r, at the half angle, to the wall point at ψ.
    private static double Leg(double r, double sinHalf, double cosHalf, double sinPsi, double cosPsi)
    {
        double x = r * cosHalf - Ball.Radius * cosPsi;
        double y = r * sinHalf - Ball.Radius * sinPsi;
        return Math.Sqrt(x * x + y * y);
    }
}
