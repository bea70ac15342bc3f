using FsCheck.Xunit;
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

    private static readonly Su2Model Model = new(1.7);
    private static readonly NaiveKinetic Term = new(0.7);

    [Property(MaxTest = 30)]
    public void PositionMove(int seed, Unit where, Unit u, Unit v, Unit w, bool geodesic)
    {
        KineticTerm term = geodesic ? new GeodesicKinetic(0.7) : Term;
        PlainSampler sampler = Plain(term, seed);
        int site = where.Below(3 * Slices);
        Point<Real> old = sampler.Positions[site];
        Point<Real> proposal = sampler.Propose(site, u.Value, v.Value, w.Value);
        double forward = sampler.Acceptance(site, proposal);
        double before = LogWeight(term, sampler.Positions, sampler.Labels);
        Point<Real> centre = sampler.Propose(site, 0.5, 0.5, 0.5);
        Point<Real> corner = sampler.Propose(site, 1, 1, 1) - centre;
        if (proposal.Length() > Math.PI)
        {
            Assert.Equal(0, forward);
            return;
        }

        // The proposal is uniform in a cube about the old point, so its density is the same both ways.
        Point<Real> linear = corner.X * new Point<Real>(u.Cos, v.Cos, w.Cos);
        sampler.Positions[site] = proposal;
        Expect.Close(0, (proposal - old - linear).Length(), Tolerance.Rounding);
        Expect.Close(
            0,
            (sampler.Propose(site, 1 - u.Value, 1 - v.Value, 1 - w.Value) - old).Length(),
            Tolerance.Rounding
        );
        double backward = sampler.Acceptance(site, old);
        double after = LogWeight(term, sampler.Positions, sampler.Labels);
        Expect.Close(before + Math.Log(forward), after + Math.Log(backward), Tolerance.LongSum);
        Assert.Equal(1, Math.Max(forward, backward));
    }

    [Property(MaxTest = 5)]
    public void AMoveToTheCentreIsTheLimitOfItsNeighbours(int seed, Unit where)
    {
        // The centre has no direction, and inside one patch the weight needs none.
        PlainSampler sampler = Plain(Term, seed);
        Array.Clear(sampler.Labels);
        int site = where.Below(3 * Slices);
        Expect.Relative(
            sampler.Acceptance(site, new(1e-14, 0, 0)),
            sampler.Acceptance(site, new(0, 0, 0)),
            Tolerance.LongSum
        );
    }

    [Property(MaxTest = 15)]
    public void LabelHeatBath(int seed, Unit where)
    {
        PlainSampler sampler = Plain(Term, seed);
        int site = where.Below(3 * Slices);
        double Drawn() =>
            sampler.Labels[site] != sampler.Labels[site + 3]
                ? sampler.CrossingProbability(site)
                : 1 - sampler.CrossingProbability(site);
        double before = LogWeight(Term, sampler.Positions, sampler.Labels);
        double toBefore = Drawn();
        for (int later = site + 3; later < sampler.Labels.Length; later += 3)
        {
            sampler.Labels[later] ^= true;
        }

        Expect.Close(
            before + Math.Log(Drawn()),
            LogWeight(Term, sampler.Positions, sampler.Labels) + Math.Log(toBefore),
            Tolerance.LongSum
        );
    }

    [Property(MaxTest = 30)]
    public void BridgeMove(int seed, Unit which, Unit start, Unit length, bool fresh)
    {
        RandomStream random = new(seed, 0);
        BridgePath<Float1> path = new(
            Model,
            LinkTable.Of(Term),
            [
                .. StartingPath
                    .Walk(Slices, 3, 0.3, random)
                    .Select(c => new Point<Float1>(c.X.Value, c.Y.Value, c.Z.Value)),
            ]
        );
        int vector = which.Below(3);
        int first = start.Below(Slices);
        int links = 2 + length.Below(4);
        Point<Real>[] Stretch() =>
            [.. Enumerable.Range(0, links + 1).Select(k => path.Positions[(first + k) % Slices * 3 + vector].Lane(0))];
        double LogPi() => LogWeight(Term, [.. path.Positions.Select(c => c.Lane(0))], null);
        Point<Real>[] old = Stretch();
        double before = LogPi();
        double[] normals = random.Numbers(3 * (links - 1));
        path.Select(vector, first, links);
        Propose(path, fresh ? normals : null);
        double logRatio = path.LogRatio().Value;
        if (path.Proposal.ToArray().Any(c => c.Lane(0).Length() > Math.PI))
        {
            Assert.Equal(double.NegativeInfinity, logRatio);
            return;
        }

        Assert.Equal(0, path.Accept(logRatio + 0.01, logRatio).Value);
        Assert.Equal(old, Stretch());
        double shift = path.Accept(logRatio - 0.01, logRatio).Value;
        Point<Real>[] moved = Stretch();
        Expect.Close(
            Math.Pow(moved.Zip(old, (a, b) => a - b).Aggregate((a, b) => a + b).Length(), 2),
            shift,
            Tolerance.Single * (1 + shift)
        );

        // The map from normal numbers to points is affine, so q is exp(-|normals|²/2) up to a constant. The mirror move
        // keeps volumes, and is its own inverse.
        path.Select(vector, first, links);
        double[]? back = fresh ? NormalsThatPropose(path, old) : null;
        Propose(path, back);
        Assert.All(
            path.Proposal.ToArray().Zip(old),
            pair => Expect.Close(0, (pair.First.Lane(0) - pair.Second).Length(), Tolerance.Single)
        );
        double logProposalRatio = back is null ? 0 : (Blas.Dot(normals, normals) - Blas.Dot(back, back)) / 2;

        // Ten look-ups in a table that is good to 2e-5 for links of ordinary weight.
        Expect.Close(LogPi() - before + logProposalRatio, logRatio, 2e-4);
        Expect.Close(-logRatio, path.LogRatio().Value, 2e-4);
    }

    [Fact]
    public void TheLongestBridgeFitsAndStaysInTheBall()
    {
        NaiveKinetic term = new(1.0 / 32);
        FastSampler<Float1> sampler = new(
            new ToyModel(),
            LinkTable.Of(term),
            new(new ToyModel(), term.Step, 128),
            new(1, 0)
        );
        Point<Float1>[] start = [.. sampler.Path.Positions];
        sampler.Sweep();
        Assert.NotEqual(start, sampler.Path.Positions);
        Assert.All(sampler.Path.Positions, c => Assert.InRange(c.Lane(0).Length(), 0, Math.PI));

        // Without noise a bridge is the straight line between its ends.
        sampler.Path.Select(0, 100, 64);
        sampler.Path.ProposeFresh(new Float1[3 * 63]);
        Point<Real>[] line = [.. sampler.Path.Proposal.ToArray().Select(c => c.Lane(0))];
        Assert.All(
            line.Index(),
            c => Expect.Close(0, (line[0] + c.Index / 64.0 * (line[64] - line[0]) - c.Item).Length(), Tolerance.Single)
        );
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

    private static PlainSampler Plain(KineticTerm term, int seed)
    {
        RandomStream random = new(seed, 0);
        PlainSampler sampler = new(Model, term, new(Model, term.Step, Slices), random);
        for (int i = 0; i < sampler.Labels.Length; i++)
        {
            sampler.Labels[i] = random.Uniform() < 0.5;
        }

        return sampler;
    }

    // Without labels they are summed over.
    private static double LogWeight(KineticTerm term, Point<Real>[] c, bool[]? labels) =>
        c.Select(
                (_, site) =>
                    Math.Log(
                        labels is null
                            ? term.Between(c[site], c[(site + 3) % c.Length], false)
                                + term.Between(c[site], c[(site + 3) % c.Length], true)
                            : term.Between(c[site], c[(site + 3) % c.Length], labels[site] != labels[site + 3])
                    )
            )
            .Sum() - c.Chunk(3).Sum(slice => term.Step * Model.Mass * Model.Potential<Real>(slice).Value);
}
