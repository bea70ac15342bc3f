namespace PatchMonteCarlo.Display;

/// <summary>Finds what a mistyped name was meant to be.</summary>
internal static class Spelling
{
    /// <summary>The first of the names that the fewest edits lead to, and their number.</summary>
    public static (string Name, int Edits) Nearest(string typed, IEnumerable<string> names) =>
        names.Select(name => (name, Edits: Edits(typed.ToLowerInvariant(), name))).MinBy(pair => pair.Edits);

    /// <summary>All the names, those that the fewest edits lead to first. Case does not count.</summary>
    public static IEnumerable<string> ByNearness(string typed, IEnumerable<string> names) =>
        names.OrderBy(name => Edits(typed.ToLowerInvariant(), name.ToLowerInvariant()));

    // Levenshtein's distance, row by row.
    private static int Edits(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char c in a)
        {
            int diagonal = row[0];
            row[0]++;
            for (int j = 1; j <= b.Length; j++)
            {
                int byInsertingOrDeleting = Math.Min(row[j], row[j - 1]) + 1;
                int byReplacing = diagonal + (c == b[j - 1] ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(byInsertingOrDeleting, byReplacing);
            }
        }

        return row[^1];
    }
}
