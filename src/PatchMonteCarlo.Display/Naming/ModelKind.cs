using PatchMonteCarlo.Models;

namespace PatchMonteCarlo.Display.Naming;

/// <summary>What commands, files and tables call one of the two models, and its parts.</summary>
/// <param name="Name">The model.</param>
/// <param name="OwnNames">The settings that only it has.</param>
/// <param name="States">The states that have a mass.</param>
/// <param name="Energies">The levels that a table may name by their energy. The first is the ground state.</param>
internal sealed record ModelKind(string Name, string[] OwnNames, IReadOnlyList<string> States, string[] Energies)
{
    public const string Vacuum = "vacuum";

    public static ModelKind Toy { get; } = new("toy", [Settings.Potential], new ToyModel().States, ["E0", "Ea", "E1"]);

    public static ModelKind Su2 { get; } =
        new("su2", [Settings.Coupling, Settings.Hamiltonian, .. Coefficients], new Su2Model(1).States, [Vacuum]);

    public static IEnumerable<string> Coefficients => Su2Coefficients.Parameters.Select(parameter => parameter.Name);

    public static IReadOnlyList<ModelKind> All => [Toy, Su2];

    public static IReadOnlyList<string> Names => [Toy.Name, Su2.Name];

    public static ModelKind Of(Model model) => model is Su2Model ? Su2 : Toy;
}
