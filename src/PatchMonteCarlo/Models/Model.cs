using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Models;

/// <summary>One or more vectors, each in its own pair of patches, with H = -(1/2M) Σ ∇² + V.</summary>
public abstract class Model
{
    private protected Model(int vectors, double mass, IReadOnlyList<Channel> channels)
    {
        Vectors = vectors;
        Mass = mass;
        Channels = channels;
        States = [.. channels.SelectMany(channel => channel.States)];
    }

    /// <summary>M. A link of kinetic step a lasts the time aM.</summary>
    public double Mass { get; }

    /// <summary>The names of the states whose masses are measured.</summary>
    public IReadOnlyList<string> States { get; }

    internal int Vectors { get; }

    internal IReadOnlyList<Channel> Channels { get; }

    /// <summary>Every channel has as many operators.</summary>
    internal int OperatorsPerChannel => Channels[0].Operators;

    /// <summary>False for the free particle.</summary>
    internal virtual bool HasPotential => true;

    /// <summary>How steeply M V rises across its valleys. Times the step, it says how narrow they are.</summary>
    internal virtual double Stiffness => 0;

    /// <summary>
    /// About the largest coefficient of a² in a low level under the primitive action; 0 if the model gives none.
    /// </summary>
    internal virtual double SquareTermBound => 0;

    /// <summary>The expected size of the coefficient of a² that the corrected action leaves in a mass.</summary>
    internal virtual double UncorrectedSquareTerm => 0;

    /// <summary>Refuses a potential that doubles cannot evaluate.</summary>
    internal virtual void RequirePrecision() { }

    /// <summary>Whether low states lie in two places, with a high barrier between them.</summary>
    internal virtual bool HasTwoPhases(double step, double b) => false;

    /// <summary>Whether the masses at a step are no guide to those of the continuum.</summary>
    internal virtual bool IsTooSteepFor(double step) => false;

    /// <summary>What makes it this model and no other.</summary>
    private protected abstract object Definition { get; }

    /// <summary>Models with the same parameters are equal. One made from a function equals only itself.</summary>
    public override bool Equals(object? obj) => obj is Model other && Definition.Equals(other.Definition);

    /// <inheritdoc/>
    public override int GetHashCode() => Definition.GetHashCode();

    /// <summary>The model whose potential an action puts on a slice.</summary>
    internal Model Under(ActionKind action, double step) =>
        action == ActionKind.Corrected ? WithGradientTerm(step * step * Mass / 24) : this;

    /// <summary>V on one slice, up to a constant. It does not depend on the patch labels.</summary>
    internal abstract T Potential<T>(ReadOnlySpan<Point<T>> slice)
        where T : struct, IReal<T>;

    /// <summary>The operators on one slice, less their patch labels: by channel, then by copy.</summary>
    internal abstract void Operators<T>(ReadOnlySpan<Point<T>> slice, Span<T> values)
        where T : struct, IReal<T>;

    /// <summary>The same model with the potential V + weight Σ |∇V|².</summary>
    private protected abstract Model WithGradientTerm(double weight);
}
