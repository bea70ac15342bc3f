namespace PatchMonteCarlo.Sampling;

/// <summary>Saves the memory it is shown, or restores it. One method thus describes both directions.</summary>
internal interface IStateTransfer
{
    void Transfer<T>(Span<T> values)
        where T : struct;

    /// <summary>Refuses a restored value that no run could have saved, before anything relies on it.</summary>
    void Require(bool isSound) { }
}
