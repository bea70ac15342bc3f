using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Sampling;
using static System.FormattableString;

namespace PatchMonteCarlo.Runs;

/// <summary>
/// Everything that a run's data depend on, with no default left open. Its JSON is part of the stored formats.
/// </summary>
internal sealed record RunPoint(
    string Model,
    double? G,
    Su2Coefficients? Coefficients,
    string Kinetic,
    double B,
    double Step,
    SamplerKind Sampler,
    int Slices,
    int Warmup,
    int Replicas,
    long Seed,
    int Operators
)
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <summary>What an exact mass at zero step depends on.</summary>
    [JsonIgnore]
    public RunPoint Theory => Distribution with { Step = 0, Sampler = default, Slices = 0 };

    /// <summary>What runs must share for their replicas to be merged.</summary>
    [JsonIgnore]
    public RunPoint Distribution => this with { Warmup = 0, Replicas = 0, Seed = 0, Operators = 0 };

    /// <summary>Its name within a scan.</summary>
    [JsonIgnore]
    public string Label => Invariant($"{(G is null ? "" : Invariant($"g={G}_"))}step={Step}");

    public static RunPoint FromJson(JsonNode json) => json.Deserialize<RunPoint>(Options)!;

    public JsonObject ToJson() => JsonSerializer.SerializeToNode(this, Options)!.AsObject();

    public Model CreateModel() => G is double g ? new Su2Model(g, Coefficients) : new ToyModel();

    public SimulationPlan Plan(int? threads = null) =>
        new(
            CreateModel(),
            Step,
            new()
            {
                Sampler = Sampler,
                Slices = Slices,
                Warmup = Warmup,
                Replicas = Replicas,
                Seed = Seed,
                Threads = threads,
                Operators = Operators,
            },
            B
        );

    /// <summary>The simulation of all replicas, or of some.</summary>
    public Simulation Start(int? threads, IReadOnlyList<int>? replicas) =>
        new(CreateModel(), KineticNames.Create(Kinetic, Step, B), Plan(threads), replicas);

    /// <summary>Such as "step 0.3 against 0.6, seed 1 against 2".</summary>
    public string Difference(RunPoint other) =>
        string.Join(
            ", ",
            ToJson()
                .Zip(other.ToJson())
                .Where(pair => !JsonNode.DeepEquals(pair.First.Value, pair.Second.Value))
                .Select(pair =>
                    pair.First.Key == "coefficients"
                        ? "the coefficients"
                        : $"{pair.First.Key} {pair.First.Value?.ToString() ?? "none"} against {pair.Second.Value?.ToString() ?? "none"}"
                )
        );
}
