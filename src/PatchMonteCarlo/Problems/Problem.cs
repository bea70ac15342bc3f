using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Sampling;
using static System.FormattableString;

namespace PatchMonteCarlo.Problems;

/// <summary>All that a mass depends on. Commands, files, stored runs and claims all describe their work so.</summary>
/// <param name="Model">The model with its parameters.</param>
/// <param name="Term">The kinetic term with its wall.</param>
/// <param name="Step">The step, or the continuum.</param>
internal sealed record Problem(ModelSpec Model, TermSpec Term, TimeStep Step)
{
    /// <summary>How the potential enters the weight of a path.</summary>
    public ActionKind Action { get; init; } = ActionKind.Primitive;

    /// <summary>The theory that this one tends to. It keeps the term and the action that lead there.</summary>
    public Problem Continuum => this with { Step = TimeStep.Continuum };

    /// <summary>Such as "su2/g=1.4/improved/step=0.6". It is part of claims' ids, and of their seeds.</summary>
    public string Id
    {
        get
        {
            string[] model = [Model.Kind.Name, .. Model.Couplings("="), .. Model.Overrides("=")];
            string wall = Term.B == 0 ? "" : Invariant($"/b={Term.B}");
            string action = Action == ActionKind.Primitive ? "" : $"/{Action.Name()}";
            return Invariant($"{string.Join('/', model)}/{Term.Name}{action}/step={Step.Length}{wall}");
        }
    }

    public static Problem Toy(TermSpec term, double step) => new(new ToySpec(), term, new(step));

    /// <summary>As in the paper's Table 4: the published coefficients, and by default the improved term.</summary>
    public static Problem Su2(double g, double step, TermSpec? term = null) =>
        new(new Su2Spec(g), term ?? TermSpec.Improved, new(step));

    public KineticTerm CreateTerm() => Term.Create(Step.Length);

    /// <summary>Checks that the problem can be simulated so, and fills in the defaults and its own action.</summary>
    public SimulationPlan Plan(SimulationSettings settings)
    {
        Term.Check(Step.Length);
        Action.Check(isImprovedTerm: Term.IsExact);
        Model model = Model.Create();
        SimulationPlan plan = new(model, Step.Length, settings with { Action = Action }, Term.B);

        // The corrected potential may be too rough where the potential itself is not.
        model.Under(Action, Step.Length);
        return plan;
    }

    /// <summary>The simulation of all replicas, or of those with some indices.</summary>
    public Simulation Start(SimulationSettings settings, IReadOnlyList<int>? replicas = null) =>
        new(Model.Create(), CreateTerm(), Plan(settings), replicas);

    public void CheckSolvable()
    {
        Model.CheckSolvable(Term, Step);
        Action.Check(isImprovedTerm: Term.IsExact);
    }

    /// <inheritdoc cref="ModelSpec.Solve"/>
    public Func<string, Estimate> Solve(SolverGoal goal) => Model.Solve(Term, Step, Action, goal);
}
