namespace PatchMonteCarlo.Expressions;

/// <summary>What the names and functions of an expression stand for.</summary>
internal interface IScope
{
    double ValueOf(Name name);

    /// <summary>That of a function that is not elementary. A user's formula has none.</summary>
    double ValueOf(FunctionCall call) => throw new System.Diagnostics.UnreachableException();
}

/// <summary>A formula as a tree. It is only ever walked, never compiled.</summary>
/// <param name="Start">The offset of its first character in the text.</param>
/// <param name="End">The offset after its last.</param>
internal abstract record Expression(int Start, int End)
{
    /// <summary>Its direct parts, from left to right.</summary>
    public virtual IEnumerable<Expression> Parts => [];

    /// <summary>Itself, and the parts of its parts at any depth.</summary>
    public IEnumerable<Expression> Nodes => Parts.SelectMany(part => part.Nodes).Prepend(this);

    public abstract double Evaluate(IScope scope);
}

/// <summary>A number, with the digits in which it was written.</summary>
internal sealed record Literal(string Digits, double Value, int Start) : Expression(Start, Start + Digits.Length)
{
    public override double Evaluate(IScope scope) => Value;
}

internal sealed record Name(string Text, int Start) : Expression(Start, Start + Text.Length)
{
    public override double Evaluate(IScope scope) => Text == "pi" ? Math.PI : scope.ValueOf(this);
}

internal sealed record FunctionCall(Name Function, IReadOnlyList<Expression> Arguments, int End)
    : Expression(Function.Start, End)
{
    public override IEnumerable<Expression> Parts => Arguments;

    public override double Evaluate(IScope scope) =>
        Arguments is [Expression only] && Elementary.Functions.TryGetValue(Function.Text, out var function)
            ? function(only.Evaluate(scope))
            : scope.ValueOf(this);
}

/// <summary>Brackets are kept, so that a formula can be typeset as it was written.</summary>
internal sealed record Brackets(Expression Inside, int Start, int End) : Expression(Start, End)
{
    public override IEnumerable<Expression> Parts => [Inside];

    public override double Evaluate(IScope scope) => Inside.Evaluate(scope);
}

/// <summary>An expression with a sign before it.</summary>
internal sealed record Signed(char Sign, Expression Operand, int Start) : Expression(Start, Operand.End)
{
    public override IEnumerable<Expression> Parts => [Operand];

    public override double Evaluate(IScope scope) => Sign == '-' ? -Operand.Evaluate(scope) : Operand.Evaluate(scope);
}

/// <summary>One of + - * / ^, which stands at the offset <paramref name="At"/>.</summary>
internal sealed record Operation(Expression Left, char Operator, int At, Expression Right)
    : Expression(Left.Start, Right.End)
{
    public override IEnumerable<Expression> Parts => [Left, Right];

    public override double Evaluate(IScope scope) => Apply(Left.Evaluate(scope), Right.Evaluate(scope));

    public double Apply(double left, double right) =>
        Operator switch
        {
            '+' => left + right,
            '-' => left - right,
            '*' => left * right,
            '/' => left / right,
            _ => Math.Pow(left, right),
        };
}
