using System.Text.Json;
using System.Text.Json.Nodes;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Sampling;
using static PatchMonteCarlo.Display.Naming.Settings;

namespace PatchMonteCarlo.Runs.Storage;

/// <summary>The <c>parameters</c> of the stored formats and of the commands' JSON.</summary>
internal static class RunPointJson
{
    private const string Coefficients = "coefficients";

    public static JsonObject ToJson(this RunPoint point) => point.ToJson(point.Replicas);

    /// <summary>The same, as far as so many replicas have come into a result.</summary>
    public static JsonObject ToJson(this RunPoint point, int replicas)
    {
        JsonObject json = point.Problem.ToJson();
        SimulationSettings settings = point.Settings;
        json["sampler"] = settings.Sampler.Name();
        json["slices"] = settings.Slices;
        json["warmup"] = settings.Warmup;
        json["replicas"] = replicas;
        json["seed"] = settings.Seed;
        json["operators"] = settings.Operators;
        return json;
    }

    public static JsonObject ToJson(this Problem problem)
    {
        KeyValuePair<string, JsonNode?> Field(string name) =>
            new(name, problem.Setting(name) is double number ? number : (JsonNode?)(string?)problem.Setting(name));
        JsonObject? coefficients = problem.Model is Su2Model ? new(ModelKind.Coefficients.Select(Field)) : null;
        string[] detour = problem.Term.Detour is null ? [] : [Detour];
        string[] rest = [Potential, Hamiltonian, Term, .. detour, ActionName, Wall, Step];
        return new([Field(Settings.Model), Field(Coupling), new(Coefficients, coefficients), .. rest.Select(Field)]);
    }

    /// <exception cref="JsonException">A field is missing.</exception>
    /// <exception cref="InputException">A field names what this version does not know.</exception>
    public static RunPoint Read(JsonNode json)
    {
        // A run that is older than a coefficient or a word was made with its default.
        string[] required = [Settings.Model, Term, ActionName, Wall, Step];
        Dictionary<string, object> problem = [];
        foreach (string name in ProblemText.Names.Where(name => json[name] is not null || required.Contains(name)))
        {
            problem[name] = Numeric.Contains(name) ? json.Field<double>(name) : json.Field<string>(name);
        }

        foreach (var (name, _) in json[Coefficients]?.AsObject() ?? [])
        {
            Require.OneOf(name, ModelKind.Coefficients, Coefficients);
            problem[name] = json[Coefficients]!.Field<double>(name);
        }

        SimulationSettings settings = new()
        {
            Sampler = EnumNames.Parse<SamplerKind>(json.Field<string>("sampler"), "sampler"),
            Slices = json.Field<int>("slices"),
            Warmup = json.Field<int>("warmup"),
            Replicas = json.Field<int>("replicas"),
            Seed = json.Field<long>("seed"),
            Operators = json.Field<int>("operators"),
        };
        return new(ProblemText.Read(problem), settings);
    }

    public static T Field<T>(this JsonNode json, string name) =>
        (json[name] ?? throw new JsonException($"{name} is missing.")).GetValue<T>();

    /// <summary>Such as "step 0.3 against 0.6, seed 1 against 2".</summary>
    public static string Difference(JsonObject one, JsonObject other)
    {
        static string Shown(JsonNode? value) => value?.ToString() ?? "none";
        string Describe(string key) =>
            key == Coefficients ? "the coefficients" : $"{key} {Shown(one[key])} against {Shown(other[key])}";
        IEnumerable<string> keys = one.Concat(other).Select(field => field.Key).Distinct();
        return string.Join(", ", keys.Where(key => !JsonNode.DeepEquals(one[key], other[key])).Select(Describe));
    }
}
