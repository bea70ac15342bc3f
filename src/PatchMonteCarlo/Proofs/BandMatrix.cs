using System.Collections.Immutable;

namespace PatchMonteCarlo.Proofs;

/// <summary>A kernel at the nodes of a rule, without the entries whose nodes are proved to lie far apart.</summary>
internal sealed class BandMatrix
{
    private readonly CancellationToken stop;

    /// <param name="nodesPerPanel">Those of the Gauss rule on each panel.</param>
    /// <param name="reach">The distance beyond which entries are left out.</param>
    public BandMatrix(NaiveKernel kernel, int nodesPerPanel, RealBall reach, CancellationToken stop = default)
    {
        this.stop = stop;
        var rule = GaussRule.Of(nodesPerPanel);
        IEnumerable<int> panels = Enumerable.Range(0, kernel.Radius);
        RealBall[] nodes = [.. panels.SelectMany(panel => rule.Select(point => panel + point.Node))];
        Weights = [.. panels.SelectMany(_ => rule.Select(point => point.Weight))];

        // The nodes rise, so those before one that is too far are too far as well.
        var rows = new ImmutableArray<RealBall>[nodes.Length];
        for (int i = 0; i < nodes.Length; i++)
        {
            stop.ThrowIfCancellationRequested();
            int first = i;
            while (first > 0 && !reach.IsBelow(nodes[i] - nodes[first - 1]))
            {
                first--;
            }

            rows[i] = [.. nodes[first..(i + 1)].Select(node => kernel.At(nodes[i], node))];
        }

        Rows = [.. rows];
    }

    public ImmutableArray<RealBall> Weights { get; }

    /// <summary>The lower triangle: row i ends at k(x_i, x_i).</summary>
    public ImmutableArray<ImmutableArray<RealBall>> Rows { get; }

    /// <summary>Σ_j k(x_i, x_j) w_j a_j, for each i.</summary>
    public RealBall[] Apply(RealBall[] a)
    {
        RealBall[] weighted = [.. a.Zip(Weights, (value, weight) => value * weight)];
        var result = new RealBall[a.Length];
        for (int i = 0; i < a.Length; i++)
        {
            stop.ThrowIfCancellationRequested();
            int first = i + 1 - Rows[i].Length;
            for (int j = first; j < i; j++)
            {
                result[i] += Rows[i][j - first] * weighted[j];
                result[j] += Rows[i][j - first] * weighted[i];
            }

            result[i] += Rows[i][^1] * weighted[i];
        }

        return result;
    }

    /// <summary>Σ w_i a_i c_i.</summary>
    public RealBall Product(RealBall[] a, RealBall[] c)
    {
        RealBall sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += Weights[i] * a[i] * c[i];
        }

        return sum;
    }

    /// <summary>
    /// Its norm. That is at least Rayleigh's quotient of any vector, and at most the largest factor by which the matrix
    /// stretches an entry of a positive one. The better the vector, the narrower the ball.
    /// </summary>
    public RealBall Norm(RealBall[] positive)
    {
        bool isPositive = positive.Length == Rows.Length && positive.All(entry => entry.IsPositive);
        UndecidedException.Unless(isPositive, "the proposed ground state is not positive");
        RealBall[] image = Apply(positive);
        RealBall least = (Product(positive, image) / Product(positive, positive)).Low;
        RealBall most = image.Zip(positive, (after, before) => (after / before).High).MaxBy(factor => factor.Centre);
        return RealBall.Hull(least, most);
    }
}
