using System.Text;
using PatchMonteCarlo.Problems;

namespace PatchMonteCarlo.Sampling;

/// <summary>
/// The format of <see cref="Simulation.Save"/>, in little-endian numbers. A header has the version, the problem in
/// words and the settings. The memory of each replica follows. After each of the two comes the SHA-256 of all before.
/// </summary>
internal static class SavedSimulation
{
    private const int FormatVersion = 1;

    // Far more than the letters of a problem's description, or the replicas of a simulation.
    private const int LongestList = 1 << 16;

    public static void Write(Simulation simulation, Stream stream)
    {
        using var file = StreamTransfer.To(stream);
        SimulationSettings s = simulation.Plan.Settings;
        file.Transfer([FormatVersion]);
        WriteList(file, Encoding.UTF8.GetBytes(simulation.Plan.Problem.ToString()));
        WriteList(file, [.. simulation.Replicas.Select(replica => replica.Index)]);
        file.Transfer([s.Seed]);
        file.Transfer([(int)s.Sampler, s.Slices!.Value, s.Replicas, s.Warmup!.Value, s.Operators!.Value]);
        file.TransferChecksum();
        TransferReplicas(simulation, file);
    }

    public static Simulation Read(Problem problem, Stream stream, ComputeOptions? compute)
    {
        using var file = StreamTransfer.From(stream);
        file.Require(ReadOne<int>(file) == FormatVersion);
        string saved = Encoding.UTF8.GetString(ReadList<byte>(file));
        int[] replicas = ReadList<int>(file);
        SimulationSettings settings = new()
        {
            Seed = ReadOne<long>(file),
            Sampler = (SamplerKind)ReadOne<int>(file),
            Slices = ReadOne<int>(file),
            Replicas = ReadOne<int>(file),
            Warmup = ReadOne<int>(file),
            Operators = ReadOne<int>(file),
        };
        file.TransferChecksum();
        if (saved != problem.ToString())
        {
            throw new InputException(nameof(problem), $"must be the one that was saved: {saved}; got {problem}");
        }

        Simulation simulation = new(new SimulationPlan(problem, settings), compute ?? new(), replicas);
        TransferReplicas(simulation, file);
        return simulation;
    }

    private static void TransferReplicas(Simulation simulation, StreamTransfer file)
    {
        foreach (Replica replica in simulation.Replicas)
        {
            replica.Transfer(file);
        }

        file.TransferChecksum();
    }

    private static void WriteList<T>(StreamTransfer file, T[] values)
        where T : struct
    {
        file.Transfer([values.Length]);
        file.Transfer(values.AsSpan());
    }

    private static T[] ReadList<T>(StreamTransfer file)
        where T : struct
    {
        int length = ReadOne<int>(file);
        file.Require(length is >= 0 and <= LongestList);
        var values = new T[length];
        file.Transfer(values.AsSpan());
        return values;
    }

    private static T ReadOne<T>(StreamTransfer file)
        where T : struct
    {
        T value = default;
        file.Transfer(new Span<T>(ref value));
        return value;
    }
}
