using System.Reflection;
using System.Text.Json.Nodes;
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

        var largest = Su2Coefficients.Parameters.Aggregate(new Su2Coefficients(), (c, p) => c.With(p.Name, p.Max));
        foreach (Model model in new Model[] { ToyModel.Parse("r^2"), new Su2Model(5, largest) })
        {
            Problem problem = new(model, TermSpec.ImprovedWith(-1), 0.7);
            RunPoint point = new(problem with { Action = ActionKind.Corrected }, unusual);
            Assert.Equal(point, RunPointJson.Read(JsonNode.Parse(point.ToJson().ToJsonString())!));
        }
    }
}
