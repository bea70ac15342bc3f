using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Display;
using Tomlyn;
using Tomlyn.Model;

namespace PatchMonteCarlo.Claims.Report;

/// <summary>A plot with its caption, which may hold TeX and must be understood by itself.</summary>
internal sealed record Figure(string Name, string Title, string Caption, Chart Chart);

/// <summary>The report's prose, from Templates/words.toml.</summary>
internal static class Words
{
    private static readonly TomlTable All =
        TomlSerializer.Deserialize<TomlTable>(ReferenceData.Resource("words.toml"))!;

    public static TomlTable Section(string name) => (TomlTable)All[name];

    public static string Of(string key, params (string, object?)[] slots) => In("page", key, slots);

    public static string In(string section, string key, params (string, object?)[] slots) =>
        Template.Fill(ReferenceData.Text(Section(section), key), slots);

    public static Figure Figure(string name, Chart chart, params (string, object?)[] slots) =>
        new(name, In(name, "title"), In(name, "caption", slots), chart);
}
