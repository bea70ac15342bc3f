using System.Text.RegularExpressions;

namespace PatchMonteCarlo.Cli.Input;

/// <summary>Paths as people write them. What a shell would have expanded is expanded, or refused.</summary>
internal static class UserPath
{
    private static readonly string[] Pictures =
        [".png", ".pdf", ".jpg", ".jpeg", ".eps", ".ps", ".gif", ".tif", ".tiff", ".bmp", ".webp", ".svgz"];

    /// <summary>A path from the command line. A shell leaves the tilde of --out=~/runs alone.</summary>
    public static string FromShell(string parameter, string path)
    {
        if (path.Any(char.IsControl))
        {
            throw new InputException(
                parameter,
                @"must hold no control character. In double quotes \r, \t and \n are such; use / or single quotes"
            );
        }

        if (!Regex.IsMatch(path, @"^~([/\\]|$)"))
        {
            return path;
        }

        string home = Environment.GetFolderPath(
            Environment.SpecialFolder.UserProfile,
            Environment.SpecialFolderOption.DoNotVerify
        );
        return home + path[1..];
    }

    /// <summary>A path from a run file, which no shell has seen.</summary>
    public static string FromFile(string parameter, string written)
    {
        string path = FromShell(parameter, written);
        const string Variable = @"\$(?<name>[A-Za-z_]\w*)|\$\{(?<name>\w+)\}|%(?<name>[A-Za-z_]\w+)%";
        if (Regex.Match(Regex.Replace(written, Variable, ""), @"^~[^/\\]+|[$`*?]") is { Success: true } unexpanded)
        {
            throw new InputException(parameter, $"must not hold {unexpanded.Value}; only ~/ and $NAME are expanded");
        }

        if (!OperatingSystem.IsWindows() && Regex.IsMatch(written, @"^[A-Za-z]:/|\\"))
        {
            throw new InputException(parameter, $"must be a path of this system, with /; {written} is for Windows");
        }

        string Expand(Match variable)
        {
            string? value = Environment.GetEnvironmentVariable(variable.Groups["name"].Value);
            if (string.IsNullOrEmpty(value))
            {
                throw new InputException(parameter, $"holds {variable.Value}, which is not set");
            }

            return value;
        }

        return Regex.Replace(path, Variable, Expand);
    }

    /// <summary>Refuses a name that promises another kind of picture.</summary>
    public static void RequireSvg(string parameter, string path)
    {
        if (Pictures.Contains(Path.GetExtension(path).ToLowerInvariant()))
        {
            throw new InputException(parameter, $"must end in .svg, the only format that is drawn; got {path}");
        }
    }
}
