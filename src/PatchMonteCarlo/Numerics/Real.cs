namespace PatchMonteCarlo.Numerics;

/// <summary>A double, as an <see cref="IReal{T}"/>.</summary>
internal readonly record struct Real(double Value) : IReal<Real>
{
    public static int Lanes => 1;

    public double this[int lane] => Value;

    public static implicit operator Real(double value) => new(value);

    public static Real operator +(Real a, Real b) => a.Value + b.Value;

    public static Real operator -(Real a, Real b) => a.Value - b.Value;

    public static Real operator *(Real a, Real b) => a.Value * b.Value;

    public static Real MultiplyAdd(Real a, Real b, Real c) => Math.FusedMultiplyAdd(a.Value, b.Value, c.Value);

    public static Real Sqrt(Real a) => Math.Sqrt(a.Value);

    public static Real FromLanes(ReadOnlySpan<double> values) => values[0];

    public static double Sum(Real a) => a.Value;
}
