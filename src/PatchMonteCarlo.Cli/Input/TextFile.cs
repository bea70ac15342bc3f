using System.Text;
using System.Text.Unicode;

namespace PatchMonteCarlo.Cli.Input;

/// <summary>The text of a file that a person saved, in whatever encoding their program chose.</summary>
/// <param name="Text">The text, without a byte-order mark and with \n for every line ending.</param>
/// <param name="IsGuessed">
/// Whether the file is in an unnamed code page. Only its ASCII and ± can then be trusted.
/// </param>
internal sealed record TextFile(string Text, bool IsGuessed)
{
    /// <summary>Reads a file, or refuses in the name of a parameter. It stops reading at the limit.</summary>
    public static TextFile Read(string path, string parameter, int maxBytes)
    {
        using MemoryStream bytes = new();
        try
        {
            using FileStream stream = File.OpenRead(path);
            var piece = new byte[64 * 1024];
            while (bytes.Length <= maxBytes && stream.Read(piece) is > 0 and int length)
            {
                bytes.Write(piece, 0, length);
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                parameter,
                $"must name a readable file: {(Directory.Exists(path) ? $"{path} is a folder" : fault.Message)}"
            );
        }

        if (bytes.Length > maxBytes)
        {
            throw new InputException(
                parameter,
                FormattableString.Invariant($"must name a file of at most {maxBytes / 1024} KiB; {path} is larger")
            );
        }

        return Of(bytes.ToArray(), path, parameter);
    }

    /// <summary>The text in the bytes of a file.</summary>
    public static TextFile Of(byte[] bytes, string path, string parameter)
    {
        TextFile file = Decode(bytes);
        if (file.Text.Contains('\0'))
        {
            throw new InputException(parameter, $"must name a text file; {path} is binary (save a spreadsheet as CSV)");
        }

        return file;
    }

    // Null for a code page. UTF-16 shows itself by the zero half of each ASCII character.
    private static Encoding? WithoutMark(byte[] bytes)
    {
        bool IsOftenZero(int parity) => 4 * bytes.Where((b, i) => b == 0 && i % 2 == parity).Count() > bytes.Length;
        if (IsOftenZero(1) || IsOftenZero(0))
        {
            return new UnicodeEncoding(bigEndian: !IsOftenZero(1), byteOrderMark: false);
        }

        return Utf8.IsValid(bytes) ? Encoding.UTF8 : null;
    }

    private static TextFile Decode(byte[] bytes)
    {
        Encoding? unmarked = WithoutMark(bytes);
        Encoding fallback = unmarked ?? CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        using StreamReader reader = new(new MemoryStream(bytes), fallback, detectEncodingFromByteOrderMarks: true);

        // Old editors end a file with Ctrl-Z.
        string text = reader
            .ReadToEnd()
            .Trim('\uFEFF')
            .TrimEnd('\u001A')
            .Replace("\r\r\n", "\n")
            .Replace("\r\n", "\n")
            .Replace('\r', '\n');
        return new(text, unmarked is null && reader.CurrentEncoding == fallback);
    }
}
