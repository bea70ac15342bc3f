using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Runs;
using PatchMonteCarlo.Runs.Storage;

namespace PatchMonteCarlo.Tests.Runs;

public class ReplicaHeaderTests
{
    private static readonly RunPoint Point = new(Problem.Su2(2, 0.5, TermSpec.Naive), new() { Warmup = 10 });
    private static readonly ReplicaHeader Header = new(Point, Replica: 1, Sweeps: -10, Goal: 20, CpuSeconds: 1.5);

    [Theory]
    [InlineData("\"sweeps\":-10", "\"sweeps\":-11", "sweeps must be from -10")]
    [InlineData("\"cpuSeconds\":1.5", "\"cpuSeconds\":-1", "cpuSeconds must be from 0")]
    [InlineData("\"goal\":20", "\"aim\":20", "goal is missing")]
    [InlineData("\"goal\":20", "\"goal\":\"far\"", "Int64")]
    [InlineData("\"goal\":20", "\"goal\":20,\"goal\":30", "same key")]
    [InlineData("\"parameters\"", "\"others\"", "The parameters are missing")]
    [InlineData("\"step\"", "\"pace\"", "step is missing")]
    [InlineData("\"gamma1\"", "\"gamma9\"", "coefficients must be one of")]
    [InlineData("\"fast\"", "\"slow\"", "sampler must be")]
    public void AFieldThatNoRunCouldHaveWrittenIsDamage(string field, string changed, string cause)
    {
        string text = Header.ToJson().ToJsonString();
        Assert.Equal(Header, ReplicaHeader.Parse(text, "h"));
        var fault = Assert.Throws<InvalidDataException>(() => ReplicaHeader.Parse(text.Replace(field, changed), "h"));
        Assert.StartsWith("h is damaged: ", fault.Message);
        Assert.Contains(cause, fault.Message);
    }

    [Theory]
    [InlineData(10, 20, 20, false)]
    [InlineData(10, 20, 5, true)]
    [InlineData(20, 20, 30, true)]
    [InlineData(20, 20, 5, false)]
    [InlineData(30, 20, 30, false)]
    public void AFileIsOutdatedIfItWouldMisstateWhatIsLeft(int sweeps, int goal, int newGoal, bool isOutdated) =>
        Assert.Equal(isOutdated, (Header with { Sweeps = sweeps, Goal = goal }).IsOutdatedBy(newGoal));

    [Fact]
    public void OtherCoefficientsAreNamedAsAWhole()
    {
        Problem other = Point.Problem with { Model = new Models.Su2Model(2, new() { Gamma1 = 0 }) };
        Assert.Equal("the coefficients", RunPointJson.Difference(Point.Problem.ToJson(), other.ToJson()));
    }

    [Fact]
    public void ASettingThatOnlyTheOtherRunHasIsNamed()
    {
        Problem typed = Point.Problem with { Term = TermSpec.Typed("eps") };
        string difference = RunPointJson.Difference(Point.Problem.ToJson(), typed.ToJson());
        Assert.Equal("kinetic naive against typed, detour none against eps", difference);
    }
}
