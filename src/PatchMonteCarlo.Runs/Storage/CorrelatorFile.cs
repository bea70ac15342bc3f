using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using PatchMonteCarlo.Sampling;
using PureHDF;
using PureHDF.VOL.Native;

namespace PatchMonteCarlo.Runs.Storage;

/// <summary>The bins of one replica in HDF5. The layout is in docs/formats.md.</summary>
internal sealed record CorrelatorFile(ReplicaHeader Header, ReplicaData Data)
{
    // More than the attributes and the structure of a file take.
    private const int Overhead = 64 * 1024;

    /// <summary>What <see cref="ToBytes"/> needs at most beside the data: the datasets, and the file.</summary>
    public static long BytesToWrite(SimulationPlan plan) => 2 * plan.BytesOfBins;

    /// <summary>The file's bytes. PureHDF leaves a corrupt file if a write fails, so it writes to memory.</summary>
    public ReadOnlyMemory<byte> ToBytes()
    {
        SimulationPlan plan = Header.Point.Plan;
        string header = Header.ToJson().ToJsonString();
        H5File file = new()
        {
            Attributes =
            {
                ["header"] = header,
                ["sha256"] = Checksum(header, Data),
                ["binSize"] = Data.BinSize,
                ["sweepsPerMeasurement"] = plan.SweepsPerMeasurement,
                ["stride"] = plan.Layout.Stride,
                ["sliceTime"] = plan.Layout.SliceTime,
            },
        };
        Flatten(Header.ToJson(), file.Attributes);
        foreach (var (name, records) in new[] { ("means", Data.Means), ("firsts", Data.Firsts) })
        {
            H5Group group = [];
            foreach (var (dataset, start, length, shape) in Datasets(plan.Layout))
            {
                group[dataset] = new H5Dataset(
                    records.SelectMany(record => new ArraySegment<double>(record, start, length)).ToArray(),
                    fileDims: [(ulong)records.Length, .. shape]
                );
            }

            file[name] = group;
        }

        using MemoryStream bytes = new(2 * Data.Means.Length * plan.Layout.Length * sizeof(double) + Overhead);
        file.Write(bytes);
        return bytes.GetBuffer().AsMemory(..(int)bytes.Length);
    }

    /// <exception cref="InvalidDataException">The file is damaged.</exception>
    public static CorrelatorFile Read(string path)
    {
        using FileStream stream = Disk.OpenShared(path);
        return Read(stream, path);
    }

    /// <inheritdoc cref="Read(string)"/>
    public static CorrelatorFile Read(Stream stream, string path)
    {
        bool isReadingStructure = true;
        try
        {
            using NativeFile file = H5File.Open(stream, leaveOpen: true);
            string text = file.Attribute("header").Read<string>();
            string checksum = file.Attribute("sha256").Read<string>();
            var header = ReplicaHeader.Parse(text, path);
            long binSize = ReplicaData.BinSizeAt(header.Measurements);
            int bins = (int)(header.Measurements / binSize);
            RecordLayout layout = header.Point.Plan.Layout;
            IH5Dataset[] means = Open(file, "means", bins, layout);
            IH5Dataset[] firsts = Open(file, "firsts", bins, layout);

            isReadingStructure = false;
            ReplicaData data = new(binSize, Records(means, bins, layout), Records(firsts, bins, layout));
            if (checksum != Checksum(text, data))
            {
                throw new InvalidDataException("its checksum does not match");
            }

            return new(header, data);
        }
        catch (Exception fault) when (SystemError.IsFailure(fault.GetBaseException()))
        {
            throw new IOException($"could not read {path}. {fault.GetBaseException().Message}", fault);
        }
        // PureHDF reports damage with whatever exception its parser runs into. A sound structure takes a few kilobytes,
        // so if memory runs out there, a damaged size has asked for it.
        catch (Exception fault)
            when (fault is not InputException { ParamName: "folder" } && (isReadingStructure || !IsOutOfMemory(fault)))
        {
            throw new InvalidDataException(
                $"{path} is damaged ({fault.Message.TrimEnd('.')}); the same simulate command writes it again",
                fault
            );
        }
    }

    /// <summary>PureHDF calls by reflection, which wraps what is thrown.</summary>
    public static bool IsOutOfMemory(Exception fault) => fault.GetBaseException() is OutOfMemoryException;

    // The header fixes every size, so a damaged shape cannot make the records take more.
    private static IH5Dataset[] Open(NativeFile file, string group, int bins, RecordLayout layout)
    {
        List<IH5Dataset> datasets = [];
        foreach (var (name, _, _, shape) in Datasets(layout))
        {
            datasets.Add(file.Dataset($"/{group}/{name}"));
            if (!datasets[^1].Space.Dimensions.SequenceEqual([(ulong)bins, .. shape]))
            {
                throw new InvalidDataException($"{group}/{name} has the wrong shape");
            }
        }

        return [.. datasets];
    }

    private static double[][] Records(IH5Dataset[] datasets, int bins, RecordLayout layout)
    {
        double[][] records = [.. Enumerable.Range(0, bins).Select(_ => new double[layout.Length])];
        var buffer = new double[bins * Datasets(layout).Max(dataset => dataset.Length)];
        foreach (var (dataset, (_, start, length, _)) in datasets.Zip(Datasets(layout)))
        {
            dataset.Read(buffer.AsMemory(..(bins * length)));
            for (int bin = 0; bin < bins; bin++)
            {
                Array.Copy(buffer, bin * length, records[bin], start, length);
            }
        }

        return records;
    }

    // In the order of the record.
    private static IEnumerable<(string Name, int Start, int Length, ulong[] Shape)> Datasets(RecordLayout layout)
    {
        foreach (var (channel, name) in layout.ChannelNames.Index())
        {
            int start = layout.Index(channel, 0, 0, 0);
            int triangle = layout.Index(channel, 1, 0, 0) - start;
            yield return (name, start, RecordLayout.Lags * triangle, [RecordLayout.Lags, (ulong)triangle]);
        }

        yield return ("histogram", layout.HistogramOffset, RecordLayout.HistogramBins, [RecordLayout.HistogramBins]);
    }

    // Each field of the header once more as an attribute of its own, for readers in other languages.
    private static void Flatten(JsonObject json, Dictionary<string, object> attributes)
    {
        foreach (var (name, value) in json)
        {
            switch (value?.GetValueKind())
            {
                case JsonValueKind.Object:
                    Flatten(value.AsObject(), attributes);
                    break;
                case JsonValueKind.String:
                    attributes[name] = value.GetValue<string>();
                    break;
                case JsonValueKind.Number:
                    JsonElement number = JsonElement.Parse(value.ToJsonString());
                    attributes[name] = number.TryGetInt64(out long whole) ? whole : (object)number.GetDouble();
                    break;
            }
        }
    }

    private static string Checksum(string header, ReplicaData data)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Encoding.UTF8.GetBytes(header));
        hash.AppendData(BitConverter.GetBytes(data.BinSize));
        foreach (double[] record in data.Means.Concat(data.Firsts))
        {
            hash.AppendData(MemoryMarshal.AsBytes(record.AsSpan()));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
