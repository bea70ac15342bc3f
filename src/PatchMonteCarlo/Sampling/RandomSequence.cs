using System.Numerics;

namespace PatchMonteCarlo.Sampling;

/// <summary>
/// Random numbers that are the same on every machine and in every release: Blackman and Vigna's xoshiro256**. MathNet
/// has that generator too, but does not let its state be saved.
/// </summary>
internal sealed class RandomSequence
{
    private readonly ulong[] state = new ulong[4];

    /// <summary>The stream of one replica. Different (seed, replica) pairs start from different states.</summary>
    public RandomSequence(long seed, int replica)
    {
        // Mix is a bijection, so the first two words determine the pair.
        state[0] = Mix((ulong)seed);
        state[1] = Mix(state[0] + (ulong)replica);
        state[2] = Mix(state[1]);
        state[3] = Mix(state[2]);
    }

    public Span<ulong> State => state;

    /// <summary>64 random bits.</summary>
    public ulong NextBits()
    {
        ulong result = BitOperations.RotateLeft(state[1] * 5, 7) * 9;
        ulong shifted = state[1] << 17;
        state[2] ^= state[0];
        state[3] ^= state[1];
        state[1] ^= state[2];
        state[0] ^= state[3];
        state[2] ^= shifted;
        state[3] = BitOperations.RotateLeft(state[3], 45);
        return result;
    }

    /// <summary>Uniform in [0, 1).</summary>
    public double Uniform() => (NextBits() >> 11) * (1.0 / (1L << 53));

    // One step of SplitMix64.
    private static ulong Mix(ulong x)
    {
        x += 0x9E3779B97F4A7C15;
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
        return x ^ (x >> 31);
    }
}
