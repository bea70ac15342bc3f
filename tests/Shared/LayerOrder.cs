using Xunit.Abstractions;
using Xunit.Sdk;

namespace PatchMonteCarlo.Tests.Shared;

/// <summary>
/// Runs test classes in the order of the library's folders, and a class's tests as they are written. A mutant then
/// meets the tests of its own folder first.
/// </summary>
public sealed class LayerOrder : ITestCollectionOrderer, ITestCaseOrderer
{
    // How the names of the classes begin. Any other class comes last.
    private static readonly string[] Layers =
    [
        ".SampleGuard",
        ".Verdict",
        ".Limits",
        ".Cores",
        ".Require",
        ".Spelling",
        ".Expression",
        ".Numerics",
        ".SpecialFunction",
        ".BallProperties",
        ".Interval",
        ".Gauge",
        ".BallMath",
        ".Cell",
        ".ErrorTerm",
        ".ToyProof",
        ".ProvedLevel",
        ".PoorSettings",
        ".Geometry",
        ".ModeOrthogonality",
        ".Kinetic",
        ".WeightSymmetry",
        ".Model",
        ".OneLoop",
        ".ToySpectrum",
        ".ToyLevel",
        ".Potential",
        ".Problem",
        ".MemoryGate",
        ".Su2Basis",
        ".Su2",
        ".Record",
        ".Caveats",
        ".StateAnalysis",
        ".VectorTwins",
        ".WideProduct",
        ".LinkTable",
        ".Correlator",
        ".DetailedBalance",
        ".FastSampler",
        ".Simulation",
        ".Statistics",
        ".Diagnostics",
        ".Plateau",
        ".StepLaw",
        ".MassAnalysis",
        ".PrecisionTarget",
        ".NullArgument",
    ];

    public IEnumerable<ITestCollection> OrderTestCollections(IEnumerable<ITestCollection> testCollections) =>
        testCollections
            .OrderBy(tests => Layers.TakeWhile(layer => !tests.DisplayName.Contains(layer)).Count())
            .ThenBy(tests => tests.DisplayName, StringComparer.Ordinal);

    public IEnumerable<TTestCase> OrderTestCases<TTestCase>(IEnumerable<TTestCase> testCases)
        where TTestCase : ITestCase =>
        testCases.OrderBy(test => test.TestMethod.Method.ToRuntimeMethod().MetadataToken);
}
