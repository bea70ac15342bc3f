namespace PatchMonteCarlo.Problems;

/// <summary>A model that commands and files can name.</summary>
/// <param name="Name">Its name there.</param>
/// <param name="Couplings">The parameters that must be given. They name a run, and a scan may vary them.</param>
/// <param name="Coefficients">The parameters that have a default.</param>
/// <param name="Read">Makes it from the value of each parameter.</param>
internal sealed record ModelKind(
    string Name,
    IReadOnlyList<Parameter<double>> Couplings,
    IReadOnlyList<Parameter<double>> Coefficients,
    Func<Func<Parameter<double>, double>, ModelSpec> Read
)
{
    public static IReadOnlyList<ModelKind> All => [ToySpec.Description, Su2Spec.Description];

    public static IReadOnlyList<string> Names => [.. All.Select(kind => kind.Name)];

    /// <summary>Those of all models. Tables have a column for each.</summary>
    public static IReadOnlyList<Parameter<double>> AllCouplings => [.. All.SelectMany(k => k.Couplings).Distinct()];

    public static IReadOnlyList<Parameter<double>> AllParameters => [.. All.SelectMany(k => k.Parameters).Distinct()];

    public IEnumerable<Parameter<double>> Parameters => Couplings.Concat(Coefficients);

    public static ModelKind Named(string model) =>
        All.FirstOrDefault(kind => kind.Name == model)
        ?? throw new InputException(nameof(model), $"must be one of {string.Join(", ", Names)}; got {model}");

    /// <summary>Refuses a parameter of another model, which would be ignored.</summary>
    public void RefuseOthers(Func<string, bool> isGiven)
    {
        if (AllParameters.Except(Parameters).FirstOrDefault(other => isGiven(other.Name)) is { } misplaced)
        {
            ModelKind owner = All.First(kind => kind.Parameters.Contains(misplaced));
            throw new InputException(misplaced.Name, $"applies only to the {owner.Name} model");
        }
    }
}
