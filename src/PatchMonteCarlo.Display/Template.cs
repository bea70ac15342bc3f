using System.Text.RegularExpressions;
using static System.FormattableString;

namespace PatchMonteCarlo.Display;

/// <summary>A text with slots such as «name». Nothing of TeX, CSS or a script is taken for one.</summary>
internal static class Template
{
    /// <summary>A file that the build has embedded in the project of a type.</summary>
    public static string Embedded<T>(string name)
    {
        using StreamReader reader = new(typeof(T).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    /// <summary>Fills every slot, in one pass: a value is never searched for slots itself.</summary>
    public static string Fill(string text, params (string Name, object? Value)[] slots) =>
        Regex.Replace(text, "«(.*?)»", slot => Invariant($"{slots.Single(s => s.Name == slot.Groups[1].Value).Value}"));
}
