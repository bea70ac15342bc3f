using System.Globalization;
using System.Text.RegularExpressions;

namespace PatchMonteCarlo.Tests.Shared;

/// <summary>Files of the checkout.</summary>
internal static class Repository
{
    public static string Root { get; } = Find(new(AppContext.BaseDirectory));

    public static string At(string path) => Path.Combine(Root, path);

    /// <summary>The C# files in a folder and below it, without those that a build writes.</summary>
    public static IEnumerable<string> Sources(string folder) =>
        Directory
            .GetFiles(At(folder), "*.cs", SearchOption.AllDirectories)
            .Where(file => !Regex.IsMatch(file, @"[/\\](obj|bin)[/\\]"));

    /// <summary>The rows of a file in reference-data/independent.</summary>
    public static IEnumerable<string[]> Independent(string name) => Table($"reference-data/independent/{name}");

    /// <summary>The rows of a CSV file, without comments and header.</summary>
    public static IEnumerable<string[]> Table(string path) =>
        File.ReadLines(At(path)).Where(line => !line.StartsWith('#')).Skip(1).Select(line => line.Split(','));

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static string Find(DirectoryInfo folder) =>
        folder.GetFiles("Verified.sln").Length > 0 ? folder.FullName : Find(folder.Parent!);
}
