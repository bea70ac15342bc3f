using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Problems;

/// <summary>SU(2) gauge theory in a small volume.</summary>
internal sealed record Su2Spec(double G, Su2Coefficients Coefficients) : ModelSpec
{
    /// <summary>The word that chooses the defaults of the coefficients.</summary>
    public const string Hamiltonian = "hamiltonian";

    public const string Minimal = "minimal";
    public const string Extended = "extended";

    private const string Vacuum = "vacuum";

    /// <summary>With the published coefficients.</summary>
    public Su2Spec(double g)
        : this(g, new()) { }

    public static ModelKind Description { get; } =
        new(
            "su2",
            [Inputs.Coupling],
            [.. Su2Coefficient.All.Select(coefficient => coefficient.Parameter)],
            [Hamiltonian],
            Read
        );

    public override ModelKind Kind => Description;

    public override IReadOnlyList<string> Energies => [Vacuum];

    public override double LargestSolvedStep => Su2Spectrum.LargestStep(G);

    public override IEnumerable<string> Overridden
    {
        get
        {
            Su2Coefficients defaults = IsExtended ? Su2Coefficients.Extended : new();
            var changed = Su2Coefficient.All.Where(known => known.Get(Coefficients) != known.Get(defaults));
            string[] chosen = IsExtended ? [Hamiltonian] : [];
            return chosen.Concat(changed.Select(coefficient => coefficient.Parameter.Name));
        }
    }

    // Only the coefficients matter. They are called extended if that word gives any of them.
    private bool IsExtended =>
        Coefficients.Alpha3 == Su2Coefficients.Extended.Alpha3
        || Coefficients.Alpha4 == Su2Coefficients.Extended.Alpha4
        || Coefficients.Alpha5 == Su2Coefficients.Extended.Alpha5;

    public override string? WordOf(string name) => name == Hamiltonian ? (IsExtended ? Extended : Minimal) : null;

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
            Compute = goal.Compute,
        };
        var spectrum = Su2Spectrum.Solve(Create(), term, step, options);
        return state => state == Vacuum ? spectrum.GroundEnergy : spectrum.Masses[state][0];
    }

    private static Su2Spec Read(Func<Parameter<double>, double?> number, Func<string, string?> word)
    {
        string hamiltonian = word(Hamiltonian) ?? Minimal;
        Su2Coefficients coefficients = hamiltonian.Trim().ToLowerInvariant() switch
        {
            Minimal => new(),
            Extended => Su2Coefficients.Extended,
            _ => throw new InputException(Hamiltonian, $"must be one of {Minimal}, {Extended}; got {hamiltonian}"),
        };
        foreach (Su2Coefficient coefficient in Su2Coefficient.All)
        {
            coefficients = coefficient.With(
                coefficients,
                number(coefficient.Parameter) ?? coefficient.Get(coefficients)
            );
        }

        double g = number(Inputs.Coupling) ?? throw new InputException(Inputs.Coupling.Name, "must be given for su2");
        return new(g, coefficients);
    }
}
