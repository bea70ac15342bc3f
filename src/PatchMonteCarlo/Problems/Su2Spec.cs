using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Problems;

/// <summary>SU(2) gauge theory in a small volume.</summary>
internal sealed record Su2Spec(double G, Su2Coefficients Coefficients) : ModelSpec
{
    private const string Vacuum = "vacuum";

    /// <summary>With the published coefficients.</summary>
    public Su2Spec(double g)
        : this(g, new()) { }

    public static ModelKind Description { get; } =
        new("su2", [Inputs.Coupling], [.. Su2Coefficient.All.Select(coefficient => coefficient.Parameter)], Read);

    public override ModelKind Kind => Description;

    public override IReadOnlyList<string> Energies => [Vacuum];

    public override double LargestSolvedStep => Su2Spectrum.LargestStep(G);

    public override double? ValueOf(Parameter<double> parameter) =>
        parameter == Inputs.Coupling
            ? G
            : Su2Coefficient.All.FirstOrDefault(coefficient => coefficient.Parameter == parameter)?.Get(Coefficients);

    public override Su2Model Create() => new(G, Coefficients);

    public override void CheckSolvable(TermSpec term, TimeStep step) => Su2Spectrum.Check(Create().G, term, step);

    public override Func<string, Estimate> Solve(TermSpec term, TimeStep step, ActionKind action, SolverGoal goal)
    {
        Su2SpectrumOptions options = new()
        {
            Action = action,
            Tolerance = goal.Tolerance,
            States = goal.States,
            BestEffort = true,
        };
        var spectrum = Su2Spectrum.Solve(Create(), term, step, options);
        return state => state == Vacuum ? spectrum.GroundEnergy : spectrum.Masses[state][0];
    }

    private static Su2Spec Read(Func<Parameter<double>, double> valueOf)
    {
        Su2Coefficients coefficients = new();
        foreach (Su2Coefficient coefficient in Su2Coefficient.All)
        {
            coefficients = coefficient.With(coefficients, valueOf(coefficient.Parameter));
        }

        return new(valueOf(Inputs.Coupling), coefficients);
    }
}
