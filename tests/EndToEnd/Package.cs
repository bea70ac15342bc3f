using System.IO.Compression;
using System.Reflection.PortableExecutable;
using System.Text;
using System.Text.RegularExpressions;

namespace PatchMonteCarlo.Tests.EndToEnd;

/// <summary>What a NuGet package holds.</summary>
internal sealed class Package
{
    private readonly Dictionary<string, byte[]> files = [];

    public Package(string path)
    {
        using ZipArchive archive = ZipFile.OpenRead(path);
        foreach (ZipArchiveEntry entry in archive.Entries)
        {
            using MemoryStream bytes = new();
            using Stream packed = entry.Open();
            packed.CopyTo(bytes);
            files[entry.FullName] = bytes.ToArray();
        }
    }

    public IEnumerable<string> Paths => files.Keys;

    /// <summary>The one file whose path ends so.</summary>
    public string Text(string ending) =>
        Encoding.UTF8.GetString(files[Paths.Single(path => path.EndsWith(ending, StringComparison.Ordinal))]);

    /// <summary>Its reader has no repository, so it must hold its own links, symbols and notices.</summary>
    public void AssertThatItStandsAlone()
    {
        Assert.Contains("<tags>", Text(".nuspec"));
        Assert.DoesNotMatch(@"\]\((?!https://)", Text("README.md"));

        string[] assemblies = [.. Paths.Where(path => Path.GetExtension(path) == ".dll")];
        Assert.Contains(assemblies, IsOurs);
        Assert.All(assemblies.Where(IsOurs), path => Assert.True(HasSymbols(path), $"{path} holds no symbols"));
        foreach (string bundled in assemblies.Where(path => !IsOurs(path)).Select(path => Path.GetFileName(path)))
        {
            bool hasNotice = Text("THIRD-PARTY-NOTICES.txt").Split('\n').Contains($"File: {bundled}");
            Assert.True(hasNotice, $"{bundled} is bundled, but THIRD-PARTY-NOTICES.txt does not name it");
        }
    }

    public bool IsPrecompiled(string assembly)
    {
        using PEReader reader = new(new MemoryStream(files[Paths.Single(path => Path.GetFileName(path) == assembly)]));
        return reader.PEHeaders.CorHeader!.ManagedNativeHeaderDirectory.Size > 0;
    }

    private static bool IsOurs(string path) => Regex.IsMatch(path, @"/(patchmc|PatchMonteCarlo(\.\w+)?)\.dll$");

    private bool HasSymbols(string path)
    {
        using PEReader reader = new(new MemoryStream(files[path]));
        return reader.ReadDebugDirectory().Any(entry => entry.Type == DebugDirectoryEntryType.EmbeddedPortablePdb);
    }
}
