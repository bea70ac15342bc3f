using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;
using PatchMonteCarlo.Sampling;
using PatchMonteCarlo.Sampling.Fast;

namespace PatchMonteCarlo.Tests.Properties;

/// <summary>
/// π(x) q(x → y) A(x → y) = π(y) q(y → x) A(y → x), with q and A from the samplers and π written out here.
/// </summary>
public class DetailedBalance
{
    private const int Slices = 12;

    [Law(60)]
    public void PositionMove(Gauge gauge, SampledTerm term, ClosedPath path, Numbers numbers, Unit where) =>
        PositionMoveWith(gauge.Model, term.Term, path, numbers, where);

    [Law(40)]
    public void LabelHeatBath(Gauge gauge, SampledTerm term, ClosedPath path, Numbers numbers, Unit where) =>
        LabelHeatBathWith(gauge.Model, term.Term, path, numbers, where);

    [Law(12)]
    public void BridgeMove(Gauge gauge, SampledTerm term, ClosedPath path, Numbers numbers, Unit length) =>
        BridgeMovesWith(gauge.Model, LinkTable.Of(term.Term), path, numbers, links: 2 + length.Below(Slices - 2));

    [Law(2)]
    [Trait(Tier.Name, Tier.Long)]
    public void AllMovesWithTheImprovedTerm(Gauge gauge, ImprovedTerm improved, ClosedPath path, Numbers numbers)
    {
        KineticTerm term = improved.Create().Tabulate();
        foreach (double where in new[] { 0, 0.4, 1 })
        {
            PositionMoveWith(gauge.Model, term, path, numbers, new(where));
            LabelHeatBathWith(gauge.Model, term, path, numbers, new(where));
        }

        BridgeMovesWith(gauge.Model, LinkTable.Of(term), path, numbers, links: 3);
    }

    [Law(5)]
    public void AMoveToTheCentreIsTheLimitOfItsNeighbours(SampledTerm term, Numbers jitter, Unit where)
    {
        // The centre has no direction, and inside one patch the weight needs none.
        Position centre = new(0, 1, 0);
        ClosedPath path = new(new(centre, centre, centre), jitter);
        PlainSampler sampler = Plain(new(1.7), term.Term, path, labels: new double[3 * Slices + 3]);
        int site = where.Below(3 * Slices);
        double near = sampler.Acceptance(site, new(1e-14, 0, 0));
        Expect.Relative(near, sampler.Acceptance(site, new(0, 0, 0)), Tolerance.LongSum);
    }

    private static void PositionMoveWith(Su2Model model, KineticTerm term, ClosedPath path, Numbers numbers, Unit where)
    {
        Func<int, double[]> next = numbers.Supply();
        double[] u = Array.ConvertAll(next(3), x => (x + 1) / 2);
        PlainSampler sampler = Plain(model, term, path, labels: next(3 * Slices + 3));
        int site = where.Below(3 * Slices);
        Point<Real> old = sampler.Positions[site];
        Point<Real> proposal = sampler.Propose(site, u[0], u[1], u[2]);
        double forward = sampler.Acceptance(site, proposal);
        double before = LogWeight(model, term, sampler);
        if (proposal.Length() > Math.PI)
        {
            Assert.Equal(0, forward);
            return;
        }

        // The proposal is uniform in a cube about the old point, so its density is the same both ways.
        double reach = (sampler.Propose(site, 1, 1, 1) - old).X.Value;
        Point<Real> linear = reach * new Point<Real>(2 * u[0] - 1, 2 * u[1] - 1, 2 * u[2] - 1);
        Expect.Close(0, (proposal - old - linear).Length(), Tolerance.Rounding);
        sampler.Positions[site] = proposal;
        Expect.Close(0, (sampler.Propose(site, 1 - u[0], 1 - u[1], 1 - u[2]) - old).Length(), Tolerance.Rounding);

        // Metropolis' rule for each direction, which together give detailed balance.
        double gain = LogWeight(model, term, sampler) - before;
        Expect.Close(Math.Min(1, Math.Exp(gain)), forward, RoundingOf(before));
        Expect.Close(Math.Min(1, Math.Exp(-gain)), sampler.Acceptance(site, old), RoundingOf(before));
    }

