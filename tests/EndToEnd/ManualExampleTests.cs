using System.Text.RegularExpressions;

namespace PatchMonteCarlo.Tests.EndToEnd;

/// <summary>Each page of the manual is followed as a reader would: command by command, in one folder.</summary>
public partial class ManualExampleTests
{
    private const string Omitted = "…";

    public static TheoryData<string> Pages =>
        [
            .. Directory
                .GetFiles(Repository.At("docs"), "*.md", SearchOption.AllDirectories)
                .Append(Repository.At("README.md"))
                .Where(page => Example().IsMatch(File.ReadAllText(page)))
                .Select(page => Path.GetRelativePath(Repository.At("."), page)),
        ];

    [ThoroughTheory]
    [MemberData(nameof(Pages))]
    public void ItsCommandsRunAndPrintWhatItShows(string page)
    {
        using ScratchFolder scratch = new();
        Directory.CreateSymbolicLink(scratch["examples"], Repository.At("examples"));
        foreach (Match example in Example().Matches(File.ReadAllText(Repository.At(page))))
        {
            string command = example.Groups["command"].Value;
            string[] words = [.. Word().Matches(command).Select(word => word.Value.Trim('"'))];
            string[] shown = [.. example.Groups["shown"].Captures.Select(line => line.Value)];
            bool showsAFailure = shown.Any(line => Regex.IsMatch(line, @"[1-9]\d* failed$"));
            Outcome run = Child.Run(scratch["."], [.. Child.Built("patchmc"), .. words]);
            run.Expecting(showsAFailure ? 1 : 0);
            if (shown.Length > 0)
            {
                AssertShown(shown, run.Output.TrimEnd('\n').Split('\n'), isSampled: words[0] == "simulate");
            }
        }
    }

    private static void AssertShown(string[] shown, string[] printed, bool isSampled)
    {
        // Another processor may draw another chain, and round the last digits of an exact value otherwise.
        string FormOf(string line)
        {
            string form = WithError().Replace(line, "#");
            return Regex.Replace(isSampled ? Regex.Replace(form, @"(?<= )[-+]?\d\S*", "") : form, " +", " ").TrimEnd();
        }

        int next = 0;
        foreach (var (index, line) in shown.Index().Where(line => line.Item != Omitted))
        {
            bool mayComeLater = index > 0 && shown[index - 1] == Omitted;
            int[] places = [.. Enumerable.Range(next, printed.Length - next).Take(mayComeLater ? printed.Length : 1)];
            bool IsThere(int place) => FormOf(printed[place]) == FormOf(line) && Agree(line, printed[place]);
            int found = places.FirstOrDefault(IsThere, -1);
            Assert.True(found >= 0, $"The manual shows\n{line}\nbut the tool prints\n{string.Join('\n', printed)}");
            next = found + 1;
        }

        Assert.True(next == printed.Length || shown[^1] == Omitted, $"The manual ends before: {printed[^1]}");
    }

    private static bool Agree(string shown, string printed) =>
        Estimates(shown).Zip(Estimates(printed), Agree).All(isClose => isClose);

    // At worst the two are independent runs. Of 20 such pairs, one differs by 5σ with a chance of 1e-5. An error is
    // known to a fifth, and may be rounded to one digit.
    private static bool Agree(Estimate shown, Estimate printed) =>
        Math.Abs(shown.Value - printed.Value) <= 5 * double.Hypot(shown.Error, printed.Error)
        && Math.Abs(Math.Log2(shown.Error / printed.Error)) <= 1.5;

    private static IEnumerable<Estimate> Estimates(string line) =>
        from number in WithError().Matches(line)
        let error = Repository.Number(number.Groups["error"].Value) / Math.Pow(10, number.Groups["decimals"].Length)
        select new Estimate(Repository.Number(number.Groups["value"].Value), error);

    // Output follows only a command with a prompt. A comment marks one that takes minutes.
    [GeneratedRegex(
        """
            ^\ {4} (?<prompt>\$\ )? patchmc\ (?<command>[^\#\n]+) \n
            (?(prompt) ( \ {4} (?!\$) (?<shown>.+) \n | (?<shown>) \n (?=\ {4}[^$]) )* )
            """,
        RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Example();

    [GeneratedRegex("\"[^\"]*\"|\\S+")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?<value>-?\d+\.(?<decimals>\d+))\((?<error>\d+)\)")]
    private static partial Regex WithError();
}
