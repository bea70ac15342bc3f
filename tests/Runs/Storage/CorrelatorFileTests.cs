using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Runs;
using PatchMonteCarlo.Runs.Storage;
using PatchMonteCarlo.Sampling;
using PureHDF;

namespace PatchMonteCarlo.Tests.Runs;

/// <summary>A file of correlators has the layout of docs/formats.md, and its damage is told from the disk's.</summary>
public class CorrelatorFileTests
{
    private const int Bins = 200;

    private static readonly RunPoint Point = new(Problem.Toy(TermSpec.Naive, 0.1), new() { Seed = 7, Slices = 36 });

    [Fact]
    public void AnotherReaderFindsEachParameterAndEachChannel()
    {
        using var file = H5File.Open(new MemoryStream(Bytes()));
        T Attribute<T>(string name) => file.Attribute(name).Read<T>();
        Assert.Equal(("toy", "naive"), (Attribute<string>("model"), Attribute<string>("kinetic")));
        Assert.Equal((7, Bins, 1), (Attribute<long>("seed"), Attribute<long>("sweeps"), Attribute<long>("binSize")));
        Assert.Equal((0.1, 0.1), (Attribute<double>("step"), Attribute<double>("sliceTime")));
        Assert.Equal((3, 1), (Attribute<int>("stride"), Attribute<int>("sweepsPerMeasurement")));
        Assert.Equal(Display.ProgramVersion.Text, Attribute<string>("programVersion"));

        // Six lags of a triangle of six operators follow the first channel's.
        Assert.Equal([Bins, 6, 21], file.Dataset("/means/e").Space.Dimensions);
        Assert.Equal([126, 127], file.Dataset("/means/e").Read<double[]>()[..2]);
        Assert.Equal([-378, -379], file.Dataset("/firsts/histogram").Read<double[]>()[..2]);
    }

    [Fact]
    public void WritingTakesTwiceTheLargestFile() =>
        Assert.InRange(CorrelatorFile.BytesToWrite(Point.Plan) / (double)Bytes(bins: 255).Length, 1.95, 2.05);

    [Fact]
    public void DataThatDoNotFitTheirHeaderOrTheirChecksumAreDamage()
    {
        Assert.Equal(
            "f.h5 is damaged (means/A1 has the wrong shape); the same simulate command writes it again",
            Damage(new MemoryStream(Bytes(bins: Bins - 1, sweeps: Bins)))
        );

        byte[] bytes = Bytes();
        bytes[bytes.AsSpan().IndexOf(BitConverter.GetBytes(-378.0))] ^= 1;
        Assert.Contains("(its checksum does not match)", Damage(new MemoryStream(bytes)));
        Assert.Contains("is damaged", Damage(new MemoryStream(bytes[..100])));
    }

    [Fact]
    public void AFailingDiskIsNoDamage()
    {
        const int InputOutputError = 5;
        using Failing stream = new(Bytes(), new IOException("Bad sector.", InputOutputError), leastRead: 0);
        var fault = Assert.Throws<IOException>(() => CorrelatorFile.Read(stream, "f.h5"));
        Assert.Equal("could not read f.h5. Bad sector.", fault.Message);
    }

    [Fact]
    public void MemoryThatRunsOutMeansDamageOnlyWithinTheStructure()
    {
        Assert.Contains("is damaged", Damage(new Failing(Bytes(), new InsufficientMemoryException(), leastRead: 0)));

        using Failing inTheData = new(Bytes(), new InsufficientMemoryException(), leastRead: Bins * 126);
        Exception fault = Assert.ThrowsAny<Exception>(() => CorrelatorFile.Read(inTheData, "f.h5"));
        Assert.IsNotType<InvalidDataException>(fault);
        Assert.True(CorrelatorFile.IsOutOfMemory(fault));
    }

    [Fact]
    public void ALaterFormatIsNoDamage()
    {
        byte[] bytes = Bytes();
        ReadOnlySpan<byte> field = "\"formatVersion\":"u8;
        bytes[bytes.AsSpan().IndexOf(field) + field.Length] = (byte)'9';
        var refusal = Assert.Throws<InputException>(() => CorrelatorFile.Read(new MemoryStream(bytes), "f.h5"));
        Assert.StartsWith("folder holds f.h5 in format 9", refusal.Message);
    }

    private static string Damage(Stream stream) =>
        Assert.Throws<InvalidDataException>(() => CorrelatorFile.Read(stream, "f.h5")).Message;

    // Each number of a mean is its place in the record, and each of a first record minus that.
    private static byte[] Bytes(int bins = Bins, int? sweeps = null)
    {
        double[][] Records(double sign) =>
            [.. Enumerable.Repeat(Enumerable.Range(0, Point.Plan.Layout.Length).Select(i => sign * i).ToArray(), bins)];
        ReplicaHeader header = new(Point, Replica: 0, sweeps ?? bins, Goal: 1000, CpuSeconds: 0.5);
        return new CorrelatorFile(header, new ReplicaData(1, Records(1), Records(-1))).ToBytes().ToArray();
    }

    /// <summary>Fails at the first read of at least so many bytes.</summary>
    private sealed class Failing(byte[] bytes, Exception fault, int leastRead) : MemoryStream(bytes)
    {
        public override int Read(byte[] buffer, int offset, int count) =>
            count >= leastRead ? throw fault : base.Read(buffer, offset, count);
    }
}
