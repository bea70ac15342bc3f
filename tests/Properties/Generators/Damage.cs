using System.Text;
using FsCheck;
using FsCheck.Fluent;

namespace PatchMonteCarlo.Tests.Properties;

/// <summary>A few changes to a good file. Each has a kind, a place as a share of the length, and a choice.</summary>
public sealed record Damage(params (int Kind, double Place, int Choice)[] Edits)
{
    private const int Kinds = 8;

    // What means something to one of our parsers.
    private static readonly string[] Words =
    [
        .. "0 9 - . , ; : e E+99 e-400 1e999 99999999999999999999 0x NaN null true \" ' # % & | \\ \\\\ $".Split(' '),
        .. "( ) [ ] { } ± ⁻ −1 (0) -- state value level error g=1 \\multirow{9}{*} \\end{tabular} \\ud800".Split(' '),
        " ",
        "\t",
        "\n",
        "\0",
        "\U0001F600",
    ];

    internal static Gen<Damage> Generator =>
        from count in Gen.Elements(1, 1, 2, 4)
        from edits in AnyEdit.ArrayOf(count)
        select new Damage(edits);

    private static Gen<(int, double, int)> AnyEdit =>
        from kind in Gen.Choose(0, Kinds - 1)
        from place in Draw.Over(0, 1)
        from choice in Gen.Choose(0, 255)
        select (kind, place, choice);

    public byte[] To(byte[] good) => Edits.Aggregate(good, Apply);

    public byte[] To(string good) => To(Encoding.UTF8.GetBytes(good));

    /// <summary>Only overwrites, for a binary file whose parts are found by their offsets.</summary>
    public byte[] InPlace(byte[] good)
    {
        byte[] bytes = [.. good];
        foreach (var (kind, place, choice) in Edits)
        {
            int at = (int)(place * (bytes.Length - 1));
            bytes.AsSpan(at, Math.Min(kind < Kinds - 2 ? 1 : 4, bytes.Length - at)).Fill((byte)choice);
        }

        return bytes;
    }

    public override string ToString() =>
        $"new Damage({string.Join(", ", Edits.Select(e => $"({e.Kind}, {Draw.Code(e.Place)}, {e.Choice})"))})";

    internal IEnumerable<Damage> Simpler() => Edits.Select((_, i) => new Damage([.. Edits[..i], .. Edits[(i + 1)..]]));

    private static byte[] Apply(byte[] bytes, (int Kind, double Place, int Choice) edit)
    {
        int at = (int)(edit.Place * bytes.Length);
        int end = Math.Min(bytes.Length, at + 1 + edit.Choice % 16);
        int next = Math.Min(bytes.Length, at + 1);
        byte[] word = Encoding.UTF8.GetBytes(Words[edit.Choice % Words.Length]);
        return edit.Kind switch
        {
            0 => [.. bytes[..at], (byte)edit.Choice, .. bytes[next..]],
            1 => [.. bytes[..at], .. bytes[end..]],
            2 => [.. bytes[..end], .. bytes[at..]],
            3 => bytes[..at],
            4 => [.. bytes[..at], .. word, .. bytes[next..]],
            5 => [.. bytes[..at], .. Enumerable.Repeat(word, 4 * edit.Choice).SelectMany(w => w), .. bytes[at..]],
            _ => [.. bytes[..at], .. word, .. bytes[at..]],
        };
    }
}
