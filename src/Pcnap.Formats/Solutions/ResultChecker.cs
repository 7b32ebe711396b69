using static System.FormattableString;
using static Pcnap.Formats.Wording;

namespace Pcnap.Formats;

/// <summary>Checks a file of one solution, or each point of a curve.</summary>
internal static class ResultChecker
{
    public static Verdict Check(Source source, ImportedInstance imported, SideConstraint asked = default)
    {
        var file = new JsonSource(source);
        var isCurve = TradeoffJsonWriter.IsCurve(file.Root);
        file.ExpectFormat(isCurve ? TradeoffJsonWriter.Kind : "pcnap-solution");
        return isCurve
            ? CheckCurve(file.Root.RequiredField("points"), imported, asked)
            : Check(file.Root, imported, asked);
    }

    /// <summary>A file without masts, such as that of an infeasible instance, is held to the instance.</summary>
    private static Verdict Check(JsonItem root, ImportedInstance imported, SideConstraint asked) =>
        imported.Ground is { } ground && root.Field("masts").IsGiven
            ? new TerrainChecker(root, ground).Check(imported.Instance, asked)
            : SolutionChecker.Check(SolutionJsonReader.Read(root, imported.Instance, asked), asked);

    private static Verdict CheckCurve(JsonItem list, ImportedInstance imported, SideConstraint asked)
    {
        var points = list.Items().Take(TradeoffOptions.MostPoints + 1).ToList();
        if (points.Count is 0 or > TradeoffOptions.MostPoints)
        {
            throw list.Error(Invariant($"a curve has from 1 to {TradeoffOptions.MostPoints} points"));
        }

        var findings = new List<(bool IsValid, string Text)>();
        var before = (Budget: 0.0, Penalties: double.PositiveInfinity);
        foreach (var (i, point) in points.Index())
        {
            var label = Invariant($"point {i + 1}: ");
            var status = SolutionJsonReader.StatusOf(point);
            if (status == SolutionStatus.Unknown)
            {
                findings.Add((true, $"{label}it has no plan, and claims nothing"));
                continue;
            }

            // The budget that is asked for is the curve's top, whereas such a point speaks of its own.
            var verdict = Check(point, imported, status == SolutionStatus.Infeasible ? default : asked);
            findings.AddRange(verdict.Findings.Select(finding => (verdict.IsValid, label + finding)));
            var penalties = point.Field("penaltyCost").OptionalAmount() ?? double.PositiveInfinity;
            var budget = SideConstraint.Read(point).Budget ?? 0;
            if (budget < before.Budget || penalties > before.Penalties * (1 + SolutionChecker.Tolerance))
            {
                findings.Add((false, $"{label}the curve falls from the point at a budget of {Number(before.Budget)}"));
            }

            before = (budget, penalties);
        }

        var isValid = findings.TrueForAll(finding => finding.IsValid);
        return new(isValid, findings.Where(finding => finding.IsValid == isValid).Select(finding => finding.Text));
    }
}
