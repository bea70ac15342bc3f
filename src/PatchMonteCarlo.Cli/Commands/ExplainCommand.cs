using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using PatchMonteCarlo.Claims;
using PatchMonteCarlo.Claims.Checks;
using PatchMonteCarlo.Claims.Judging;
using PatchMonteCarlo.Claims.Reference;
using PatchMonteCarlo.Claims.Report;
using PatchMonteCarlo.Claims.Typesetting;
using PatchMonteCarlo.Cli.Input;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Models;

namespace PatchMonteCarlo.Cli.Commands;

internal static class ExplainCommand
{
    private const int Suggestions = 4;
    private const int Width = 80;

    public static CommandSpec Spec { get; } =
        new(
            "explain",
            "Tell one claim whole: its words, our numbers, the derivation and the code.",
            "explain formula/13/off-diagonal",
            [VerifyCommand.LevelFlag, Flags.Seed, new("prove", null, "Prove a continuum mass of Table 4 too.")],
            Run
        )
        {
            Operand = new("id", "The id of a claim, as verify --all lists it."),
        };

    private static Output Run(Invocation call)
    {
        Arguments given = call.Given;
        string id = given.Text("id") ?? throw new InputException("id", "is required; verify --all lists the ids");
        long seed = given.Value(Inputs.Seed);

        // A proof for the toy model takes under a second, and one for SU(2) many.
        bool prove = given.Has("prove") || !ClaimId.Begins(id, ["table4"]);
        Checklist ListAt(Level level) => Verification.OfPaper(ReferenceData.Embedded, level, seed, prove: prove);

        // Some claims exist only at a higher level.
        Checklist list = ListAt(given.Choice<Level>("level") ?? Level.Quick);
        while (list.Level < Level.Full && list.Checks.All(check => check.Id != id))
        {
            list = ListAt(list.Level + 1);
        }

        Check found = list.Checks.FirstOrDefault(check => check.Id == id) ?? throw Unknown(id, list);
        if (list.Cells.Find(cell => cell.Id == found.Place) is { Problem: { Model: Su2Model } su2, State: { } state })
        {
            // The vacuum is solved together with A1+, so that the mass has the same digits as in verify.
            list.Exact.Want(su2, state);
            list.Exact.Want(su2, "A1+");
        }

        Claim claim = Verification.Run(list, [found], call.Terminal.Progress).Claims[0];

        (string Key, string Title, string Text)[] parts = [.. Parts(claim, list.Data).Where(part => part.Text != "")];
        JsonObject json = ResultFiles.Json(claim);
        json["explanation"] = Output.Object(parts, part => part.Key, part => part.Text);
        string verdict = call.Terminal.Paint(claim.Outcome, claim.Verdict);
        string text = $"{claim.Id}: {verdict}\n" + string.Concat(parts.Select(p => $"\n{p.Title}\n{Indented(p.Text)}"));
        object?[][] csv =
        [
            ["part", "text"],
            ["id", claim.Id],
            ["verdict", claim.Outcome],
            .. parts.Select(p => new[] { p.Key, p.Text }),
        ];
        return new(json, text, csv) { Status = claim.Verdict == Verdict.Failed ? Status.ClaimFailed : Status.Success };
    }

    // Ids that hold what was typed come first, and then those that the fewest edits lead to.
    private static InputException Unknown(string id, Checklist list)
    {
        IEnumerable<string> nearest = Spelling
            .ByNearness(id, list.Checks.Select(check => check.Id))
            .OrderByDescending(known => known.Contains(id, StringComparison.OrdinalIgnoreCase));
        return new(
            "id",
            $"must be that of a claim; got {id}, and the nearest are {string.Join(", ", nearest.Take(Suggestions))}"
        );
    }

    private static IEnumerable<(string Key, string Title, string Text)> Parts(Claim claim, ReferenceData data)
    {
        Topic topic = claim.Topic;
        string whose = topic.Source switch
        {
            Source.Paper => "The claim is the paper's own.",
            Source.Quoted => "The claim is quoted, and not the paper's own.",
            _ => "The claim is ours, and not the paper's.",
        };
        string equation = topic.Equation is null ? "" : Equations(claim, data, topic.Equation);
        yield return ("where", "Where it stands", $"{topic.Where}. {whose}");
        yield return ("says", "What it says", Prose.Plain(topic.Says) + equation);
        yield return ("how", "What we computed, and how", Prose.Plain(topic.How));
        yield return ("numbers", "The numbers", Numbers(claim));
        yield return ("proof", "Whether it is proved", Headlines.OnTheProof(claim));
        yield return ("why", "Why it is corrected", Why(claim));
        yield return ("derivation", "The derivation", $"{topic.Derivation.Link}\n\n{Section(topic.Derivation)}");
        yield return ("code", "The code", string.Join('\n', topic.Code.Select(file => $"src/{file}")));
    }

    private static string Equations(Claim claim, ReferenceData data, string key)
    {
        var forms = data.EquationOf(key);
        string corrected = claim.Correction is null ? "" : $"\n\nCorrected:\n    {claim.CorrectedForm}";
        return $"\n\nAs printed:\n    {forms.Printed}{corrected}\n\n{Prose.Plain(data.SymbolsOf(key))}";
    }

    private static string Why(Claim claim) =>
        claim.Correction is var (erratum, _) ? $"In short, {erratum.Reason}. {Prose.Plain(erratum.Argument)}" : "";

    private static string Numbers(Claim claim)
    {
        var (where, rows) = ClaimNumbers.Of(claim);
        List<string> lines = where == "" ? [] : [$"{Prose.Plain(where)}:"];
        if (rows.Count > 0)
        {
            lines.Add(Output.Table(rows.Select(row => new[] { $"    {row.Name}", row.Value, row.Distance })).TrimEnd());
        }

        if (claim.Formula is not null)
        {
            string form = claim.Formula.NameAsClaimed;
            lines.Add($"\n{char.ToUpperInvariant(form[0])}{form[1..]}, it is off by {claim.Comparison?.Words}.");
            lines.Add(claim.Correction is var (_, test) ? $"Corrected, it is off by {test.Words}." : "");
        }

        lines.Add(claim.Correction is null ? claim.Note ?? "" : "");
        return string.Join('\n', lines.Where(line => line != ""));
    }

    // The page's own line breaks are undone, so that its paragraphs can be filled anew.
    private static string Section(Derivation place)
    {
        string text = Prose.Plain(place.Section!).TrimStart('#', ' ');
        return Regex.Replace(text, @"(?<=^(?!    |\|).+)\n(?![\n|]|    |- |\d\. ) *", " ", RegexOptions.Multiline);
    }

    // Lines are filled to the width. Those of a table or a display are kept whole.
    private static string Indented(string text)
    {
        StringBuilder lines = new();
        foreach (string line in text.Split('\n'))
        {
            string rest = line;
            while (
                rest.Length > Width - 2
                && rest[0] is not (' ' or '|')
                && rest.LastIndexOf(' ', Width - 2) is > 0 and int end
            )
            {
                lines.Append("  ").Append(rest[..end]).Append('\n');
                rest = rest[end..].TrimStart();
            }

            lines.Append($"  {rest}".TrimEnd()).Append('\n');
        }

        return lines.ToString();
    }
}
