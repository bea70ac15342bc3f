namespace PatchMonteCarlo.Tests.Shared;

/// <summary>A temporary folder that goes with its test.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("patchmc-test-").FullName;

    public string this[string name] => Path.Combine(Root, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    /// <summary>A text with the paths of this folder's files as "/name", on any system.</summary>
    public string Scrubbed(string text) => text.Replace(Root + Path.DirectorySeparatorChar, "/");

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
