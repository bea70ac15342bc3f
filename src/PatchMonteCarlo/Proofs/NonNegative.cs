using PatchMonteCarlo.Expressions;

namespace PatchMonteCarlo.Proofs;

/// <summary>
/// Shows that a formula is not negative where it may be 0. That is read from its form, since every ball around a zero
/// holds negative numbers.
/// </summary>
internal static class NonNegative
{
    /// <summary>
    /// Whether a formula is at least 0 at each radius from 0 to π in a ball, provided that <see cref="FormulaSeries"/>
    /// succeeds on that ball.
    /// </summary>
    public static bool IsProved(Expression formula, RealBall r) =>
        ByItsForm(formula, r) || LeadsWithAPositiveTerm(formula, r);

    private static bool ByItsForm(Expression formula, RealBall r) =>
        formula switch
        {
            // A literal has no sign, and the names are r and pi.
            Literal or Name => true,
            Brackets brackets => IsProved(brackets.Inside, r),
            FunctionCall { Function.Text: "abs" or "sqrt" or "exp" } => true,
            Operation { Operator: '-', Left: Name { Text: "pi" }, Right: Name { Text: "r" } } => true,
            Operation { Operator: '+' or '*' or '/' } both => IsProved(both.Left, r) && IsProved(both.Right, r),
            Operation { Operator: '^', Right: Literal { Digits: "2" or "4" or "6" or "8" } } => true,
            Operation { Operator: '^' } power => IsProved(power.Left, r),
            _ => false,
        };

    // If it is O(r^m), then on a ball that holds 0 its coefficient m holds its quotient by r^m. Elsewhere m is 0.
    private static bool LeadsWithAPositiveTerm(Expression formula, RealBall r)
    {
        int m = r.IsPositive ? 0 : Vanishing.Order(formula);
        return FormulaSeries.Of(formula, Taylor.Line(m, r, slope: 1))[m].IsPositive;
    }
}