    private static void LabelHeatBathWith(Su2Model model, KineticTerm term, ClosedPath path, Numbers pool, Unit where)
    {
        PlainSampler sampler = Plain(model, term, path, labels: pool.Supply()(3 * Slices + 3));
        int site = where.Below(3 * Slices);
        double crossing = sampler.CrossingProbability(site);
        double toFlip = sampler.Labels[site] == sampler.Labels[site + 3] ? crossing : 1 - crossing;
        double before = LogWeight(model, term, sampler);
        for (int later = site + 3; later < sampler.Labels.Length; later += 3)
        {
            sampler.Labels[later] ^= true;
        }

        // Each of the two paths is drawn in proportion to its weight.
        double gain = LogWeight(model, term, sampler) - before;
        Expect.Close(1 / (1 + Math.Exp(-gain)), toFlip, RoundingOf(before));
    }

    private static void BridgeMovesWith(Su2Model model, LinkTable table, ClosedPath closed, Numbers numbers, int links)
    {
        Func<int, double[]> next = numbers.Supply();
        Point<Real>[] points = closed.Points(Slices, 3, table.Step);
        BridgePath<Float1> path = new(model, table, Array.ConvertAll(points, c => c.InLanes<Float1>()));

        // Each move starts from what the one before has left in the path's caches. Some stretches cross the path's end.
        for (int move = 0; move < 6; move++)
        {
            double[]? normals = move % 2 == 0 ? next(3 * (links - 1)) : null;
            BridgeMoveAt(model, table, path, (Vector: move % 3, First: 5 * move % Slices, links), normals);
        }
    }

    // Without normal numbers it is the mirror move.
    private static void BridgeMoveAt(
        Su2Model model,
        LinkTable table,
        BridgePath<Float1> path,
        (int Vector, int First, int Links) stretch,
        double[]? normals
    )
    {
        var (vector, first, links) = stretch;
        Point<Real>[] Stretch() =>
            [.. Enumerable.Range(0, links + 1).Select(k => path.Positions[(first + k) % Slices * 3 + vector].Lane(0))];
        Point<Real>[] old = Stretch();
        double before = LogWeight(model, table, path.Positions);
        path.Select(vector, first, links);
        Propose(path, normals);
        double logRatio = path.LogRatio().Value;
        double farthest = path.Proposal.ToArray().Max(c => c.Lane(0).Length());
        if (farthest > Math.PI * (1 - 5e-7))
        {
            // Within rounding of the wall either answer is right.
            Assert.True(double.IsNegativeInfinity(logRatio) || farthest < Math.PI * (1 + 5e-7));
            return;
        }

        double margin = 0.01 * (1 + Math.Abs(logRatio));
        Assert.Equal(0, path.Accept(logRatio + margin, logRatio).Value);
        Assert.Equal(old, Stretch());
        double shift = path.Accept(logRatio - margin, logRatio).Value;
        double moved = Stretch().Zip(old, (a, b) => a - b).Aggregate((a, b) => a + b).Length();
        Expect.Close(moved * moved, shift, Tolerance.Single * (1 + shift));

        // The map from normal numbers to points is affine, so q is exp(-|normals|²/2) up to a constant. The mirror move
        // keeps volumes, and is its own inverse.
        path.Select(vector, first, links);
        double[]? back = normals is null ? null : NormalsThatPropose(path, old);
        Propose(path, back);
        Assert.All(
            path.Proposal.ToArray().Zip(old),
            pair => Expect.Close(0, (pair.First.Lane(0) - pair.Second).Length(), Tolerance.Single)
        );
        double logProposalRatio = back is null ? 0 : (Blas.Dot(normals, normals) - Blas.Dot(back, back)) / 2;

        // Single precision moves each Gaussian exponent by 1e-6/√a, and each aMV by 1e-6 of its largest term.
        double largestTerm = LargestPotential(model) * table.Step * model.Mass;
        double tolerance = Tolerance.Single * links * (1 / Math.Sqrt(table.Step) + largestTerm / 10);
        Expect.Close(LogWeight(model, table, path.Positions) - before + logProposalRatio, logRatio, tolerance);
    }

