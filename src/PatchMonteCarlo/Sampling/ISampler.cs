namespace PatchMonteCarlo.Sampling;

/// <summary>A Markov chain on closed paths.</summary>
internal interface ISampler
{
    /// <summary>One sweep of the warm-up, which also tunes the size of the moves.</summary>
    /// <param name="sweep">Which sweep this is, from zero.</param>
    /// <param name="sweeps">How many the warm-up has.</param>
    void WarmUp(int sweep, int sweeps);

    /// <summary>One sweep with the moves frozen.</summary>
    void Sweep();

    /// <summary>Writes one measurement, laid out as <see cref="RecordLayout"/> says.</summary>
    void Measure(Span<double> record);

    /// <summary>Everything that the next sweep depends on, for a checkpoint to read or to overwrite.</summary>
    void Transfer(IStateTransfer state);
}
