using FsCheck;
using FsCheck.Fluent;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using static PatchMonteCarlo.Tests.Properties.Draw;

namespace PatchMonteCarlo.Tests.Properties;

/// <summary>A wall of the exact solvers: Dirichlet's if there is no b. Some lie where a mode has no energy.</summary>
public readonly record struct AnyWall(double? B)
{
    private static readonly Parameter<double> Range = Inputs.SolvedWall;

    internal static Gen<AnyWall> Generator =>
        Gen.Frequency(
            (1, Gen.Constant(new AnyWall(null))),
            (1, Gen.Choose(1, 4).Select(n => new AnyWall(n / Math.PI))),
            (1, OverDecades(1, -Range.Min).Select(size => new AnyWall(-size))),
            (4, Over(Inputs.ImprovedWall.Min, Range.Max).Select(b => new AnyWall(b)))
        );

    internal Wall Wall => B is double b ? Wall.Robin(b) : Wall.Dirichlet;

    public override string ToString() => $"new AnyWall({(B is double b ? Code(b) : "null")})";

    internal IEnumerable<AnyWall> Simpler() =>
        B is double b ? Draw.Simpler(b, Range.Min, Range.Max, 0).Select(simpler => new AnyWall(simpler)) : [];
}

/// <summary>The naive or the geodesic term, at any step that it takes.</summary>
public readonly record struct QuickTerm(bool IsGeodesic, double Step)
{
    internal static Gen<QuickTerm> Generator => Of(Inputs.Step);

    internal KineticTerm Term => IsGeodesic ? new GeodesicKinetic(Step) : new NaiveKinetic(Step);

    public override string ToString() => $"new QuickTerm({(IsGeodesic ? "true" : "false")}, {Code(Step)})";

    internal static Gen<QuickTerm> Of(Parameter<double> steps) =>
        from isGeodesic in Gen.Elements(false, true)
        from step in OverDecades(steps.Min, steps.Max)
        select new QuickTerm(isGeodesic, step);

    internal IEnumerable<QuickTerm> Simpler()
    {
        QuickTerm self = this;
        QuickTerm[] naive = IsGeodesic ? [self with { IsGeodesic = false }] : [];
        var steps = Draw.Simpler(Step, Inputs.Step.Min, Inputs.Step.Max, 1);
        return [.. naive, .. steps.Select(step => self with { Step = step })];
    }
}

/// <summary>The same, at any step that can be simulated.</summary>
public readonly record struct SampledTerm(QuickTerm Quick)
{
    internal static Gen<SampledTerm> Generator => QuickTerm.Of(Inputs.SimulatedStep).Select(t => new SampledTerm(t));

    internal KineticTerm Term => Quick.Term;

    public override string ToString() => $"new SampledTerm({Quick})";

    internal IEnumerable<SampledTerm> Simpler() =>
        Quick.Simpler().Where(term => term.Step >= Inputs.SimulatedStep.Min).Select(term => new SampledTerm(term));
}

/// <summary>The improved term at any step and wall that it takes. At a small step it is costly to make.</summary>
public readonly record struct ImprovedTerm(double Step, double B)
{
    private static readonly Parameter<double> Steps = Inputs.ImprovedStep;
    private static readonly Parameter<double> Walls = Inputs.ImprovedWall;

    internal static Gen<ImprovedTerm> Generator =>
        from step in OverDecades(Steps.Min, Steps.Max)
        from b in Over(Walls.Min, Walls.Max)
        select new ImprovedTerm(step, b);

    /// <summary>How much the mode that an attractive wall binds magnifies the weight there, and its errors.</summary>
    internal double Growth => Math.Exp(Step * Math.Pow(Math.Max(B, 0), 2) / 2);

    public override string ToString() => $"new ImprovedTerm({Code(Step)}, {Code(B)})";

    internal ImprovedKinetic Create() => new(Step, B);

    internal IEnumerable<ImprovedTerm> Simpler()
    {
        ImprovedTerm self = this;
        return
        [
            .. Draw.Simpler(Step, Steps.Min, Steps.Max, 2, 1).Select(step => self with { Step = step }),
            .. Draw.Simpler(B, Walls.Min, Walls.Max, 0).Select(b => self with { B = b }),
        ];
    }
}

/// <summary>SU(2) at any coupling, with none, one or all of its coefficients anywhere in their ranges.</summary>
public sealed record Gauge(double G, params (string Name, double Value)[] Overrides)
{
    internal static Gen<Gauge> Generator =>
        from g in OverDecades(Inputs.Coupling.Min, Inputs.Coupling.Max)
        from all in Gen.CollectToArray(Su2Coefficient.All, coefficient => Override(coefficient.Parameter, g))
        from one in Gen.Elements(all)
        from overrides in Gen.Elements<(string, double)[]>([], [one], [one], all)
        select new Gauge(g, overrides);

    internal Su2Model Model
    {
        get
        {
            Su2Coefficients coefficients = new();
            foreach (var (name, value) in Overrides)
            {
                coefficients = Su2Coefficient.All.Single(c => c.Parameter.Name == name).With(coefficients, value);
            }

            return new(G, coefficients);
        }
    }

    public override string ToString() =>
        $"new Gauge({Code(G)}{string.Concat(Overrides.Select(given => $", (\"{given.Name}\", {Code(given.Value)})"))})";

    internal IEnumerable<Gauge> Simpler()
    {
        for (int i = 0; i < Overrides.Length; i++)
        {
            yield return new(G, [.. Overrides[..i], .. Overrides[(i + 1)..]]);
        }

        // A larger g could take α₂ out of its range.
        foreach (double g in Draw.Simpler(G, Inputs.Coupling.Min, G, 1))
        {
            yield return this with { G = g };
        }
    }

    private static Gen<(string, double)> Override(Parameter<double> parameter, double g)
    {
        double least = parameter.Name == "alpha2" ? -1 / (g * g) : parameter.Min;
        return Over(least, parameter.Max).Select(value => (parameter.Name, value));
    }
}
