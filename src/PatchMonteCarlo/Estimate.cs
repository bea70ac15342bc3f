namespace PatchMonteCarlo;

/// <summary>A number with its uncertainty.</summary>
/// <param name="Value">The best value.</param>
/// <param name="Error">One standard deviation if the value is statistical, else an estimated bound.</param>
public readonly record struct Estimate(double Value, double Error);
