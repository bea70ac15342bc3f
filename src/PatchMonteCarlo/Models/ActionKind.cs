namespace PatchMonteCarlo.Models;

/// <summary>How the potential enters the weight of a path. Both actions have the same continuum limit.</summary>
public enum ActionKind
{
    /// <summary>The paper's: each slice has the weight exp(-aM V). Masses are off by a term in a².</summary>
    Primitive,

    /// <summary>
    /// Takahashi and Imada's (1984): V + (a²M/24) Σ |∇V|² stands for V. That removes the a² term from the masses,
    /// though not from the histogram of the radius. It needs the improved kinetic term.
    /// </summary>
    Corrected,
}
