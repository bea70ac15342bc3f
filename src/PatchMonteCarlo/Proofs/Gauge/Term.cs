namespace PatchMonteCarlo.Proofs.Gauge;

/// <summary>The radial polynomial R(l, n) of one vector. See "Terms" in docs/derivations/su2-proof.md.</summary>
internal readonly record struct Radial(int L, int N)
{
    /// <summary>w, the inverse of its squared norm.</summary>
    public int Weight => 2 * L + 4 * N + 3;

    /// <summary>s, its slope in t = r/π at the wall, where its value is 1.</summary>
    public int Slope => L + N * (2 * N + 2 * L + 3);

    /// <summary>One of the two parts of w t R, written with l one higher or with l one lower.</summary>
    public (Radial Polynomial, int Factor) PartOfStep(bool isUp, bool isFirst) =>
        (isUp, isFirst) switch
        {
            (true, true) => (new(L + 1, N), 2 * N + 2 * L + 3),
            (true, false) => (new(L + 1, N - 1), 2 * N),
            (false, true) => (new(L - 1, N), 2 * N + 2 * L + 1),
            (false, false) => (new(L - 1, N + 1), 2 * N + 2),
        };
}

/// <summary>A radial polynomial for each vector, times their spherical harmonics coupled to zero.</summary>
internal readonly record struct Term(Radial First, Radial Second, Radial Third)
{
    /// <summary>The inverse of its squared norm.</summary>
    public double Weight => (double)First.Weight * Second.Weight * Third.Weight;

    /// <summary>That of vector 0, 1 or 2.</summary>
    public Radial this[int vector] =>
        vector == 0 ? First
        : vector == 1 ? Second
        : Third;

    /// <summary>Whether three angular momenta can couple to zero. They then do so in one way.</summary>
    public static bool IsTriangle(int a, int b, int c) => Math.Abs(a - b) <= c && c <= a + b;

    public Term With(int vector, Radial radial) =>
        new(vector == 0 ? radial : First, vector == 1 ? radial : Second, vector == 2 ? radial : Third);
}
