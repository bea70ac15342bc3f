using PatchMonteCarlo.Geometry;
using static System.FormattableString;

namespace PatchMonteCarlo.Display.Naming;

/// <summary>One mass or energy in a problem's spectrum.</summary>
/// <param name="Name">What a claim's id calls it.</param>
internal abstract record Quantity(string Name);

/// <summary>The mass of a state or of a level above it with the same quantum numbers, or a named energy.</summary>
internal sealed record NamedState(string State, int Level = 0)
    : Quantity(Level == 0 ? State : Invariant($"{State}/level={Level}"))
{
    public string Starred => State + new string('*', Level);
}

/// <summary>The same less a constant, as the paper prints E_a - ½.</summary>
internal sealed record LoweredState(NamedState State, double By) : Quantity(Invariant($"{State.Starred}-{By}"));

/// <summary>The mass of one state over that of another.</summary>
internal sealed record StateRatio(NamedState Over, NamedState Under) : Quantity($"{Over.Starred}/{Under.Starred}");

/// <summary>Any energy of the toy model, counted from 0 within its sector.</summary>
internal sealed record ToyLevel(int L, Sector Sector, int Level)
    : Quantity(Invariant($"l={L}/{Sector.Name()}/level={Level}"));
