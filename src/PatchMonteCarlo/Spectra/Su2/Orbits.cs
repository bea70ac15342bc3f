namespace PatchMonteCarlo.Spectra.Su2;

/// <summary>A stored cube of radial amplitudes, with its axes permuted, times a factor.</summary>
internal readonly record struct CubeSource(int Block, Triple Order, double Factor);

/// <summary>
/// The triples of angular momenta in a basis. Those that the permutation symmetry turns into each other have the same
/// amplitudes up to a sign, so only one of each such orbit is stored. That symmetry is all six permutations in a
/// symmetric sector, and otherwise only 1 ↔ 2.
/// </summary>
/// <param name="Weights">
/// The root of each orbit's size. A stored cube is the true amplitudes times this, so that it has the orbit's norm.
/// </param>
/// <param name="Sources">For every triple, where its true amplitudes come from.</param>
/// <param name="Projector">For each stored block, the terms of the projector on the symmetry.</param>
internal sealed record Orbits(
    IReadOnlyList<Triple> Stored,
    IReadOnlyList<double> Weights,
    IReadOnlyDictionary<Triple, CubeSource> Sources,
    IReadOnlyList<CubeSource[]> Projector
)
{
    /// <summary>Those with l₁² + l₂² + l₃² up to a radius squared.</summary>
    public static Orbits Within(QuantumNumbers numbers, double radius)
    {
        List<Triple> stored = [];
        List<double> weights = [];
        Dictionary<Triple, CubeSource> sources = [];
        var group = numbers.Group;
        foreach (Triple l in AngularBasis.Within(numbers.Parity, radius))
        {
            if (sources.ContainsKey(l))
            {
                continue; // It is in the orbit of an earlier triple.
            }

            var orbit = group.DistinctBy(element => l.Permuted(element.Order)).ToList();
            double weight = Math.Sqrt(orbit.Count);
            foreach (var (order, sign) in orbit)
            {
                sources[l.Permuted(order)] = new(stored.Count, order, sign / weight);
            }

            stored.Add(l);
            weights.Add(weight);
        }

        CubeSource[][] projector = [.. stored.Select((l, block) => ProjectorRow(numbers, l, weights[block], sources))];
        return new(stored, weights, sources, projector);
    }

    private static CubeSource[] ProjectorRow(
        QuantumNumbers numbers,
        Triple l,
        double weight,
        Dictionary<Triple, CubeSource> sources
    )
    {
        Dictionary<(int Block, Triple Order), double> row = [];
        void Add(int block, Triple order, double factor) =>
            row[(block, order)] = row.GetValueOrDefault((block, order)) + factor;

        // Storing one triple an orbit already imposes most of the symmetry. What is left is the average over the
        // permutations that leave this triple as it is.
        var fixing = numbers.Group.Where(element => l.Permuted(element.Order) == l).ToList();
        foreach (var (order, sign) in fixing)
        {
            Add(sources[l].Block, order, (double)sign / fixing.Count);
        }

        // A state that is odd under 1 ↔ 2 is a doublet's member plus a state that is odd under every exchange.
        // Subtract the projector on the latter, Σ sign(P) P / 6.
        if (numbers.Exchange == Exchange.Doublet)
        {
            foreach (Triple order in Triple.Permutations)
            {
                // (Pψ)(l) is the cube of P⁻¹l with its axes permuted by P. The source's factor gives its true
                // amplitudes, and the weight makes them stored ones again.
                CubeSource source = sources[l.Permuted(order.Inverse())];
                Add(source.Block, source.Order.Permuted(order), -order.Sign / 6.0 * weight * source.Factor);
            }
        }

        return [.. row.Select(term => new CubeSource(term.Key.Block, term.Key.Order, term.Value))];
    }
}
