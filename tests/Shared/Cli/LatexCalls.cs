namespace PatchMonteCarlo.Tests.Shared;

/// <summary>Calls whose tables in LaTeX are compiled and judged.</summary>
internal static class LatexCalls
{
    /// <summary>Each with the number of its masses and energies, and the end of the last one's id.</summary>
    public static TheoryData<string, int, string> All =>
        new()
        {
            { "spectrum toy --b 1e-5 --l 2 --count 40", 40, "toy/improved/step=0/b=1E-05/l=2/symmetric/level=39" },
            { "spectrum toy --kinetic naive --step 1e-3 --sector antisymmetric", 3, "l=0/antisymmetric/level=2" },
            {
                "spectrum toy --kinetic improved --step 0.5 --action corrected --potential −r²/2+1e-3*2^-r**1.5*cos(1)",
                3,
                "improved/corrected/step=0.5/l=0/symmetric/level=2"
            },
            { "spectrum toy --detour 4*(pi-r1)*(pi-r2)+eps^2*r1*r2/9 --step 1", 3, "step=1/l=0/symmetric/level=2" },
            { "spectrum su2 --g 3.5:5:0.5 --tolerance 1e-3 --ratio e2/e1", 44, "su2/g=5/improved/step=0/e2/e1" },
            { "spectrum su2 --g 4 --step 1 --b 0.1 --states A1-e3*,A1+** --ratio A1+*/E+", 4, "b=0.1/A1+*/E+" },
            {
                "spectrum su2 --g 4 --hamiltonian extended --gamma1 -2e-5 --states A1-,A1-e3 --count 2",
                5,
                "hamiltonian=extended/gamma1=-2E-05/improved/step=0/A1-e3/level=1"
            },
            { "wall --kinetic naive", 8, "toy/improved/step=0/p" },

            // The 15 simulated numbers, at 3σ, fail by chance with 4%.
            { "simulate toy --step 0.4,0.6 --sweeps 300 --exact --ratio A1/e", 30, "step=0/A1/e/column=4" },
        };

    /// <summary>A paper around a table. It has words, so no setting takes a default.</summary>
    public static string Paper(string table) =>
        $$"""
            \documentclass{article}
            \usepackage{booktabs}
            \begin{document}
            These are our results.
            \begin{table}\caption{Masses.}
            {{table}}\end{table}
            \end{document}
            """;
}
