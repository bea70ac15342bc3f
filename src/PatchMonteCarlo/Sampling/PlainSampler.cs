using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Sampling;

/// <summary>
/// The readable reference: Metropolis on one position at a time, and a heat bath on explicit patch labels.
/// </summary>
/// <remarks>
/// A path has the weight Π W(c_i(t), c_i(t+1), Δk_i) × Π exp(-aM V). Its positions are periodic, but it may close in
/// either patch. That selects the sector without flux, and leaves the links' Δk independent at fixed positions.
/// </remarks>
internal sealed class PlainSampler : ISampler
{
    // In three dimensions a random walk mixes fastest when about a third of its moves are accepted.
    private const double BestAcceptance = 0.35;
    private const double TuningRate = 0.2;

    private readonly Model model;
    private readonly KineticTerm kinetic;
    private readonly RandomSequence random;
    private readonly PlainCorrelators correlators;
    private readonly Real[] fluxFactors;
    private double reach;

    public PlainSampler(Model model, KineticTerm kinetic, RecordLayout layout, RandomSequence random)
    {
        this.model = model;
        this.kinetic = kinetic.ForSampling();
        this.random = random;
        correlators = new(model, layout);
        Positions = StartingPath.Walk(layout.Slices, model.Vectors, kinetic.Step, random);
        Labels = new bool[(layout.Slices + 1) * model.Vectors];
        fluxFactors = new Real[Positions.Length];
        reach = Math.Sqrt(kinetic.Step);
    }

    /// <summary>Vector i of slice t, at t × vectors + i.</summary>
    public Point<Real>[] Positions { get; }

    /// <summary>The patch of each position, and of the copy of the first slice that closes the path.</summary>
    public bool[] Labels { get; }

    public void WarmUp(int sweep, int sweeps)
    {
        reach *= Math.Exp(TuningRate * (MovePositions() - BestAcceptance));
        DrawLabels();
    }

    public void Sweep()
    {
        MovePositions();
        DrawLabels();
    }

    public void Measure(Span<double> record)
    {
        for (int site = 0; site < Positions.Length; site++)
        {
            fluxFactors[site] = Crosses(site) ? -1 : 1;
        }

        correlators.Measure(Positions, fluxFactors, record);
    }

    public void Transfer(IStateTransfer state)
    {
        state.Transfer(random.State);
        state.Transfer(Positions.AsSpan());
        state.Transfer(Labels.AsSpan());
        state.Transfer(new Span<double>(ref reach));
    }

    /// <summary>The proposal that three uniform numbers make: a point in a cube around the old one.</summary>
    public Point<Real> Propose(int site, double u, double v, double w) =>
        Positions[site] + reach * new Point<Real>(2 * u - 1, 2 * v - 1, 2 * w - 1);

    /// <summary>The probability that the proposal is accepted.</summary>
    public double Acceptance(int site, Point<Real> proposal)
    {
        if (Radius(proposal) > Ball.Radius)
        {
            return 0;
        }

        var (oldLinks, oldPotential) = Surroundings(site, Positions[site]);
        var (newLinks, newPotential) = Surroundings(site, proposal);
        double sliceTime = kinetic.Step * model.Mass; // Equation (40).
        return Math.Min(1, newLinks / oldLinks * Math.Exp(-sliceTime * (newPotential - oldPotential)));
    }

    /// <summary>The probability that the heat bath makes the link that leaves this site cross the wall.</summary>
    public double CrossingProbability(int site)
    {
        double inside = Link(Positions[site], Positions[Next(site)], crossing: false);
        double across = Link(Positions[site], Positions[Next(site)], crossing: true);
        return across / (inside + across);
    }

    private static double Radius(Point<Real> c) => Math.Sqrt(c.Dot(c).Value);

    // Returns the share of moves accepted.
    private double MovePositions()
    {
        int accepted = 0;
        for (int site = 0; site < Positions.Length; site++)
        {
            Point<Real> proposal = Propose(site, random.Uniform(), random.Uniform(), random.Uniform());
            if (random.Uniform() < Acceptance(site, proposal))
            {
                Positions[site] = proposal;
                accepted++;
            }
        }

        return (double)accepted / Positions.Length;
    }

    // Drawing each link's Δk flips all later labels at once. Flipping single labels would freeze at a small step.
    private void DrawLabels()
    {
        for (int site = 0; site < Positions.Length; site++)
        {
            Labels[site + model.Vectors] = Labels[site] ^ (random.Uniform() < CrossingProbability(site));
        }
    }

    // The two links of a site, and the potential of its slice, if it stood at c.
    private (double Links, double Potential) Surroundings(int site, Point<Real> c)
    {
        int previous = (site + Positions.Length - model.Vectors) % Positions.Length;
        int vector = site % model.Vectors;
        Span<Point<Real>> slice = stackalloc Point<Real>[model.Vectors];
        Positions.AsSpan(site - vector, model.Vectors).CopyTo(slice);
        slice[vector] = c;
        double links = Link(Positions[previous], c, Crosses(previous)) * Link(c, Positions[Next(site)], Crosses(site));
        return (links, model.Potential<Real>(slice).Value);
    }

    private double Link(Point<Real> a, Point<Real> b, bool crossing)
    {
        double r1 = Radius(a);
        double r2 = Radius(b);

        // At the centre any angle will do.
        double cos = r1 * r2 > 0 ? Math.Clamp(a.Dot(b).Value / (r1 * r2), -1, 1) : 1;
        return kinetic.Weight(r1, r2, cos, crossing);
    }

    private bool Crosses(int site) => Labels[site] != Labels[site + model.Vectors];

    private int Next(int site) => (site + model.Vectors) % Positions.Length;
}
