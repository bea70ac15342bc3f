using PatchMonteCarlo.Proofs;

namespace PatchMonteCarlo.Spectra;

/// <summary>An interval that is proved to hold a number, or the reason why there is none.</summary>
public sealed class Enclosure
{
    private Enclosure(RealBall? ball, string? reason)
    {
        Ball = ball;
        Reason = reason;
    }

    /// <summary>The ends as decimal numbers, rounded outwards; null if nothing was proved.</summary>
    public (string Low, string High)? Ends => Ball?.ToDecimals(Decimals);

    /// <summary>Why nothing was proved; null if something was.</summary>
    public string? Reason { get; }

    internal RealBall? Ball { get; }

    // Twenty would only pad an interval that is as wide as those of SU(2).
    private int Decimals => Ball is { } ball && (ball.High - ball.Low).Roughly() > 1e-11 ? 12 : 20;

    /// <summary>Whether the error bar of an estimate is proved not to hold the number.</summary>
    public bool Refutes(Estimate estimate)
    {
        const double Largest = 1e200;
        if (Ball is not { } ball || !(Math.Abs(estimate.Value) < Largest && Math.Abs(estimate.Error) < Largest))
        {
            return false;
        }

        // A double is rounded itself, by up to a unit in its last place. Each conversion may lose a unit of a ball.
        double lastPlace = Math.BitIncrement(Math.Abs(estimate.Value)) - Math.Abs(estimate.Value);
        RealBall bar = RealBall.Near(estimate.Value) with { Radius = 3 };
        bar = bar.Widened(RealBall.Near(estimate.Error)).Widened(RealBall.Near(lastPlace));
        return bar.IsBelow(ball) || ball.IsBelow(bar);
    }

    internal static Enclosure Of(Func<RealBall> proof)
    {
        try
        {
            return new(proof(), reason: null);
        }
        catch (UndecidedException undecided)
        {
            return new(ball: null, undecided.Message);
        }
    }
}
