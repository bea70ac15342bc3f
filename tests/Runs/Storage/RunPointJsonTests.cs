using System.Reflection;
using System.Text.Json.Nodes;
using PatchMonteCarlo.Display.Naming;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Runs;
using PatchMonteCarlo.Runs.Storage;
using PatchMonteCarlo.Sampling;

namespace PatchMonteCarlo.Tests.Runs;

public class RunPointJsonTests
{
    [Fact]
    public void EverySettingThatTheDataDependOnIsStored()
    {
        SimulationSettings unusual = new()
        {
            Sampler = SamplerKind.Plain,
            Slices = 77,
            Replicas = 3,
            Warmup = 5,
            Seed = -9,
            Operators = 3,
        };
        const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        IEnumerable<string> leftAlone = typeof(SimulationSettings)
            .GetProperties(Any)
            .Where(setting => setting.CanWrite)
            .Where(setting => Equals(setting.GetValue(unusual), setting.GetValue(new SimulationSettings())))
            .Select(setting => setting.Name);
        Assert.Empty(leftAlone);

        foreach (ModelKind kind in ModelKind.All)
        {
            Problem problem = new(kind.Read(parameter => parameter.Max, _ => null), TermSpec.ImprovedWith(-1), 0.7);
            RunPoint point = new(problem with { Action = ActionKind.Corrected }, unusual);
            Assert.Equal(point, RunPointJson.Read(JsonNode.Parse(point.ToJson().ToJsonString())!));
        }
    }
}
