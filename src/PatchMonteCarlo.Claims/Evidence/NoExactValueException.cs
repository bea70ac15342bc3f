namespace PatchMonteCarlo.Claims.Evidence;

/// <summary>The solver may have passed over a level, so its values can neither confirm nor refute anything.</summary>
internal sealed class NoExactValueException(string cause) : Exception($"we have no exact value: {cause}")
{
    public string Cause => cause;
}
