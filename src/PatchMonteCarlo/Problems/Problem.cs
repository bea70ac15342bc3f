using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using static System.FormattableString;

namespace PatchMonteCarlo.Problems;

/// <summary>
/// All that a mass depends on. <c>Spectrum.Solve</c> solves a problem, <c>Simulation.Start</c> simulates it, and every
/// result says which problem it is of.
/// </summary>
/// <param name="Model">The model with its parameters.</param>
/// <param name="Term">The kinetic term with its wall.</param>
/// <param name="Step">The kinetic time step; 0 for the continuum. Its range depends on what is done with it.</param>
public sealed record Problem(Model Model, TermSpec Term, double Step)
{
    /// <summary>How the potential enters the weight of a path.</summary>
    public ActionKind Action { get; init; } = ActionKind.Primitive;

    /// <summary>Whether the step is 0.</summary>
    public bool IsContinuum => Step == 0;

    /// <summary>The theory that this one tends to. It keeps the term and the action that lead there.</summary>
    public Problem Continuum => this with { Step = 0 };

    /// <summary>Whether only the wall of the term matters, since the free motion has no error from the step.</summary>
    internal bool HasExactFreeMotion => Term.IsImproved || IsContinuum;

    /// <summary>Such as "su2, g = 1.4, improved term, step 0.6".</summary>
    public override string ToString() =>
        Invariant($"{Model}, {Term}{(Action == ActionKind.Corrected ? ", corrected action" : "")}, step {Step}");

    /// <summary>The paper's free particle.</summary>
    internal static Problem Toy(TermSpec term, double step) => new(new ToyModel(), term, step);

    /// <summary>As in the paper's Table 4: the published coefficients, and by default the improved term.</summary>
    internal static Problem Su2(double g, double step, TermSpec? term = null) =>
        new(new Su2Model(g), term ?? TermSpec.Improved, step);

    /// <summary>The problem of a term that is already made.</summary>
    internal static Problem Of(Model model, KineticTerm kinetic, ActionKind action)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(kinetic);
        return new(model, kinetic.Spec, kinetic.Step) { Action = action };
    }

    internal KineticTerm CreateTerm() => Term.Create(Step);

    /// <summary>The model whose potential weighs the slices of a path, for samplers and solvers alike.</summary>
    internal Model ModelUnderAction()
    {
        CheckAction();
        return Model.Under(Action, Step);
    }

    /// <summary>The other terms are wrong by √a at the wall, so a correction of order a² would only mislead.</summary>
    internal void CheckAction()
    {
        if (!Enum.IsDefined(Action))
        {
            throw new InputException("action", $"must be one of primitive, corrected; got {Action}");
        }

        if (Action == ActionKind.Corrected && !Term.IsImproved)
        {
            throw new InputException("action", "must be primitive unless the kinetic term is the improved one");
        }
    }
}
