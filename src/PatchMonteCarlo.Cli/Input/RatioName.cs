using PatchMonteCarlo.Models;
using PatchMonteCarlo.Spectra;

namespace PatchMonteCarlo.Cli.Input;

/// <summary>The two states of a ratio that was asked for.</summary>
internal sealed record RatioName(string Numerator, string Denominator)
{
    public const string FlagName = "ratio";

    /// <summary>All that were asked for. No state has a slash in its name. Only a solver has excited levels.</summary>
    public static IReadOnlyList<RatioName> AllIn(Arguments given, Model model, bool isSolved = false)
    {
        string State(string name) => isSolved ? SolverGoal.Checked(name, model, FlagName) : model.State(FlagName, name);
        RatioName Parse(string text)
        {
            if (text.Split('/') is not [{ Length: > 0 } top, { Length: > 0 } bottom])
            {
                string example = $"{model.States[1]}/{model.States[0]}";
                throw new InputException(FlagName, $"must be two states with a slash, such as {example}; got {text}");
            }

            return State(top) != State(bottom)
                ? new(top, bottom)
                : throw new InputException(FlagName, $"must name two different states; got {text}");
        }

        return [.. given.Names(FlagName).Select(Parse)];
    }

    public override string ToString() => $"{Numerator}/{Denominator}";
}
