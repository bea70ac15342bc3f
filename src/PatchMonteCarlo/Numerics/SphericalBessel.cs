namespace PatchMonteCarlo.Numerics;

/// <summary>
/// Spherical Bessel functions by their three-term recurrence, each time run in its stable direction.
/// MathNet's reach 1e-12; a transfer matrix at step 2e-5 needs 1e-15.
/// </summary>
internal static class SphericalBessel
{
    // Beyond this x, exp(-2x) is below rounding.
    private const double LargeArgument = 20;

    /// <summary>j_l(x) for x ≥ 0.</summary>
    public static double J(int l, double x)
    {
        if (x == 0)
        {
            return l == 0 ? 1 : 0;
        }

        // Upwards while the functions oscillate (order ≤ x), then by ratios taken downwards.
        int turn = (int)Math.Min(l, x);
        double below = turn == 0 ? 0 : Math.Cos(x) / x;
        double j = Math.Sin(x) / x;
        for (int k = 0; k < turn; k++)
        {
            double above = (2 * k + 1) / x * j - below;
            below = j;
            j = above;
        }

        if (turn == l)
        {
            return j;
        }

        double quotient = ContinuedFraction(l, x * x);
        for (int k = l; k > turn; k--)
        {
            double ratio = x / (2 * k + 1 - quotient);
            j *= ratio;
            quotient = x * ratio;
        }

        return j;
    }

    /// <summary>The endless sequence of the positive zeros of j_l, for l up to a few thousand.</summary>
    public static IEnumerable<double> Zeros(int l)
    {
        // They lie above l and at least π apart, so a step of 3 passes at most one. The widest gap is the one from l to
        // the first, about 2 l^(1/3).
        const double Stride = 3;
        const double MaxGap = 40;
        bool isPositive = true;
        double lastZero = l;
        for (double x = l; x < lastZero + MaxGap; x += Stride)
        {
            bool KeepsItsSign(double y) => J(l, y) > 0 == isPositive;
            if (!KeepsItsSign(x + Stride))
            {
                lastZero = Bisection.Boundary(KeepsItsSign, x, x + Stride);
                isPositive = !isPositive;
                yield return lastZero;
            }
        }

        throw new ComputationException("The search for a zero of a Bessel function hit its cap.");
    }

    /// <summary>exp(-x) i_l(x) for x ≥ 0.</summary>
    public static double ScaledI(int l, double x)
    {
        if (IsAsymptotic(l, x))
        {
            return HankelSum(l, x) / (2 * x);
        }

        double i = ScaledI0(x);
        double quotient = l == 0 ? 0 : ContinuedFraction(l, -x * x);
        for (int k = l; k > 0; k--)
        {
            double ratio = x / (2 * k + 1 - quotient);
            i *= ratio;
            quotient = -x * ratio;
        }

        return i;
    }

    /// <summary>x j_{l+1}(x) / j_l(x) as a function of z = x², which may be negative.</summary>
    public static double Quotient(int l, double z)
    {
        double x = Math.Sqrt(Math.Abs(z));
        if (z > 0 && x > l + 1)
        {
            return x * J(l + 1, x) / J(l, x);
        }

        if (z < 0 && IsAsymptotic(l + 1, x))
        {
            return -x * HankelSum(l + 1, x) / HankelSum(l, x);
        }

        return ContinuedFraction(l, z);
    }

    /// <summary>
    /// The logarithm of (2l+1)!! j_l(x) / x^l as a function of z = x², for z ≤ max(1, l²). It is finite where j_l
    /// itself would underflow, and passes smoothly through z = 0 to imaginary x.
    /// </summary>
    public static double LogReduced(int l, double z)
    {
        double x = Math.Sqrt(Math.Abs(z));
        int turn = z > 0 ? (int)Math.Min(l, x) : 0;
        double log = z > 0 ? Math.Log(J(turn, x)) : x + Math.Log(ScaledI(0, x));
        for (int k = 1; k <= l; k++)
        {
            // Up to the turn, j_turn(x) already holds the ratio j_k / j_(k-1) = x / (2k + 1 - quotient).
            double divisor = k <= turn ? x : 2 * k + 1 - Quotient(k, z);
            log += Math.Log((2 * k + 1) / divisor);
        }

        return log;
    }

    // exp(-x) sinh(x)/x.
    private static double ScaledI0(double x)
    {
        if (x == 0)
        {
            return 1;
        }

        return x < LargeArgument ? Math.Exp(-x) * Math.Sinh(x) / x : 1 / (2 * x);
    }

    // Here the terms of the Hankel sum fall from the first.
    private static bool IsAsymptotic(int l, double x) => x > LargeArgument + (double)l * l;

    private static double HankelSum(int l, double x)
    {
        double term = 1;
        double sum = 1;
        for (int k = 1; k <= l; k++)
        {
            term *= -(l + k) * (l - k + 1.0) / (2 * k * x);
            sum += term;
        }

        return sum;
    }

    // q_k = z / (2k + 3 - q_{k+1}), started so far above l that the unknown start has decayed by 1e-17.
    private static double ContinuedFraction(int l, double z)
    {
        double quotient = 0;
        double x = Math.Sqrt(Math.Abs(z));
        int start = l + 16 + (int)(7 * Math.Sqrt(x));
        for (int k = start; k >= l; k--)
        {
            quotient = z / (2 * k + 3 - quotient);
        }

        return quotient;
    }
}
