using System.Globalization;
using Pidgin;
using static System.FormattableString;
using static Pidgin.Parser;

namespace PatchMonteCarlo.Expressions;

/// <summary>
/// Reads formulas such as <c>0.5*r^2 - exp(-r)</c>. As on paper, a power binds tighter than a sign, and powers group
/// from the right: -2^2 is -4, and 2^3^2 is 512.
/// </summary>
internal static class ExpressionParser
{
    /// <summary>The longest text.</summary>
    public const int MaxLength = 1000;

    // The parser recurses for each open bracket and each power, and must fit the smallest stack.
    private const int MaxDepth = 30;
    private const int MaxPowers = 100;

    // So many characters before and after a fault are quoted.
    private const int Context = 12;

    private static readonly Parser<char, int> Offset = Parser<char>.CurrentOffset;

    private static readonly Parser<char, string> Digits = Parser<char>.Token(char.IsAsciiDigit).AtLeastOnceString();

    private static readonly Parser<char, string> Mantissa = Digits
        .Then(Char('.').Then(Digits.Optional()).Optional())
        .Slice((text, _) => text.ToString())
        .Or(Char('.').Then(Digits, (point, digits) => point + digits));

    private static readonly Parser<char, string> Exponent = Try(CIChar('e').Then(OneOf("+-").Optional()).Then(Digits));

    private static readonly Parser<char, Expression> Number = Map(
        Expression (start, digits) => new Literal(digits, double.Parse(digits, CultureInfo.InvariantCulture), start),
        Offset,
        Mantissa.Then(Exponent.Optional()).Slice((text, _) => text.ToString())
    );

    private static readonly Parser<char, Name> Identifier = Map(
        (start, first, rest) => new Name(first + rest, start),
        Offset,
        Parser<char>.Token(char.IsLetter),
        Parser<char>.Token(c => char.IsLetterOrDigit(c) || c == '_').ManyString()
    );

    private static readonly Parser<char, Expression> Bracketed = Map(
        Expression (open, inside, close) => new Brackets(inside, open.At, close.At + 1),
        Symbol("("),
        Rec(() => Sum!),
        Symbol(")")
    );

    private static readonly Parser<char, Expression> NameOrCall = Identifier
        .Before(SkipWhitespaces)
        .Then(name => CallOf(name).Or(Parser<char>.Return<Expression>(name)));

    private static readonly Parser<char, Expression> Atom = OneOf(
        Number.Before(SkipWhitespaces),
        NameOrCall,
        Bracketed
    );

    // ** is the power of Python and Fortran.
    private static readonly Parser<char, Mark> Caret = Symbol("^")
        .Or(Try(Offset.Before(String("**"))).Before(SkipWhitespaces).Select(at => new Mark('^', at)));

    private static readonly Parser<char, Expression> Power = Chain(Atom, Caret, Rec(() => WithSign(Power!)));

    private static readonly Parser<char, Expression> Product = Chain(Power, Symbol("*/"), WithSign(Power));

    private static readonly Parser<char, Expression> Sum = Chain(WithSign(Product), Symbol("+-"), WithSign(Product));

    /// <summary>Reads a whole text.</summary>
    /// <param name="parameter">The name under which a fault is reported.</param>
    public static Expression Parse(string text, string parameter)
    {
        CheckSize(text, parameter);
        Result<char, Expression> result = SkipWhitespaces.Then(Sum).Before(Parser<char>.End).Parse(text);
        if (result.Success)
        {
            return result.Value;
        }

        int at = (int)result.Error!.ErrorOffset;
        throw Fault(text, at, parameter, WhatIsWrong(text, at));
    }

    /// <summary>A fault at an offset. The message counts characters from 1, and quotes the text around it.</summary>
    public static InputException Fault(string text, int at, string parameter, string what)
    {
        // A cut must not part the two halves of a character such as 𝑟, which comes with a pasted formula.
        int Cut(int offset) => char.IsLowSurrogate(text[offset]) ? offset - 1 : offset;
        string before = at > Context ? "…" + text[Cut(at - Context)..at] : text[..at];
        string after = text.Length > at + Context ? text[at..Cut(at + Context)] + "…" : text[at..];
        return new(parameter, Invariant($"{what} at position {at + 1}: {before}→{after}"));
    }

    private static string WhatIsWrong(string text, int at)
    {
        if (at == text.Length)
        {
            return text.Count('(') > text.Count(')') ? "lacks a closing bracket" : "ends too early";
        }

        bool beginsAValue = char.IsLetterOrDigit(text[at]) || text[at] == '(';
        string character = StringInfo.GetNextTextElement(text, at);
        return beginsAValue ? "lacks an operator, such as *," : $"has an unexpected '{character}'";
    }

    private static void CheckSize(string text, string parameter)
    {
        if (text.Length > MaxLength)
        {
            throw new InputException(
                parameter,
                Invariant($"must be at most {MaxLength} characters; got {text.Length}")
            );
        }

        if (text.Replace("**", "^").Count('^') > MaxPowers)
        {
            throw new InputException(parameter, Invariant($"must hold at most {MaxPowers} powers"));
        }

        int depth = 0;
        for (int at = 0; at < text.Length; at++)
        {
            depth += text[at] == '(' ? 1 : 0;
            depth -= text[at] == ')' ? 1 : 0;
            if (depth > MaxDepth)
            {
                throw Fault(text, at, parameter, Invariant($"has more than {MaxDepth} open brackets"));
            }
        }
    }

    private static Parser<char, Mark> Symbol(string any) =>
        Map((at, symbol) => new Mark(symbol, at), Offset, OneOf(any)).Before(SkipWhitespaces);

    private static Parser<char, Expression> CallOf(Name function) =>
        Symbol("(")
            .Then(Sum.SeparatedAtLeastOnce(Symbol(",")))
            .Then(Symbol(")"), Expression (arguments, close) =>
                new FunctionCall(function, [.. arguments], close.At + 1)
            );

    private static Parser<char, Expression> WithSign(Parser<char, Expression> operand) =>
        Symbol("+-").Then(operand, Expression (sign, value) => new Signed(sign.Symbol, value, sign.At)).Or(operand);

    // Operands with an operator between each two, grouped from the left.
    private static Parser<char, Expression> Chain(
        Parser<char, Expression> first,
        Parser<char, Mark> between,
        Parser<char, Expression> later
    ) =>
        first.Then(between.Then(later, (mark, operand) => (Mark: mark, Operand: operand)).Many(), (start, rest) =>
            rest.Aggregate(start, (left, next) => new Operation(left, next.Mark.Symbol, next.Mark.At, next.Operand))
        );

    private readonly record struct Mark(char Symbol, int At);
}
