using System.Collections.Concurrent;

namespace Pcnap.Modeling.Formulations;

/// <summary>
/// The rows that make commodities fit into the level graph, found by minimum cuts. PCLP, the bounds and the exact model
/// all use it.
/// </summary>
/// <param name="capacities">What limits the flows.</param>
/// <param name="commodities">All that must fit.</param>
/// <param name="checkedAt">Those of them that are enough to check at a point, if not all need be.</param>
internal sealed class CutSeparator(
    Capacities capacities,
    IEnumerable<Commodity> commodities,
    Func<double[], IEnumerable<Commodity>>? checkedAt = null
)
{
    /// <summary>Below this many commodities times arcs, a second thread costs more than it saves.</summary>
    private const long LeastSharedWork = 20_000;

    /// <summary>Those that are idle. Several threads may separate at once, and each needs buffers of its own.</summary>
    private readonly ConcurrentDictionary<CutSearch, ConcurrentStack<ICutFinder>> _finders = new();

    public Capacities Capacities => capacities;

    /// <summary>Makes the commodities lazy constraints of the model, written out as flows.</summary>
    public void AddTo(LinearModel model) =>
        model.AddLazyConstraints(Separate, copy => FlowRows.Write(copy, capacities, commodities));

    public void Separate(Point point, RowSink rows) =>
        Find(point.Values, new() { Threads = capacities.Threads, Token = rows.CancellationToken })
            .ForEach(row => rows.Add(row));

    /// <summary>Violated rows. At the full effort there is one, if any of the commodities does not fit.</summary>
    public List<Constraint> Find(double[] values, CutEffort effort)
    {
        var served = (checkedAt?.Invoke(values) ?? commodities)
            .Where(commodity => commodity.Requirement * commodity.ServedShare(values) > effort.LeastViolation)
            .OrderByDescending(commodity => commodity.ServedShare(values))
            .ToList();

        var found = new List<Constraint>?[served.Count];
        var shares = (long)served.Count * capacities.Graph.ArcCount < LeastSharedWork ? 1 : effort.Threads;
        WorkSharing.For(shares, FindShare);
        return [.. found.SelectMany(cuts => cuts ?? [])];

        void FindShare(int share)
        {
            var finders = _finders.GetOrAdd(effort.Search, _ => new());
            var finder = finders.TryPop(out var idle) ? idle : NewFinder(effort.Search);
            var workBefore = finder.Work;
            finder.Find(values, served, IsAssigned, effort, found);
            effort.AddWork(finder.Work - workBefore);
            finders.Push(finder);

            bool IsAssigned(int index) =>
                (index + effort.Offset) % effort.Stride == 0 && index / effort.Stride % shares == share;
        }
    }

    private ICutFinder NewFinder(CutSearch search) =>
        search switch
        {
            _ when capacities.IsDirected => new ArborescenceCuts(capacities),
            CutSearch.Complete => new UndirectedCuts(capacities),
            _ => new AnchoredCuts(capacities, sharesNoNodes: search == CutSearch.NodeDisjoint),
        };
}
