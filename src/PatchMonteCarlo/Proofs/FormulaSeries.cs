using System.Numerics;
using PatchMonteCarlo.Expressions;

namespace PatchMonteCarlo.Proofs;

/// <summary>
/// The Taylor series of a typed formula, given the line r. At degree 0 it bounds the values. It is undecided unless
/// every part of the formula is real and defined at each radius from 0 to π that the ball of r holds.
/// </summary>
internal static class FormulaSeries
{
    private const int LargestWholePower = 10_000;

    public static Taylor Of(Expression formula, Taylor r) =>
        formula switch
        {
            Literal number => r.Constant(RealBall.Parse(number.Digits)),
            Name { Text: "r" } => r,
            Name { Text: "pi" } => r.Constant(BallMath.Pi),
            Brackets brackets => Of(brackets.Inside, r),
            Signed { Sign: '+' } plus => Of(plus.Operand, r),
            Signed { Sign: '-' } minus => -Of(minus.Operand, r),
            Operation { Operator: '+' } sum => Of(sum.Left, r) + Of(sum.Right, r),
            Operation { Operator: '-' } difference => Of(difference.Left, r) - Of(difference.Right, r),
            Operation { Operator: '*' } product => Of(product.Left, r) * Of(product.Right, r),
            Operation { Operator: '/' } quotient => Quotient(quotient.Left, quotient.Right, r),
            Operation { Operator: '^' } power => Power(power.Left, Of(power.Right, r), r),
            FunctionCall { Function.Text: "sqrt", Arguments: [Expression radicand] } => Power(radicand, Half(r), r),
            FunctionCall { Arguments: [Expression only] } call => Function(call.Function.Text, Of(only, r)),
            _ => throw new UndecidedException("the formula holds something that the proof does not know"),
        };

    // Around r = 0 a common factor r^m is cancelled, as in sin(r)/r. That moves the coefficients down by m places.
    private static Taylor Quotient(Expression above, Expression below, Taylor r)
    {
        int m = Vanishing.Order(below);
        if (m == 0 || Vanishing.Order(above) < m || !HoldsZero(r[0]))
        {
            Taylor divisor = Of(below, r);
            UndecidedException.Unless(
                !HoldsZero(r[0]) || !HoldsZero(divisor[0]),
                "a divisor may be 0, and only a plain 0/0 such as sin(r)/r or (1 - exp(-r))/r is cancelled"
            );
            return Of(above, r) / divisor;
        }

        var longer = Taylor.Line(r.Degree + m, r[0], slope: r.Degree > 0 ? r[1] : 1);
        return Of(above, longer).Without(m) / Of(below, longer).Without(m);
    }

    private static Taylor Function(string name, Taylor f)
    {
        Taylor one = f.Constant(1);
        Taylor two = f.Constant(2);
        Taylor Sqrt(Taylor g) => PowerOfPositive(g, Half(g));
        Taylor Asin() => two * (f / (one + Sqrt(one - f * f))).Atan();
        return name switch
        {
            "abs" => Abs(f),
            "exp" => f.Exp(),
            "log" or "ln" => f.Log(),
            "log10" => f.Log() / f.Constant(BallMath.Log(10)),
            "sin" => f.SinCos().Sin,
            "cos" => f.SinCos().Cos,
            "tan" => f.SinCos().Sin / f.SinCos().Cos,
            "asin" => Asin(),
            "acos" => f.Constant(BallMath.Pi / 2) - Asin(),
            "atan" => f.Atan(),
            "sinh" => (f.Exp() - (-f).Exp()) / two,
            "cosh" => (f.Exp() + (-f).Exp()) / two,
            "tanh" => one - two / (one + (two * f).Exp()),
            "erf" => f.Erf(),
            "erfc" => one - f.Erf(),
            _ => throw new UndecidedException($"the proof does not know the function {name}"),
        };
    }

    private static Taylor Abs(Taylor f)
    {
        if (f.Degree == 0 && HoldsZero(f[0]))
        {
            return f.Constant(RealBall.Hull(0, f[0].Magnitude));
        }

        return f[0].IsNegative() ? -f : f;
    }

    private static Taylor Power(Expression radicand, Taylor exponent, Taylor r)
    {
        Taylor f = Of(radicand, r);
        if (WholeNumber(exponent) is int n)
        {
            return n >= 0 ? WholePower(f, n) : f.Constant(1) / WholePower(f, -n);
        }

        // Near a zero of the base only the size of a positive power is known: f^p ≤ (max f)^p.
        if (f.Degree == 0 && HoldsZero(f[0]) && exponent[0].IsPositive && NonNegative.IsProved(radicand, r[0]))
        {
            RealBall largest = BallMath.Exp(exponent[0] * BallMath.Log(f[0].Magnitude + new RealBall(1, 0)));
            return f.Constant(new RealBall(0, 0).Widened(largest));
        }

        return PowerOfPositive(f, exponent);
    }

    private static Taylor PowerOfPositive(Taylor f, Taylor exponent)
    {
        UndecidedException.Unless(f[0].IsPositive, "a root may be that of a number that is not positive");
        return (exponent * f.Log()).Exp();
    }

    private static Taylor Half(Taylor like) => like.Constant(RealBall.Parse("0.5"));

    private static Taylor WholePower(Taylor f, int n)
    {
        if (n == 0)
        {
            return f.Constant(1);
        }

        Taylor half = WholePower(f, n / 2);
        return n % 2 == 0 ? half * half : half * half * f;
    }

    // Null unless it is exactly a whole number of moderate size, and a constant.
    private static int? WholeNumber(Taylor f)
    {
        BigInteger whole = f[0].Centre >> RealBall.Bits;
        bool isConstant = Enumerable.Range(1, f.Degree).All(k => f[k] == 0);
        return isConstant && f[0] == whole && BigInteger.Abs(whole) <= LargestWholePower ? (int)whole : null;
    }

    private static bool HoldsZero(RealBall x) => !x.IsPositive && !(-x).IsPositive;
}
