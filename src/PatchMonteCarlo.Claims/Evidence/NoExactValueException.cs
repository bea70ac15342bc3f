namespace PatchMonteCarlo.Claims.Evidence;

/// <summary>The solver may have passed over a level, so its values can neither confirm nor refute a claim.</summary>
internal sealed class NoExactValueException(string warning) : Exception($"we have no exact value: {warning}");
