using System.Globalization;
using System.Text.Json.Nodes;
using PatchMonteCarlo.Cli.Input;
using PatchMonteCarlo.Display;
using PatchMonteCarlo.Tables;
using PatchMonteCarlo.Tables.Cells;
using PatchMonteCarlo.Tables.Labels;
using static System.FormattableString;

namespace PatchMonteCarlo.Cli.Commands;

/// <summary>The file of <c>verify --claims</c>, with the flags that belong to it.</summary>
internal static class Manuscript
{
    public const string Draft = "draft";

    public static IReadOnlyList<Flag> Flags { get; } =
    [
        new(Content.Parameter, "FILE", "Judge the tables of this manuscript or data file in place of the paper's."),
        new(Form.TableParameter, "N", "Only this table of the file, counted from 1. It may be repeated.")
        {
            Repeats = true,
        },
        new(
            Assumption.Parameter,
            "NAME=VALUE",
            "What a table omits, as in kinetic=naive, or what a label means, as in KvB=mass. It may be repeated."
        )
        {
            Repeats = true,
        },
        new(Draft, "FILE", "Judge nothing, but write a new form in TOML with all that the file leaves open."),
        new(FormFile.Parameter, "FILE", "Read such a form. Its keys are those of --assume, for each table or for all."),
    ];

    /// <summary>The file with the problems of its numbers; null if there is none.</summary>
    public static TableFile? Read(Arguments given)
    {
        if (given.Path(Content.Parameter) is not string path)
        {
            return Flags.FirstOrDefault(flag => given.Has(flag.Name)) is { } idle
                ? throw new InputException(idle.Name, "needs --claims")
                : null;
        }

        Assumption[] flags = [.. (given.Texts(Assumption.Parameter) ?? []).Select(Assumption.Parse)];
        int[]? picked = given.Texts(Form.TableParameter)?.SelectMany(list => list.Split(',')).Select(Number).ToArray();
        var (top, sections) = given.Path(FormFile.Parameter) is string form ? FormFile.Read(form) : ([], []);
        return new(path, TextFile.Read(path, Content.Parameter, Content.MaxBytes), new(flags, picked, top, sections));
    }

    /// <summary>Writes the form for a file, unless something already has that name.</summary>
    public static Output WriteDraft(TableFile file, string path)
    {
        if (Path.Exists(path))
        {
            throw new InputException(Draft, $"must name a new file; {path} exists, and a form is never overwritten");
        }

        using (StreamWriter writer = new(File.Open(path, FileMode.CreateNew, FileAccess.Write)))
        {
            writer.Write(FormDraft.Of(file));
        }

        int open = file.Questions.Count();
        string text = Invariant($"Nothing is judged yet. Fill in {path}, and give it as --{FormFile.Parameter}.\n");
        return new(new JsonObject { [Draft] = path, ["open"] = open }, text, [[Draft, "open"], [path, open]]);
    }

    /// <summary>Tells what is open before the work begins. Only CSV has no place for it in the result.</summary>
    public static void Tell(TableFile file, Invocation call)
    {
        bool isCsv = call.Given.Text("format") == "csv";
        foreach (Question question in file.Questions.Take(isCsv ? int.MaxValue : 1))
        {
            call.Terminal.Note($"--claims {question}");
        }

        if (!file.Questions.Any() && file.Tables.All(table => table.Numbers.Count == 0))
        {
            FileTable first = file.Tables[0];
            const string Fault = "no table has numbers to judge; this one is passed over, since";
            call.Terminal.Note($"--claims {first.Grid.Place}: {Fault} {first.PassedOver}");
        }

        if (isCsv && file.Content.InText.Count > 0)
        {
            call.Terminal.Note(VerifyText.NotChecked(file));
        }

        foreach (Assumption idle in file.Questions.Any() ? [] : file.Form.All.Where(one => !one.IsUsed))
        {
            call.Terminal.Note($"the assumed {idle} applies to no number");
        }
    }

    /// <summary>Whether the one line that has been told is all that there is to say of a file of data.</summary>
    public static bool IsRefused(TableFile file) =>
        file is { Content.IsTypeset: false, Tables: [{ Numbers: [] }] } && file.Questions.Count() <= 1;

    private static int Number(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int number)
            ? number
            : throw new InputException(Form.TableParameter, $"must be a whole number; got '{text}'");
}
