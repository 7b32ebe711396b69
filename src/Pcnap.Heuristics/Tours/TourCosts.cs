namespace Pcnap.Heuristics;

/// <summary>What a tour pays between any two sites, and each site's nearest listed neighbours.</summary>
internal sealed class TourCosts(Instance instance)
{
    public const int MostNeighbours = 24;

    /// <summary>The cost of a pair that is not near is slow to find, so up to this many are remembered.</summary>
    private const int MostRemembered = 2_000_000;

    /// <summary>
    /// A pair without an edge costs so many of the dearest edge, so that a tour does without it if it can.
    /// </summary>
    private const int MissingFactor = 4;

    private readonly double _missingCost = MissingFactor * instance.Edges.Max(edge => edge.Cost);
    private readonly Dictionary<(int, int), double> _remembered = [];
    private readonly (int Node, double Cost)[][] _neighbours =
    [
        .. Enumerable.Range(0, instance.Nodes.Length).Select(node => ListNeighbours(instance, node)),
    ];

    public int Count => _neighbours.Length;

    /// <summary>By rising cost.</summary>
    public ReadOnlySpan<(int Node, double Cost)> Neighbours(int node) => _neighbours[node];

    public double Between(int u, int v)
    {
        foreach (var (node, cost) in _neighbours[u])
        {
            if (node == v)
            {
                return cost;
            }
        }

        var pair = (U: Math.Min(u, v), V: Math.Max(u, v));
        if (_remembered.TryGetValue(pair, out var known))
        {
            return known;
        }

        if (_remembered.Count == MostRemembered)
        {
            _remembered.Clear();
        }

        return _remembered[pair] = instance.ImplicitEdges?.Between(pair.U, pair.V).Cost ?? ListedCost(u, v);
    }

    /// <summary>Null if the instance lists none between the two.</summary>
    public static int? CheapestEdge(Instance instance, int u, int v)
    {
        var graph = instance.LevelGraph;
        int? cheapest = null;
        foreach (var arc in graph.ArcsFrom(u))
        {
            var edge = graph.EdgeOf(arc);
            if (
                graph.HeadNode(arc) == v
                && (cheapest is null || instance.Edges[edge].Cost < instance.Edges[cheapest.Value].Cost)
            )
            {
                cheapest = edge;
            }
        }

        return cheapest;
    }

    private double ListedCost(int u, int v) =>
        CheapestEdge(instance, u, v) is { } edge ? instance.Edges[edge].Cost : _missingCost;

    private static (int Node, double Cost)[] ListNeighbours(Instance instance, int node)
    {
        var graph = instance.LevelGraph;
        return
        [
            .. graph
                .ArcsFrom(node)
                .ToArray()
                .Select(arc => (Node: graph.HeadNode(arc), instance.Edges[graph.EdgeOf(arc)].Cost))
                .OrderBy(entry => entry.Cost)
                .DistinctBy(entry => entry.Node)
                .Take(MostNeighbours),
        ];
    }
}
