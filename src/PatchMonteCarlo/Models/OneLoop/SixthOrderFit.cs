using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Random;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Numerics;

namespace PatchMonteCarlo.Models.OneLoop;

/// <summary>
/// A potential, resolved by least squares into the Hamiltonian's six terms of sixth order. The residual is the norm of
/// what they leave, over the norm of the potential. See docs/derivations/one-loop.md.
/// </summary>
internal sealed record SixthOrderFit(
    double Gamma4,
    double Gamma5,
    double Gamma6,
    double Alpha3,
    double Alpha4,
    double Alpha5,
    double Residual
)
{
    // Six fields fix the coefficients, and the others test the form.
    private const int Fields = 10;

    /// <summary>Fits <paramref name="potential"/>, a function of three vectors, always at the same fields.</summary>
    public static SixthOrderFit To(Func<Point<Real>[], double> potential)
    {
        // Any vectors serve whose lengths and angles are unrelated.
        Normal normal = new(new MersenneTwister(seed: 1));
        Point<Real> NextVector() => new(normal.Sample(), normal.Sample(), normal.Sample());

        Matrix<double> terms = CreateMatrix.Dense<double>(Fields, 6);
        Vector<double> values = CreateVector.Dense<double>(Fields);
        for (int row = 0; row < Fields; row++)
        {
            Point<Real>[] field = [NextVector(), NextVector(), NextVector()];
            terms.SetRow(row, TermsAt(field));
            values[row] = potential(field);
        }

        Vector<double> fitted = terms.QR().Solve(values);
        double residual = (terms * fitted - values).L2Norm() / values.L2Norm();
        return new(fitted[0], fitted[1], fitted[2], fitted[3], fitted[4], fitted[5], residual);
    }

    // What γ₄, γ₅, γ₆, α₃, α₄ and α₅ multiply, with x_i = r_i².
    private static double[] TermsAt(Point<Real>[] c)
    {
        double x1 = Square(c[0]);
        double x2 = Square(c[1]);
        double x3 = Square(c[2]);
        double s12 = Square(c[0].Cross(c[1]));
        double s23 = Square(c[1].Cross(c[2]));
        double s31 = Square(c[2].Cross(c[0]));
        double determinant = c[0].Dot(c[1].Cross(c[2])).Value;
        return
        [
            x1 * x1 * x1 + x2 * x2 * x2 + x3 * x3 * x3,
            x1 * x1 * (x2 + x3) + x2 * x2 * (x3 + x1) + x3 * x3 * (x1 + x2),
            x1 * x2 * x3,
            2 * (x1 + x2 + x3) * (s12 + s23 + s31),
            (x1 + x2) * s12 + (x2 + x3) * s23 + (x3 + x1) * s31,
            determinant * determinant,
        ];
    }

    private static double Square(Point<Real> v) => v.Dot(v).Value;
}
