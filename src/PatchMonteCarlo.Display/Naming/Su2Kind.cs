using PatchMonteCarlo.Models;

namespace PatchMonteCarlo.Display.Naming;

/// <summary>SU(2), named by its coupling, its Hamiltonian, and the coefficients that differ from that one's.</summary>
internal sealed class Su2Kind : ModelKind
{
    /// <summary>The word that chooses the defaults of the coefficients.</summary>
    public const string Hamiltonian = "hamiltonian";

    public const string Vacuum = "vacuum";
    public const string Minimal = "minimal";
    public const string Extended = "extended";

    public override string Name => "su2";

    public override IReadOnlyList<Parameter<double>> Couplings => [Inputs.Coupling];

    public override IReadOnlyList<Parameter<double>> Coefficients { get; } = Su2Coefficients.Parameters;

    public override IReadOnlyList<string> Words => [Hamiltonian];

    public override IReadOnlyList<string> States => field ??= new Su2Model(1).States;

    public override IReadOnlyList<string> Energies => [Vacuum];

    public override Model Read(Func<Parameter<double>, double?> number, Func<string, string?> word)
    {
        Su2Coefficients coefficients = DefaultsOf(word(Hamiltonian) ?? Minimal);
        foreach (Parameter<double> coefficient in Coefficients)
        {
            if (number(coefficient) is double given)
            {
                coefficients = coefficients.With(coefficient.Name, given);
            }
        }

        double g = number(Inputs.Coupling) ?? throw new InputException(Inputs.Coupling.Name, "must be given for su2");
        return new Su2Model(g, coefficients);
    }

    public override object? ValueIn(Model model, string name)
    {
        var su2 = (Su2Model)model;
        return name switch
        {
            Hamiltonian => HamiltonianOf(su2.Coefficients),
            _ when name == Inputs.Coupling.Name => su2.G,
            _ when Coefficients.Any(coefficient => coefficient.Name == name) => su2.Coefficients.ValueOf(name),
            _ => null,
        };
    }

    public override IEnumerable<string> OverriddenIn(Model model)
    {
        Su2Coefficients own = ((Su2Model)model).Coefficients;
        string hamiltonian = HamiltonianOf(own);
        Su2Coefficients defaults = DefaultsOf(hamiltonian);
        IEnumerable<string> changed = Coefficients
            .Select(coefficient => coefficient.Name)
            .Where(name => own.ValueOf(name) != defaults.ValueOf(name));
        return hamiltonian == Extended ? changed.Prepend(Hamiltonian) : changed;
    }

    private static Su2Coefficients DefaultsOf(string hamiltonian) =>
        hamiltonian.Trim().ToLowerInvariant() switch
        {
            Minimal => new(),
            Extended => Su2Coefficients.Extended,
            _ => throw new InputException(Hamiltonian, $"must be one of {Minimal}, {Extended}; got {hamiltonian}"),
        };

    // Only the coefficients matter. They are called extended if that word gives any of them.
    private static string HamiltonianOf(Su2Coefficients c)
    {
        Su2Coefficients extended = Su2Coefficients.Extended;
        bool isExtended = c.Alpha3 == extended.Alpha3 || c.Alpha4 == extended.Alpha4 || c.Alpha5 == extended.Alpha5;
        return isExtended ? Extended : Minimal;
    }
}
