namespace PatchMonteCarlo.Claims.Reference;

/// <summary>Whose claim it is.</summary>
internal enum Source
{
    /// <summary>The paper's own.</summary>
    Paper,

    /// <summary>The paper, or we, took it from elsewhere.</summary>
    Quoted,

    /// <summary>A result of ours, or a check of ourselves.</summary>
    Ours,
}

/// <summary>What reference-data/claims.toml says of one claim, or of a family such as a table's column.</summary>
/// <param name="Where">Its place in the paper, or its origin.</param>
/// <param name="Says">The statement, in our words.</param>
/// <param name="How">What we compute, and when the claim holds.</param>
/// <param name="Code">The files that do it, below src.</param>
internal sealed record Topic(
    Source Source,
    string Where,
    string Says,
    string How,
    Derivation Derivation,
    IReadOnlyList<string> Code
)
{
    /// <summary>The key of its equation in equations.toml, if it has one.</summary>
    public string? Equation { get; init; }

    /// <summary>Whether it adds something to the paper that a reader of the paper should know.</summary>
    public bool IsRemark { get; init; }

    /// <summary>For a remark, what a reader must know to understand it.</summary>
    public string? Background { get; init; }
}

/// <summary>One of the paper's conclusions.</summary>
/// <param name="Says">In our words.</param>
/// <param name="RestsOn">The beginnings of the ids of the claims that carry it.</param>
internal sealed record Conclusion(string Says, IReadOnlyList<string> RestsOn);
