using System.Globalization;
using System.Text.RegularExpressions;
using PatchMonteCarlo.Expressions;
using PatchMonteCarlo.Geometry;
using PatchMonteCarlo.Kinetic;
using PatchMonteCarlo.Models;
using PatchMonteCarlo.Problems;
using PatchMonteCarlo.Proofs;
using PatchMonteCarlo.Spectra.Proposals;

namespace PatchMonteCarlo.Spectra;

/// <summary>
/// Proves where the levels of the toy model lie: those of a Hamiltonian, free or with a typed potential, and the lowest
/// of the naive term's transfer operator. See docs/derivations/proofs.md.
/// </summary>
public sealed class ToyProof
{
    private readonly Problem problem;

    /// <summary>The step and the wall mean the shortest decimal numbers that round to them, such as 0.1.</summary>
    public ToyProof(Problem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        if (problem.Model is not ToyModel)
        {
            throw new InputException("model", "must be the toy model");
        }

        this.problem = problem;
        StepDigits = DigitsOf(problem.Step);
        WallDigits = DigitsOf(Require.Finite(problem.Term.B, "b"));
    }

    /// <summary>The digits of the step, if it has more than a double holds.</summary>
    public string StepDigits
    {
        get;
        init => field = Checked(value, problem.Step, "step");
    }

    /// <summary>The same for the wall of the improved term.</summary>
    public string WallDigits
    {
        get;
        init => field = Checked(value, problem.Term.B, "b");
    }

    /// <summary>One enclosure for each of the lowest levels at one l in one sector.</summary>
    /// <param name="l">The angular momentum.</param>
    /// <param name="sector">The sector.</param>
    /// <param name="proposals">Where to look for the levels 0, 1, …. A wrong one cannot falsify a proof.</param>
    /// <param name="compute">How to use the machine. If it cancels, only the first levels are returned.</param>
    public IReadOnlyList<Enclosure> Levels(
        int l,
        Sector sector,
        IReadOnlyList<Estimate> proposals,
        ComputeOptions? compute = null
    )
    {
        ArgumentNullException.ThrowIfNull(proposals);
        Inputs.AngularMomentum.Check(l);
        compute ??= new();
        Lazy<Func<int, Estimate, RealBall>> ladder = new(() => Ladder(l, sector, compute.Cancellation));
        var enclosures = new Enclosure[proposals.Count];
        void Prove(int n)
        {
            compute.Progress?.Invoke(FormattableString.Invariant($"proving level {n}"));
            enclosures[n] = Enclosure.Of(() => ladder.Value(n, proposals[n]));
        }

        try
        {
            compute.ForEach(Enumerable.Range(0, proposals.Count), Prove);
            return enclosures;
        }
        catch (OperationCanceledException)
        {
            return [.. enclosures.TakeWhile(enclosure => enclosure is not null)];
        }
    }

    /// <summary>The proof of any level of one ladder, from its number and a proposal.</summary>
    internal Func<int, Estimate, RealBall> Ladder(int l, Sector sector, CancellationToken stop = default)
    {
        var model = (ToyModel)problem.Model;
        bool isSymmetric = sector == Sector.Symmetric;
        if (ToyLadders.AreFree(problem))
        {
            return HamiltonianLevels.Free(l, isSymmetric ? Wall() : (RealBall?)null).Level;
        }

        if (problem.IsContinuum)
        {
            string formula = model.Formula ?? throw new UndecidedException("a proof needs the potential as a formula");
            Expression potential = ExpressionParser.Parse(formula, CentralPotential.Parameter);
            return HamiltonianLevels.In(potential, l, isSymmetric ? Wall() : (RealBall?)null, stop: stop).Level;
        }

        UndecidedException.Unless(
            problem.Term == TermSpec.Naive && !model.HasPotential,
            "at a finite step there is no proof with a potential, nor for any term but the naive and the improved one"
        );
        NaiveGroundState ground = new() { Cancellation = stop };
        return (n, _) =>
            n == 0
                ? ground.Energy(RealBall.Parse(StepDigits), l, isSymmetric, GroundStateProposal.Of)
                : throw new UndecidedException("at a finite step only the lowest level of a sector is proved");
    }

    private static string DigitsOf(double value) => value.ToString(CultureInfo.InvariantCulture);

    private static string Checked(string digits, double value, string name)
    {
        Match number = Regex.Match(digits.Trim(), @"\A[-+]?(?<mantissa>[0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?\z");

        // A step that only rounds to 0 is not the continuum.
        bool isZero = number.Groups["mantissa"].Value.All(digit => digit is '0' or '.');
        return number.Success && double.Parse(digits, CultureInfo.InvariantCulture) == value && isZero == (value == 0)
            ? number.Value
            : throw new InputException(name, $"must be a decimal number that a double can stand for; got {digits}");
    }

    // The walls that the two older terms select are irrational.
    private RealBall Wall() =>
        problem.Term switch
        {
            { IsImproved: true } => RealBall.Parse(WallDigits),
            var term when term == TermSpec.Naive => 1 / (2 * BallMath.Pi),
            var term when term == TermSpec.Geodesic => -1 / (3 * BallMath.Pi),
            var term when term == TermSpec.Mirror => RealBall.Parse("0"),
            _ => throw new UndecidedException("the wall that this term selects is not known exactly"),
        };
}
