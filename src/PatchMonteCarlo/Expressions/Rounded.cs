namespace PatchMonteCarlo.Expressions;

/// <summary>
/// The values that a formula may have, if each number and each operation is off by a unit in its last place. A range
/// is taken from the ends of its operands, so it measures rounding, and proves nothing.
/// </summary>
internal readonly record struct Rounded(double Low, double High)
{
    /// <summary>About the most by which the formula's value in doubles is off.</summary>
    public double Error => (High - Low) / 2;

    /// <summary>The variables count as exact.</summary>
    public static Rounded Of(Expression formula, IScope scope) =>
        formula switch
        {
            Literal or Name { Text: "pi" } => Around(formula.Evaluate(scope)),
            Brackets brackets => Of(brackets.Inside, scope),
            Signed { Sign: '+' } plus => Of(plus.Operand, scope),
            Signed minus => Of(minus.Operand, scope).Negated(),
            FunctionCall call => Of(call.Arguments[0], scope).Mapped(Elementary.Functions[call.Function.Text]),
            Operation operation => Of(operation, scope),
            _ => new(formula.Evaluate(scope), formula.Evaluate(scope)),
        };

    private static Rounded Of(Operation operation, IScope scope)
    {
        Rounded left = Of(operation.Left, scope);
        Rounded right = Of(operation.Right, scope);

        // A negative number has a power only at the whole exponent itself.
        if (operation.Operator == '^' && left.Low < 0 && Math.Floor(right.High) >= right.Low)
        {
            return left.Mapped(x => Math.Pow(x, Math.Floor(right.High)));
        }

        return Around(
            operation.Apply(left.Low, right.Low),
            operation.Apply(left.Low, right.High),
            operation.Apply(left.High, right.Low),
            operation.Apply(left.High, right.High)
        );
    }

    // An end at which a function is not real is passed over, as the lower one of sqrt(r - 1) is at r = 1.
    private static Rounded Around(params ReadOnlySpan<double> values)
    {
        double low = double.NaN;
        double high = double.NaN;
        foreach (double value in values)
        {
            low = double.MinNumber(low, value);
            high = double.MaxNumber(high, value);
        }

        return new(Math.BitDecrement(low), Math.BitIncrement(high));
    }

    private Rounded Negated() => new(-High, -Low);

    private Rounded Mapped(Func<double, double> f) => Around(f(Low), f(Low / 2 + High / 2), f(High));
}
