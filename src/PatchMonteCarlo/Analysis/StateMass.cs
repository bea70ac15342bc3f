namespace PatchMonteCarlo.Analysis;

/// <summary>The measured mass of one state, or the reason why there is none.</summary>
public sealed record StateMass
{
    internal StateMass(string state) => State = state;

    /// <summary>The state's name.</summary>
    public string State { get; }

    /// <summary>The mass and its standard deviation; null if the state could not be measured.</summary>
    public Estimate? Mass { get; internal init; }

    /// <summary>Why there is no mass; null if there is one.</summary>
    public string? Reason { get; internal init; }

    /// <summary>Those that bear on this mass. Its error is a promise only if there are none.</summary>
    public IReadOnlyList<RunProblem> Warnings { get; internal init; } = [];

    /// <summary>
    /// The correlation of its whole error with that of each state that has a mass, itself included. The covariance of
    /// two masses is this times their errors. Empty if there is no mass.
    /// </summary>
    public IReadOnlyDictionary<string, double> Correlations { get; internal init; } = new Dictionary<string, double>();

    /// <summary>The part of the error that no number of sweeps removes: that of the sampler's arithmetic.</summary>
    public double? Resolution => Quality?.Resolution;

    /// <summary>The integrated autocorrelation time of the mass, in sweeps.</summary>
    public double? AutocorrelationTime { get; internal init; }

    /// <summary>The first and last separation of the fit, in slices.</summary>
    public (int From, int To)? Window { get; internal init; }

    /// <summary>The p-value of the fit; null if its window holds a single effective mass.</summary>
    public double? GoodnessOfFit { get; internal init; }

    /// <summary>
    /// The effective masses that have a signal, each with the two separations, in slices, that it joins.
    /// </summary>
    public IReadOnlyList<(int From, int To, Estimate Mass)> EffectiveMasses { get; internal init; } = [];

    /// <summary>The degrees of freedom that the error is worth.</summary>
    internal double Freedom { get; init; }

    /// <summary>The derivatives of the mass by its correlator C(0), C(1), ….</summary>
    internal double[] Gradient { get; init; } = [];

    /// <summary>Null if there is no mass.</summary>
    internal MassQuality? Quality { get; init; }
}
