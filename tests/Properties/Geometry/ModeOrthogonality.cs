using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Tests.Properties;

/// <summary>∫ r² Rᵢ Rⱼ dr = δᵢⱼ over the ball, for any wall and angular momentum.</summary>
public class ModeOrthogonality
{
    [Law(25)]
    public void ModesAreOrthonormalAndObeyTheirWall(Unit order, AnyWall any)
    {
        int l = order.Below(12);
        BallMode[] modes = [.. BallMode.Of(l, any.Wall).Take(3)];
        var rule = Quadrature.Uniform(0, Math.PI, 4);
        double[][] u =
        [
            .. modes.Select(mode => rule.Nodes.Zip(rule.Weights, (r, w) => Math.Sqrt(w) * r * mode.Value(r)).ToArray()),
        ];
        foreach (var (i, mode) in modes.Index())
        {
            Expect.AllClose(
                u.Select((_, j) => i == j ? 1.0 : 0),
                u.Select(other => Blas.Dot(u[i], other)),
                Tolerance.LongSum
            );

            // (rR)' = b rR, over 1 + |b| so that it tends to Dirichlet's condition.
            double u0 = Math.PI * mode.Value(Math.PI);
            double slope = mode.Value(Math.PI) + Math.PI * mode.Slope(Math.PI);
            Expect.Close(0, any.B is double b ? (slope - b * u0) / (1 + Math.Abs(b)) : u0, Tolerance.LongSum);

            // Sturm: mode i has i nodes, so none has been skipped.
            Assert.Equal(i, u[i].Zip(u[i].Skip(1)).Count(pair => pair.First * pair.Second < 0));
            Assert.True(u[i][0] > 0);
        }
    }
}