    private static void Propose(BridgePath<Float1> path, double[]? normals)
    {
        if (normals is null)
        {
            path.ProposeMirror();
        }
        else
        {
            path.ProposeFresh([.. normals.Select(normal => (Float1)normal)]);
        }
    }

    // Each point depends on its own three numbers and on the earlier ones, so they can be solved for in turn.
    private static double[] NormalsThatPropose(BridgePath<Float1> path, Point<Real>[] target)
    {
        var normals = new double[3 * (target.Length - 2)];
        for (int n = 0; n < normals.Length; n++)
        {
            double Part(Point<Real> c) => new[] { c.X, c.Y, c.Z }[n % 3].Value;
            double At(double normal)
            {
                normals[n] = normal;
                Propose(path, normals);
                return Part(path.Proposal[n / 3 + 1].Lane(0));
            }

            double zero = At(0);
            double one = At(1);
            normals[n] = (Part(target[n / 3 + 1]) - zero) / (one - zero);
        }

        return normals;
    }

    // A label changes where its number is large, unless the crossing has no weight that a double could hold.
    private static PlainSampler Plain(Su2Model model, KineticTerm term, ClosedPath path, double[] labels)
    {
        PlainSampler sampler = new(model, term, new(model, term.Step, Slices), new(1, 0));
        Point<Real>[] c = sampler.Positions;
        path.Points(Slices, 3, term.Step).CopyTo(c, 0);
        for (int site = 0; site < c.Length; site++)
        {
            bool crosses = labels[site] > 0 && term.Between(c[site], c[(site + 3) % c.Length], true) > 1e-12;
            sampler.Labels[site + 3] = sampler.Labels[site] ^ crosses;
        }

        return sampler;
    }

    // That of a sum of logarithms, and of cosines that a small step amplifies.
    private static double RoundingOf(double logWeight) => Tolerance.LongSum * (1 + Math.Abs(logWeight));

    // The size of V where all its terms are large.
    private static double LargestPotential(Su2Model model)
    {
        const double X = Math.PI * Math.PI;
        Su2Coefficients k = model.Coefficients;
        double radial = 3 * X * Math.Abs(k.Gamma1) + 3 * X * X * (Math.Abs(k.Gamma2) + Math.Abs(k.Gamma3));
        double sixth = Su2Coefficient.All.Where(c => c.Parameter.Max <= 0.1).Sum(c => Math.Abs(c.Get(k)));
        return radial + 3 * X * X * model.Magnetic + 18 * X * X * X * sixth;
    }

    private static double LogWeight(Su2Model model, KineticTerm term, PlainSampler sampler)
    {
        Point<Real>[] c = sampler.Positions;
        bool Crosses(int site) => sampler.Labels[site] != sampler.Labels[site + 3];
        double Link(int site) => Math.Log(term.Between(c[site], c[(site + 3) % c.Length], Crosses(site)));
        return Enumerable.Range(0, c.Length).Sum(Link) - Action(model, term.Step, c);
    }

    // The labels are summed over. LinkTableProperties holds the table to W₀ + W₁.
    private static double LogWeight(Su2Model model, LinkTable table, Point<Float1>[] c)
    {
        double Link(int site)
        {
            int next = (site + 3) % c.Length;
            double gaussian = -Math.Pow((c[site].Lane(0) - c[next].Lane(0)).Length(), 2) / (2 * table.Step);
            return gaussian + table.LogExcess(c[site], c[next]).Value;
        }

        return Enumerable.Range(0, c.Length).Sum(Link) - Action(model, table.Step, [.. c.Select(p => p.Lane(0))]);
    }

    private static double Action(Su2Model model, double step, Point<Real>[] c) =>
        c.Chunk(3).Sum(slice => step * model.Mass * model.Potential<Real>(slice).Value);
}
