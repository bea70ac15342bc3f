namespace PatchMonteCarlo.Display;

/// <summary>Where a path leads.</summary>
internal static class RealPath
{
    // Linux follows no more in one path.
    private const int MostLinks = 40;

    private static readonly char[] Separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];

    /// <summary>The full path, with every symbolic link in it followed.</summary>
    public static string Of(string path)
    {
        int links = 0;
        string Follow(string folder, string rest)
        {
            string root = Path.GetPathRoot(rest) ?? "";
            string reached = root == "" ? folder : root;
            foreach (string name in rest[root.Length..].Split(Separators, StringSplitOptions.RemoveEmptyEntries))
            {
                string next = Path.GetFullPath(Path.Join(reached, name));
                string? target = new FileInfo(next).LinkTarget;
                reached = target is not null && links++ < MostLinks ? Follow(reached, target) : next;
            }

            return reached;
        }

        // .NET drops each ".." of a path before it opens it. Those within a link count from where the link leads.
        return Follow("", Path.GetFullPath(path));
    }
}
