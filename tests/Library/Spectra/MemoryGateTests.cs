using PatchMonteCarlo.Spectra.Su2;

namespace PatchMonteCarlo.Tests.Library;

public class MemoryGateTests
{
    [Fact]
    public void BasesShareTheMemoryAndOneTooLargeRunsAlone()
    {
        const long Budget = 10;
        MemoryGate gate = new();
        bool RunsBeside(long first, long second)
        {
            // The pause only gives the second job time to get past a broken gate. It cannot fail a sound one.
            Thread other = new(() => gate.Run(second, Budget, () => 0)) { IsBackground = true };
            bool hasRun = gate.Run(first, Budget, () =>
            {
                other.Start();
                return other.Join(TimeSpan.FromMilliseconds(50));
            });
            other.Join();
            return hasRun;
        }

        Assert.False(RunsBeside(6, 6) || RunsBeside(30, 1) || RunsBeside(1, 30));
        Assert.Equal(7, gate.Run(4, Budget, () => gate.Run(6, Budget, () => 7)));
    }

    [Fact]
    public void GarbageIsCollectedBeforeABasisThatWouldNotFitBesideIt()
    {
        const long Budget = 160;
        MemoryGate gate = new();
        int before = gate.Run(11, Budget, () => GC.CollectionCount(GC.MaxGeneration));
        Assert.True(gate.Run(1, Budget, () => GC.CollectionCount(GC.MaxGeneration)) > before);
    }
}
