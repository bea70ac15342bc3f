namespace PatchMonteCarlo.Tests.Library;

public class RequireTests
{
    [Fact]
    public void ACheckThatPassesAllocatesNothingEvenAtTheEnds()
    {
        static long Allocated(double value)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            Require.InRange(value, 0, 1, "x");
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The runtime itself allocates at the first call.
        Allocated(0.5);
        Assert.Equal((0, 0), (Allocated(0), Allocated(1)));
    }
}
