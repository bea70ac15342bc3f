using Spectre.Console;
using Spectre.Console.Rendering;

namespace PatchMonteCarlo.Cli;

/// <summary>Turns Spectre.Console's widgets into text, so that one place decides what is written where.</summary>
/// <param name="HasColour">Whether the text may hold colour codes.</param>
internal sealed record Painter(bool HasColour)
{
    public const int BarWidth = 24;

    /// <summary>A word in a colour.</summary>
    public string Paint(string word, Color colour) => HasColour ? Draw(_ => new Text(word, new Style(colour))) : word;

    /// <summary>A bar that is filled to a share from 0 to 1.</summary>
    public string Bar(double share)
    {
        ProgressBarColumn column = new() { Width = BarWidth, CompletedStyle = Color.Green };
        ProgressTask task = new(0, "work", maxValue: 1) { Value = share };
        return Draw(options => column.Render(options, task, TimeSpan.Zero));
    }

    private string Draw(Func<RenderOptions, IRenderable> widget)
    {
        using StringWriter text = new();
        IAnsiConsole console = AnsiConsole.Create(
            new()
            {
                Out = new AnsiConsoleOutput(text),
                Ansi = HasColour ? AnsiSupport.Yes : AnsiSupport.No,
                ColorSystem = HasColour ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
                Enrichment = new() { UseDefaultEnrichers = false },
            }
        );
        console.Profile.Width = 200;
        console.Profile.Capabilities.Unicode = true;
        console.Write(widget(RenderOptions.Create(console)));
        return text.ToString();
    }
}
