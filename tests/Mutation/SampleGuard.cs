using System.Reflection;
using System.Text.Json;

namespace PatchMonteCarlo.Tests.Mutation;

/// <summary>
/// Stryker runs every test for a mutant in a static initialiser, covered or not. This one comes first, and ends such a
/// run if the mutant lies outside the sample. The score counts only those inside.
/// </summary>
public class SampleGuard
{
    [Fact]
    public void TheActiveMutantIsInTheSample()
    {
        if (Environment.GetEnvironmentVariable("MUTANT_SAMPLE")?.Split(' ', 3) is not [_, _, var list])
        {
            return;
        }

        var active =
            from type in Assembly.Load(Environment.GetEnvironmentVariable("MUTANT_PROJECT")!).GetTypes()
            where type.Name == "MutantControl"
            select (int)type.GetField("ActiveMutant")!.GetValue(null)!;
        Assert.All(active.Where(id => id >= 0), id =>
            Assert.Contains(id, JsonSerializer.Deserialize<int[]>(File.ReadAllText(list))!)
        );
    }
}
