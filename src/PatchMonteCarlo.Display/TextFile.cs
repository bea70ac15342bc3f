using System.Text;

namespace PatchMonteCarlo.Display;

/// <summary>A file that a person saved.</summary>
internal static class TextFile
{
    /// <summary>
    /// Its text, with \n for every line ending. It is UTF-8 unless a byte-order mark says otherwise, and any other byte
    /// becomes U+FFFD. A refusal names the parameter.
    /// </summary>
    public static string Read(string path, string parameter, int maxBytes)
    {
        StringBuilder text = new();
        try
        {
            // A pipe has no length, so the reading stops at the limit.
            using StreamReader reader = new(path);
            var piece = new char[64 * 1024];
            while (text.Length <= maxBytes && reader.Read(piece) is > 0 and int length)
            {
                text.Append(piece, 0, length);
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string why = Directory.Exists(path) ? $"{path} is a folder" : fault.Message;
            throw new InputException(parameter, $"must name a readable file: {why}");
        }

        if (text.Length > maxBytes)
        {
            string limit = FormattableString.Invariant($"{maxBytes / 1024} KiB");
            throw new InputException(parameter, $"must name a file of at most {limit}; {path} is larger");
        }

        string whole = text.Replace("\r\n", "\n").Replace('\r', '\n').ToString();
        return whole.Contains('\0')
            ? throw new InputException(parameter, $"must name a text file; save {path} in UTF-8, a spreadsheet as CSV")
            : whole;
    }
}
