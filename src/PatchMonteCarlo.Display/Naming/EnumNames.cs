using System.Text.Json;

namespace PatchMonteCarlo.Display.Naming;

/// <summary>Commands and files name a member of an enumeration in camel case: "corrected", or "tooShort".</summary>
internal static class EnumNames
{
    public static string Name(this Enum member) => JsonNamingPolicy.CamelCase.ConvertName(member.ToString());

    public static string[] Of<T>()
        where T : struct, Enum => Array.ConvertAll(Enum.GetValues<T>(), member => member.Name());

    public static T Parse<T>(string name, string parameter)
        where T : struct, Enum => Enum.Parse<T>(Require.OneOf(name, Of<T>(), parameter), ignoreCase: true);
}
