namespace PatchMonteCarlo.Tests.Cli;

/// <summary><c>spectrum toy</c> at step 0.</summary>
public class ToyContinuumTests
{
    // The lowest symmetric level has u = sin kr, or sinh kr, and the wall asks for u'/u = b at r = π.
    [Theory]
    [InlineData("--kinetic naive --step 0", 1 / (2 * Math.PI), "toy, naive term, l = 0")]
    [InlineData("--kinetic geodesic --step 0", -1 / (3 * Math.PI), "toy, geodesic term, l = 0")]
    [InlineData("--kinetic improved --step 0 --b 0.159", 0.159, "toy, Hamiltonian, b = 0.159, l = 0")]
    [InlineData("--b 0.159", 0.159, "toy, Hamiltonian, b = 0.159, l = 0")]
    public void ItIsTheHamiltonianWithTheTermsWall(string flags, double b, string heading)
    {
        double energy = (double)Tool.Succeed($"spectrum toy {flags} --format json").Json["energies"]![0]!;
        double x = Math.PI * Math.Sqrt(2 * Math.Abs(energy));
        Expect.Close(Math.PI * b, x / (energy < 0 ? Math.Tanh(x) : Math.Tan(x)), Tolerance.LongSum);
        Assert.StartsWith(heading, Tool.Succeed($"spectrum toy {flags}").Output);
    }
}
