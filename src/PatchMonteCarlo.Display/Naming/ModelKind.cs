using PatchMonteCarlo.Models;

namespace PatchMonteCarlo.Display.Naming;

/// <summary>A model as commands, files and tables name it: by a word for its kind, and by its parameters.</summary>
internal abstract class ModelKind
{
    public static ModelKind Toy { get; } = new ToyKind();

    public static ModelKind Su2 { get; } = new Su2Kind();

    public static IReadOnlyList<ModelKind> All => [Toy, Su2];

    public static IReadOnlyList<string> Names => [.. All.Select(kind => kind.Name)];

    /// <summary>Those of all models. Tables have a column for each.</summary>
    public static IReadOnlyList<Parameter<double>> AllCouplings => [.. All.SelectMany(k => k.Couplings).Distinct()];

    public static IReadOnlyList<Parameter<double>> AllParameters => [.. All.SelectMany(k => k.Parameters).Distinct()];

    public static IReadOnlyList<string> AllWords => [.. All.SelectMany(kind => kind.Words)];

    public abstract string Name { get; }

    /// <summary>The parameters that must be given. They name a run, and a scan may vary them.</summary>
    public virtual IReadOnlyList<Parameter<double>> Couplings => [];

    /// <summary>The parameters that have a default.</summary>
    public virtual IReadOnlyList<Parameter<double>> Coefficients => [];

    /// <summary>The names of the parameters whose value is a text.</summary>
    public abstract IReadOnlyList<string> Words { get; }

    /// <summary>The states that have a mass.</summary>
    public abstract IReadOnlyList<string> States { get; }

    /// <summary>The levels that a table may name by their energy. The first is the ground state.</summary>
    public abstract IReadOnlyList<string> Energies { get; }

    public IEnumerable<Parameter<double>> Parameters => Couplings.Concat(Coefficients);

    /// <summary>Those of its parameters and its words.</summary>
    public IEnumerable<string> OwnNames => Parameters.Select(parameter => parameter.Name).Concat(Words);

    public static ModelKind Named(string model) =>
        All.FirstOrDefault(kind => kind.Name == model)
        ?? throw new InputException(nameof(model), $"must be one of {string.Join(", ", Names)}; got {model}");

    /// <summary>Makes a model from the numbers and the words that were given. Each is null if it was not.</summary>
    public abstract Model Read(Func<Parameter<double>, double?> number, Func<string, string?> word);

    /// <summary>The number or the word that a model of this kind has under a name; null if it has none.</summary>
    public abstract object? ValueIn(Model model, string name);

    /// <summary>The names of the words and coefficients that must be given to get a model of this kind.</summary>
    public abstract IEnumerable<string> OverriddenIn(Model model);

    /// <summary>Refuses a parameter of another model, which would be ignored.</summary>
    public void RefuseOthers(Func<string, bool> isGiven)
    {
        foreach (ModelKind other in All)
        {
            if (other.OwnNames.Except(OwnNames).FirstOrDefault(isGiven) is string misplaced)
            {
                throw new InputException(misplaced, $"applies only to the {other.Name} model");
            }
        }
    }
}
