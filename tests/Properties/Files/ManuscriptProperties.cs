using FsCheck;

namespace PatchMonteCarlo.Tests.Properties;

/// <summary>The reader of <c>verify --claims</c>, against manuscripts that are written at random.</summary>
public class ManuscriptProperties
{
    [Law(300)]
    public void EachNumberComesBackWithItsOwnProblem(DoNotSize<int> seed)
    {
        RandomManuscript manuscript = new(seed.Item);
        string text = manuscript.Text(wording: seed.Item);
        var file = manuscript.Read(text);
        string[] read = Manuscripts.Judged(file);
        string[] differences =
        [
            .. read.Except(manuscript.Numbers).Select(number => $"misread: {number}"),
            .. manuscript.Numbers.Except(read).Select(number => $"lost: {number}"),
            .. file.Questions.Select(question => $"not judged: {question}"),
        ];
        Assert.True(differences.Length == 0, $"{string.Join('\n', differences)}\n\n{text}");
        Assert.Equal(manuscript.Numbers.Count(), read.Length);
    }

    // A verdict depends only on a number and its problem. What is asked must stay the same too.
    [Law(200)]
    public void RewordingTheProseChangesNoVerdict(DoNotSize<int> seed, int wording, bool statesAll)
    {
        RandomManuscript manuscript = new(seed.Item);
        var one = manuscript.Read(manuscript.Text(wording), statesAll);
        var other = manuscript.Read(manuscript.Text(wording + 1), statesAll);
        Assert.Equal(Manuscripts.Judged(one), Manuscripts.Judged(other));
        Assert.Equal(Manuscripts.Asked(one), Manuscripts.Asked(other));
    }
}
