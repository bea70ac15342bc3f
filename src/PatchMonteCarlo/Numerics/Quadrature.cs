using MathNet.Numerics.Integration;

namespace PatchMonteCarlo.Numerics;

/// <summary>A composite Gauss-Legendre rule with ascending nodes.</summary>
internal sealed class Quadrature
{
    /// <summary>Nodes in a panel. MathNet tabulates this order; the ones it computes are good to only 1e-10.</summary>
    public const int Order = 20;

    private static readonly GaussLegendreRule Unit = new(0, 1, Order);

    /// <summary>One panel between each two neighbouring <paramref name="edges"/>, which ascend.</summary>
    public Quadrature(IReadOnlyList<double> edges)
    {
        Edges = edges;
        Nodes = new double[(edges.Count - 1) * Order];
        Weights = new double[Nodes.Length];
        for (int i = 0; i < Nodes.Length; i++)
        {
            double left = edges[i / Order];
            double width = edges[i / Order + 1] - left;
            Nodes[i] = left + width * Unit.GetAbscissa(i % Order);
            Weights[i] = width * Unit.GetWeight(i % Order);
        }
    }

    public IReadOnlyList<double> Edges { get; }

    public double[] Nodes { get; }

    public double[] Weights { get; }

    public static Quadrature Uniform(double from, double to, int panels) => new(EvenlySpaced(from, to, panels));

    /// <summary>The ends of equal intervals; the last is exactly <paramref name="to"/>.</summary>
    public static double[] EvenlySpaced(double from, double to, int intervals) =>
        [.. Enumerable.Range(0, intervals).Select(i => from + (to - from) * i / intervals), to];

    /// <summary>The edges, with each interval cut into equal parts.</summary>
    public static double[] Divide(IReadOnlyList<double> edges, int parts)
    {
        var divided = edges.Zip(edges.Skip(1), (left, right) => EvenlySpaced(left, right, parts)[..^1]);
        return [.. divided.SelectMany(interval => interval), edges[^1]];
    }

    public double Integrate(Func<double, double> f)
    {
        double sum = 0;
        for (int i = 0; i < Nodes.Length; i++)
        {
            sum += Weights[i] * f(Nodes[i]);
        }

        return sum;
    }
}
