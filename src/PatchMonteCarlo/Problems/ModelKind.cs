namespace PatchMonteCarlo.Problems;

/// <summary>A model that commands and files can name.</summary>
/// <param name="Name">Its name there.</param>
/// <param name="Couplings">The parameters that must be given. They name a run, and a scan may vary them.</param>
/// <param name="Coefficients">The parameters that have a default.</param>
/// <param name="Words">The names of those whose value is a text.</param>
/// <param name="Read">Makes it from the numbers and the words that were given. Each is null if it was not.</param>
internal sealed record ModelKind(
    string Name,
    IReadOnlyList<Parameter<double>> Couplings,
    IReadOnlyList<Parameter<double>> Coefficients,
    IReadOnlyList<string> Words,
    Func<Func<Parameter<double>, double?>, Func<string, string?>, ModelSpec> Read
)
{
    public static IReadOnlyList<ModelKind> All => [ToySpec.Description, Su2Spec.Description];

    public static IReadOnlyList<string> Names => [.. All.Select(kind => kind.Name)];

    /// <summary>Those of all models. Tables have a column for each.</summary>
    public static IReadOnlyList<Parameter<double>> AllCouplings => [.. All.SelectMany(k => k.Couplings).Distinct()];

    public static IReadOnlyList<Parameter<double>> AllParameters => [.. All.SelectMany(k => k.Parameters).Distinct()];

    public static IReadOnlyList<string> AllWords => [.. All.SelectMany(kind => kind.Words)];

    public IEnumerable<Parameter<double>> Parameters => Couplings.Concat(Coefficients);

    private IEnumerable<string> OwnNames => Parameters.Select(parameter => parameter.Name).Concat(Words);

    public static ModelKind Named(string model) =>
        All.FirstOrDefault(kind => kind.Name == model)
        ?? throw new InputException(nameof(model), $"must be one of {string.Join(", ", Names)}; got {model}");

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
