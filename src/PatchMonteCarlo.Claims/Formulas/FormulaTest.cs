using PatchMonteCarlo.Claims.Comparing;
using PatchMonteCarlo.Claims.Reference;

namespace PatchMonteCarlo.Claims.Formulas;

/// <summary>The test of one claim about an equation.</summary>
/// <param name="Erratum">That of this claim, if it has one. The equation may have others.</param>
/// <param name="Criteria">What it must do. The first is the one that is shown.</param>
internal sealed record FormulaTest(PrintedEquation Forms, Erratum? Erratum, IReadOnlyList<Criterion> Criteria)
{
    public Setting Setting => Criteria[0].Setting;

    public IReadOnlyList<Change> OwnChanges => Erratum?.Changes ?? [];

    /// <summary>The other faults of the equation. A claim that corrects one is judged with the rest mended.</summary>
    public IReadOnlyList<Change> OtherChanges =>
        Erratum is null ? [] : [.. Forms.Changes.Except(OwnChanges).Where(change => !change.IsRemark)];

    public Equation AsClaimed => Equation.Parse(Forms.With(OtherChanges));

    /// <summary>What to call <see cref="AsClaimed"/>. With other faults mended, it is not as printed.</summary>
    public string NameAsClaimed => OtherChanges.Count > 0 ? "without this correction" : "as printed";

    public Equation Corrected => Equation.Parse(Forms.With([.. OtherChanges, .. OwnChanges]));

    /// <summary>The first criterion that an equation fails, or else the first of all.</summary>
    public Comparison Test(Equation equation) => Compare.All(Criteria.Select(criterion => criterion.Test(equation)));
}
