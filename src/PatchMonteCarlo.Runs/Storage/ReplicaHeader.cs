using System.Text.Json;
using System.Text.Json.Nodes;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Models;
using static System.FormattableString;

namespace PatchMonteCarlo.Runs.Storage;

/// <summary>Which replica of which run a file holds, and how far it had come.</summary>
/// <param name="Replica">The replica's index.</param>
/// <param name="Sweeps">The sweeps done; negative during the warm-up.</param>
/// <param name="Goal">The sweeps that were asked for.</param>
/// <param name="CpuSeconds">The processor time spent on it.</param>
internal sealed record ReplicaHeader(RunPoint Point, int Replica, long Sweeps, long Goal, double CpuSeconds)
{
    /// <summary>
    /// The version of all stored formats. A change of any, or of what a sampler does with its state, raises it.
    /// </summary>
    public const int FormatVersion = 3;

    private static readonly Parameter<double> CpuTime = new("cpuSeconds", 0, double.MaxValue);

    public bool IsDone => Sweeps >= Goal;

    public long Measurements => Math.Max(0, Sweeps) / Point.Plan.SweepsPerMeasurement;

    /// <summary>Whether a file with this header would mislead, now that so many sweeps are asked for.</summary>
    public bool IsOutdatedBy(long goal) => goal != Goal && Sweeps < Math.Max(goal, Goal);

    /// <summary>The fields that begin every stored file.</summary>
    public static JsonObject Stamp(RunPoint point) =>
        new()
        {
            ["formatVersion"] = FormatVersion,
            ["programVersion"] = ProgramVersion.Text,
            ["parameters"] = point.ToJson(),
        };

    /// <summary>Reads JSON that starts with a <see cref="Stamp"/>.</summary>
    /// <exception cref="InvalidDataException">It is damaged.</exception>
    public static T Read<T>(string text, string path, Func<RunPoint, JsonNode, T> read)
    {
        try
        {
            JsonNode json = JsonNode.Parse(text) ?? throw new JsonException();
            int version = json.Field<int>("formatVersion");
            if (version is < 1 or > FormatVersion)
            {
                throw new InputException(
                    "folder",
                    Invariant($"holds {path} in format {version}, and this version reads formats 1 to {FormatVersion}")
                        + ": use a newer patchmc"
                );
            }

            JsonNode parameters = json["parameters"] ?? throw new JsonException("The parameters are missing.");
            if (version == 1)
            {
                UpgradeFromFormat1(parameters);
            }

            if (version <= 2)
            {
                UpgradeFromFormat2(parameters);
            }

            return read(RunPointJson.Read(parameters), json);
        }
        catch (Exception fault) when (IsDamage(fault))
        {
            throw new InvalidDataException($"{path} is damaged: {fault.Message}", fault);
        }
    }

    public static ReplicaHeader Parse(string text, string path) =>
        Read(
            text,
            path,
            (point, json) =>
                new ReplicaHeader(
                    point,
                    json.Field<int>("replica"),
                    (Inputs.Sweeps with { Min = -point.Settings.Warmup!.Value }).Check(json.Field<long>("sweeps")),
                    json.Field<long>("goal"),
                    CpuTime.Check(json.Field<double>("cpuSeconds"))
                )
        );

    public JsonObject ToJson()
    {
        JsonObject json = Stamp(Point);
        json["replica"] = Replica;
        json["sweeps"] = Sweeps;
        json["goal"] = Goal;
        json["cpuSeconds"] = CpuSeconds;
        return json;
    }

    // A key that stands twice raises an ArgumentException, as does a parameter out of range.
    private static bool IsDamage(Exception fault) =>
        fault is JsonException or InvalidOperationException or FormatException or ArgumentException
        && fault is not InputException { ParamName: "folder" };

    // Format 1 did not record how many operators a channel had.
    private static void UpgradeFromFormat1(JsonNode parameters) =>
        parameters["operators"] = parameters.Field<string>("model") == "toy" ? 6 : 12;

    // Format 2 knew only one action.
    private static void UpgradeFromFormat2(JsonNode parameters) => parameters["action"] = ActionKind.Primitive.Name();
}
