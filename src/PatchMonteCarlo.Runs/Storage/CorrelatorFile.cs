using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using PatchMonteCarlo.Sampling;
using PureHDF;

namespace PatchMonteCarlo.Runs.Storage;

/// <summary>The bins of one replica in HDF5. The layout is in docs/formats.md.</summary>
internal sealed record CorrelatorFile(ReplicaHeader Header, ReplicaData Data)
{
    /// <summary>The file's bytes. PureHDF leaves a corrupt file if a write fails, so it writes to memory.</summary>
    public byte[] ToBytes()
    {
        SimulationPlan plan = Header.Point.Plan();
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

        using MemoryStream bytes = new();
        file.Write(bytes);
        return bytes.ToArray();
    }

    /// <exception cref="InvalidDataException">The file is damaged.</exception>
    public static CorrelatorFile Read(string path)
    {
        byte[] bytes = File.ReadAllBytes(path);
        try
        {
            using var file = H5File.Open(new MemoryStream(bytes));
            string text = file.Attribute("header").Read<string>();
            var header = ReplicaHeader.Parse(text, path);
            RecordLayout layout = header.Point.Plan().Layout;
            double[][] Records(string group)
            {
                var parts = Datasets(layout)
                    .Select(d => file.Dataset($"/{group}/{d.Name}").Read<double[]>().Chunk(d.Length).ToArray())
                    .ToArray();
                return
                [
                    .. Enumerable
                        .Range(0, parts[0].Length)
                        .Select(bin => parts.SelectMany(part => part[bin]).ToArray()),
                ];
            }

            ReplicaData data = new(file.Attribute("binSize").Read<long>(), Records("means"), Records("firsts"));
            if (file.Attribute("sha256").Read<string>() != Checksum(text, data))
            {
                throw new InvalidDataException("its checksum does not match");
            }

            return new(header, data);
        }
        // PureHDF reports damage with whatever exception its parser runs into.
        catch (Exception fault) when (fault is not InputException { ParamName: "folder" })
        {
            throw new InvalidDataException(
                $"{path} is damaged ({fault.Message.TrimEnd('.')}); the same simulate command writes it again",
                fault
            );
        }
    }

    // In the order of the record.
    private static IEnumerable<(string Name, int Start, int Length, ulong[] Shape)> Datasets(RecordLayout layout) =>
        layout
            .Channels.Select(
                (channel, c) =>
                {
                    int start = layout.Index(c, 0, 0, 0);
                    int triangle = layout.Index(c, 1, 0, 0) - start;
                    return (
                        channel.States[0],
                        start,
                        RecordLayout.Lags * triangle,
                        new[] { (ulong)RecordLayout.Lags, (ulong)triangle }
                    );
                }
            )
            .Append(("histogram", layout.HistogramOffset, RecordLayout.HistogramBins, [RecordLayout.HistogramBins]));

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
