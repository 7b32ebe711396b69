namespace Pcnap.Modeling.Formulations;

/// <summary>
/// The F-partition inequalities whose parts are single nodes (Mahjoub, "Two-edge connected spanning subgraphs and
/// polyhedra", 1994), which are to rings what blossoms are to tours. The nodes of a <em>handle</em> need d edge ends in
/// all, and some edges that leave it, the <em>teeth</em>, supply at most one each. Any other edge supplies at most two,
/// so if d less the teeth is odd, half of it can be rounded up.
/// </summary>
internal sealed class OddSetCuts
{
    /// <summary>Handles are the components of the edges that are further than one of these from 0 and from 1.</summary>
    private static readonly double[] Fractionalities = [0.01, 0.1, 0.2, 0.3, 0.4];

    private readonly Capacities _capacities;
    private readonly LevelGraph _graph;

    /// <summary>By node, the edges that every plan has there.</summary>
    private readonly int[] _degrees;

    private OddSetCuts(Capacities capacities, int[] degrees) =>
        (_capacities, _graph, _degrees) = (capacities, capacities.Graph, degrees);

    /// <summary>
    /// Null unless some node must have several edges, and each edge has one variable and needs no weight.
    /// </summary>
    public static OddSetCuts? For(Capacities capacities)
    {
        var instance = capacities.Levels.Instance;
        if (capacities.IsDirected || capacities.Graph.HasWeights || capacities.ArcColumns.Contains(Capacities.Free))
        {
            return null;
        }

        var degrees = new int[instance.Nodes.Length];
        foreach (var demand in instance.Demands.Where(demand => demand.IsMandatory))
        {
            degrees[demand.S] = Math.Max(degrees[demand.S], demand.Requirement);
            degrees[demand.T] = Math.Max(degrees[demand.T], demand.Requirement);
        }

        if (instance.Subset?.Terminals.Where(terminal => terminal.IsMandatory).ToList() is { Count: > 1 } mandatory)
        {
            mandatory.ForEach(terminal => degrees[terminal.Node] = instance.Subset.Requirement);
        }

        return degrees.Any(degree => degree > 1) ? new(capacities, degrees) : null;
    }

    /// <summary>Some rows that the point violates by more than the least.</summary>
    public List<Constraint> Find(double[] values, double leastViolation)
    {
        var arcs = Enumerable
            .Range(0, _graph.ArcCount)
            .Where(arc => Fractionality(arc, values) > Fractionalities[0])
            .ToList();
        var rows = new List<Constraint>();
        foreach (var least in Fractionalities)
        {
            arcs.RemoveAll(arc =>
                Fractionality(arc, values) <= least
                || _degrees[_graph.TailNode(arc)] == 0
                || _degrees[_graph.HeadNode(arc)] == 0
            );
            var components = new DisjointSets(_graph.NodeCount);
            arcs.ForEach(arc => components.Union(_graph.TailNode(arc), _graph.HeadNode(arc)));
            var handles = arcs.Select(_graph.TailNode).GroupBy(components.Find);
            rows.AddRange(handles.Select(handle => RowFor([.. handle], values)).OfType<Constraint>());
        }

        return [.. rows.Where(row => row.Violation(values) > leastViolation).Distinct(RowComparer.Instance)];
    }

    private double Fractionality(int arc, double[] values) =>
        _capacities.ArcColumns[arc] is >= 0 and var column ? Math.Min(values[column], 1 - values[column]) : 0;

    /// <summary>
    /// The teeth are the edges above a half. If their count has the wrong parity, the nearest changes sides.
    /// </summary>
    private Constraint? RowFor(HashSet<int> handle, double[] values)
    {
        var isInner = handle
            .SelectMany(node => _graph.ArcsFrom(node).ToArray())
            .Where(arc => _capacities.ArcColumns[arc] >= 0)
            .ToLookup(arc => handle.Contains(_graph.HeadNode(arc)), arc => _capacities.ArcColumns[arc]);
        var leaving = isInner[false].ToList();
        if (leaving.Count == 0)
        {
            return null;
        }

        var ends = handle.Sum(node => _degrees[node]);
        var teeth = leaving.Where(column => values[column] > 0.5).ToHashSet();
        if ((ends - teeth.Count) % 2 == 0)
        {
            teeth.SymmetricExceptWith([leaving.MinBy(column => Math.Abs(values[column] - 0.5))]);
        }

        return new RowBuilder()
            .AddAll(isInner[true].Union(leaving.Except(teeth)))
            .AtLeast((ends - teeth.Count + 1) / 2, "oddSet");
    }
}
