namespace PatchMonteCarlo.Analysis;

/// <summary>A mass extrapolated to zero step.</summary>
public sealed record ContinuumMass
{
    internal ContinuumMass(double value, double statistical, double systematic, string form)
    {
        Mass = new(value, double.Hypot(statistical, systematic));
        StatisticalError = statistical;
        SystematicError = systematic;
        Form = form;
    }

    /// <summary>The limit, with both parts of its error in quadrature.</summary>
    public Estimate Mass { get; }

    /// <summary>The part of the error that comes from the errors of the masses.</summary>
    public double StatisticalError { get; }

    /// <summary>The part that stands for the orders in the step that the data do not fix.</summary>
    public double SystematicError { get; }

    /// <summary>What was fitted, such as "m0 + c1 a^2 + c2 a^2.5 + c3 a^3 + c4 a^4".</summary>
    public string Form { get; }

    /// <summary>The number of steps at which the mass was known.</summary>
    public int Steps { get; internal init; }

    /// <summary>The p-value of the fit; null if the steps are too few to test it.</summary>
    public double? GoodnessOfFit { get; internal init; }

    /// <summary>Why the limit should be doubted; null if nothing speaks against it.</summary>
    public string? Warning { get; internal init; }

    /// <summary>The correlation of its whole error with that of each state that has a limit, itself included.</summary>
    public IReadOnlyDictionary<string, double> Correlations { get; internal init; } = new Dictionary<string, double>();

    /// <summary>For each step, the factor of its mass in the limit.</summary>
    internal IReadOnlyDictionary<double, double> Weights { get; init; } = new Dictionary<double, double>();
}
