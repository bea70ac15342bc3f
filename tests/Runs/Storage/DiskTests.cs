using PatchMonteCarlo.Runs.Storage;

namespace PatchMonteCarlo.Tests.Runs;

public class DiskTests
{
    [Fact]
    public void AFileThatAReaderHoldsIsReplacedOnALaterTry()
    {
        int tries = 0;
        void Replace()
        {
            if (++tries < 3)
            {
                throw new UnauthorizedAccessException();
            }
        }

        Assert.Throws<UnauthorizedAccessException>(() => Disk.Persist(Replace, tries: 2));
        tries = 0;
        Disk.Persist(Replace, tries: 5);
        Assert.Equal(3, tries);
    }
}
