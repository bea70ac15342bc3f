using System.Text.Json;
using System.Text.RegularExpressions;

namespace PatchMonteCarlo.Tests.EndToEnd;

/// <summary>What probe.js found on a page.</summary>
internal sealed record Drawn(bool HasMathsFont, int Formulas, int Cards, string[] Faults);

/// <summary>Chromium, which draws many pages at many widths in one start.</summary>
internal static class Browser
{
    // The machine's fonts, without those that can stretch a bracket.
    private const string NoMathsFont = """
        <fontconfig>
          <include>/etc/fonts/fonts.conf</include>
          <selectfont><rejectfont>
            <glob>*math*</glob><glob>*Math*</glob><glob>*STIX*</glob><glob>*ambria*</glob><glob>*/texmf/*</glob>
          </rejectfont></selectfont>
        </fontconfig>
        """;

    /// <summary>Draws the files on two phones and a desktop.</summary>
    public static Dictionary<string, Drawn> Draw(IEnumerable<string> pages, bool hideMathsFonts)
    {
        using ScratchFolder scratch = new();
        static string Address(string file) => new Uri(file).AbsoluteUri;
        var frames = pages.Select(page => $"<iframe name=\"{page}\" src=\"{Address(page)}\" height=\"700\"></iframe>");
        string probe = scratch.Write(
            "probe.html",
            $"""
            <!DOCTYPE html>
            <meta charset="utf-8">
            <script src="{Address(Repository.At("tests/EndToEnd/Report/probe.js"))}"></script>
            <body onload="probe([360, 390, 1280])">{string.Concat(frames)}</body>
            """
        );
        string[] fonts = hideMathsFonts ? [$"FONTCONFIG_FILE={scratch.Write("fonts.conf", NoMathsFont)}"] : [];
        string[] command =
        [
            "env",
            .. fonts,
            Programs.Chromium,
            "--headless",
            "--hide-scrollbars",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--allow-file-access-from-files",
            $"--user-data-dir={scratch["profile"]}",
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
            "--dump-dom",
            Address(probe),
        ];
        string shown = Child.Run(scratch.Root, command).Expecting(0).Output;
        Match title = Regex.Match(shown, "<title>(.*)</title>");
        Assert.True(title.Success, "probe.js did not finish");
        string json = Uri.UnescapeDataString(title.Groups[1].Value);
        return JsonSerializer.Deserialize<Dictionary<string, Drawn>>(json, JsonSerializerOptions.Web)!;
    }
}
