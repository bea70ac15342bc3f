using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using PatchMonteCarlo.Claims.Judging;

namespace PatchMonteCarlo.Claims.Reference;

/// <summary>The files of reference-data/: the paper as printed, and its errata.</summary>
/// <param name="read">The text of a file, by name.</param>
internal sealed class ReferenceData(Func<string, string> read)
{
    /// <summary>The copies that the build embeds.</summary>
    public static ReferenceData Embedded { get; } = new(Resource);

    public static string Resource(string name)
    {
        using StreamReader reader = new(typeof(ReferenceData).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    public static double Number(string text) => PrintedNumber.Parse(text).Value;

    /// <summary>The rows of a file, each a map from column to cell.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, string>> Rows(string name)
    {
        using CsvParser parser = new(
            new StringReader(read(name)),
            new CsvConfiguration(CultureInfo.InvariantCulture) { AllowComments = true }
        );
        List<string[]> records = [];
        while (parser.Read())
        {
            records.Add(parser.Record!);
        }

        return [.. records.Skip(1).Select(record => records[0].Zip(record).ToDictionary())];
    }

    public Dictionary<string, Erratum> Errata() =>
        Rows("errata.csv")
            .ToDictionary(row => row["claim"], row => new Erratum(row["printed"], row["corrected"], row["reason"]));

    /// <summary>A number from the paper's text, by the id of its claim.</summary>
    public string InText(ClaimId id) => Rows("text.csv").Single(row => row["claim"] == id.Value)["printed"];
}
