using System.Globalization;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Spectra;
using Xunit.Abstractions;
using static System.FormattableString;

namespace PatchMonteCarlo.Tests.Analytic;

/// <summary>
/// Draws detours that are the mirror times a smooth factor, and holds each wall that is given to its closed form and
/// to the levels at a smaller step than were used. PATCHMC_DETOURS sets how many are drawn.
/// </summary>
[Trait(Tier.Name, Tier.Long)]
public class DetourSearch(ITestOutputHelper output)
{
    private const string S = "(2*pi-r1-r2)";

    private enum Kind
    {
        Positive,
        ZeroInside,
        NearlyZeroInside,
        ZeroAtTheCentre,
        NotOneAtTheWall,
    }

    private static int Count =>
        int.Parse(Environment.GetEnvironmentVariable("PATCHMC_DETOURS") ?? "5", CultureInfo.InvariantCulture);

    [Fact]
    public void NoWallIsContradicted()
    {
        List<string> outcomes = [];
        List<string> faults = [];
        foreach (Drawn drawn in Enumerable.Range(0, Count).Select(Draw))
        {
            TermSpec term = TermSpec.Typed($"4*(pi-r1)*(pi-r2)*{drawn.Factor}");
            SelectedWall wall = LimitingBoundary.Of(term);
            outcomes.Add($"{drawn.Kind}: {wall.Reason ?? "a wall"}");
            if (Fault(drawn, term, wall) is string fault)
            {
                faults.Add($"{term.Detour}: {fault}");
            }
        }

        foreach (var (outcome, count) in outcomes.Order().CountBy(outcome => outcome))
        {
            output.WriteLine(Invariant($"{count} {outcome}"));
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
        Assert.Contains($"{Kind.Positive}: a wall", outcomes);
    }

    private static string? Fault(Drawn drawn, TermSpec term, SelectedWall wall)
    {
        if (wall.B is not { } b)
        {
            bool isNamedWrongly = !wall.Reason!.Contains("does not settle") && !wall.Reason.Contains(drawn.Way ?? "?");
            return isNamedWrongly ? wall.Reason : null;
        }

        if (drawn.B is not double exact || Math.Abs(b.Value - exact) > b.Error)
        {
            return Invariant($"b = {b}, where the closed form has {drawn.B}");
        }

        // The first step of the search is three times as large.
        Problem smaller = Problem.Toy(term, Inputs.Step.Min);
        Estimate level = ToySpectrum.Solve(smaller, l: 0, Sector.Symmetric, count: 1).Energies[0];
        Estimate before = wall.Symmetric.Energies[0].Energy;
        Estimate limit = wall.Symmetric.Limit!.Value;
        double farthest = wall.Symmetric.Energies.Take(3).Max(at => Math.Abs(at.Energy.Value - limit.Value));
        bool isCloser = Math.Abs(level.Value - limit.Value) <= farthest + limit.Error + level.Error + before.Error;
        return isCloser ? null : Invariant($"the ground energy goes from {before} to {level}, and not to {limit}");
    }

    // A factor 1 + κs + … makes B = 4κ in the cubic rule, and so b = -κ.
    private static Drawn Draw(int index)
    {
        Random random = new(index);
        double Between(double low, double high) => Math.Round(double.Lerp(low, high, random.NextDouble()), 3);
        var (slope, wave, number, bend) = (Between(-0.4, 0.4), Between(-0.6, 0.6), Between(0.3, 3), Between(-0.2, 0.2));
        string smooth = Invariant($"exp({slope}*{S}+{wave}*sin({number}*{S})+{bend}*(r1-r2)^2)");
        double b = -(slope + wave * number);

        double depth = Between(0.1, 6);
        double floor = Math.Pow(10, Between(-6, -1));
        double sharpness = Math.Round(Math.Pow(10, Between(1, 8)) / (depth * depth));
        int power = random.Next(1, 5);
        double atTheWall = 1 + (random.Next(2) == 0 ? 1 : -1) * Math.Pow(10, Between(-5, -0.5));
        bool isBroad = random.Next(2) == 0;

        // Both are 1 at the wall, and 0 at the depth. The first has a slope there, and the second none that counts.
        string dip = isBroad
            ? Invariant($"(1-{S}/{depth})^2")
            : Invariant($"(1-exp(-{5 * sharpness}*({S}-{depth})^2))");
        double ofDip = isBroad ? 2 / depth : 0;
        var kind = (Kind)(index % Enum.GetValues<Kind>().Length);
        return kind switch
        {
            Kind.Positive => new(kind, smooth, b, Way: null),
            Kind.ZeroInside => new(kind, $"{smooth}*{dip}", B: null, "too much"),
            Kind.NearlyZeroInside => new(
                kind,
                Invariant($"{smooth}*({floor}+(1-{floor})*{dip})"),
                b + (1 - floor) * ofDip,
                Way: null
            ),

            // Up to the square, the well at the centre shrinks at least like √ε, and binds only if it is strong.
            Kind.ZeroAtTheCentre => new(
                kind,
                Invariant($"{smooth}*((r1+r2)/(2*pi))^{power}"),
                power <= 2 ? b + power / (2 * Math.PI) : null,
                power >= 2 ? "too much" : null
            ),
            _ => new(kind, Invariant($"{smooth}*{atTheWall}"), B: null, atTheWall > 1 ? "too little" : "too much"),
        };
    }

    /// <summary>A factor, with the only wall and the only divergence that may be named for it.</summary>
    private sealed record Drawn(Kind Kind, string Factor, double? B, string? Way);
}
