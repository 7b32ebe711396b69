using System.Diagnostics;
using Pcnap.Modeling;
using Pcnap.Modeling.Formulations;

namespace Pcnap.Exact;

/// <summary>
/// What branch-and-cut needs to know of networks: the cutoff, the branching priorities, and a primal heuristic.
/// </summary>
/// <param name="incumbent">Receives the plans and bounds.</param>
/// <param name="lifted">The model being searched.</param>
/// <param name="rounding">Is shown the fractional points.</param>
internal sealed class ExactGuide(Incumbent incumbent, LiftedModel lifted, LpRounding rounding) : ISearchGuide
{
    /// <summary>With no more rows than this, leaving some out costs more rounds than it saves time.</summary>
    private const int FewRows = 2_000;

    private int _fractionalLps;

    /// <summary>Called with the count of fractional LP solutions so far.</summary>
    public Action<int>? AfterFractionalLp { get; init; }

    /// <summary>The model that is searched in place of the lifted one, if any.</summary>
    public Handover? Handover { get; init; }

    public double Cutoff => incumbent.Cutoff;

    /// <summary>What is learnt in one node of a Lagrangian tree does not hold outside it.</summary>
    private bool SeesAll => Handover is not { IsRoot: false };

    public int PriorityOf(int column) => lifted.PriorityOf(column);

    public bool IsSeldomBinding(int row) =>
        Handover?.IsSeldomBinding(row) ?? (lifted.Model.Constraints.Count > FewRows && lifted.IsSeldomBinding(row));

    public void Exclude(HashSet<int> columns)
    {
        if (SeesAll)
        {
            lifted.Exclude(columns);
        }
    }

    public void RaiseBound(double bound)
    {
        if (SeesAll)
        {
            incumbent.RaiseBound(bound, "branch-and-cut");
        }
    }

    public void Visit(Point point)
    {
        if (point.IsIntegral)
        {
            var plan = lifted.PlanAt(point.Values);
            Debug.Assert(plan.Violation is null, "The evaluator accepts every point that the separators do.");
            incumbent.Offer(plan);
            return;
        }

        _fractionalLps++;
        rounding.RoundIfDue(point.Values);
        AfterFractionalLp?.Invoke(_fractionalLps);
    }
}
