namespace Pcnap;

/// <summary>
/// An instance that lists all its edges, and whose optimum is at most that of one with implicit edges. Each block of
/// unlisted pairs becomes a hub node, which a site reaches for the weight, and half the cost, of its nearest pair
/// there. A plan over all pairs turns into one here that costs no more: each path takes the hub in place of the pair.
/// </summary>
internal sealed class HubRelaxation
{
    private static readonly ImmutableArray<Activation> NoWeights = [new(0, 0)];

    private readonly Instance _listed;

    /// <summary>The block of each edge to a hub. These edges follow the listed ones.</summary>
    private readonly List<int> _blockOfEdge = [];

    /// <param name="listed">The instance, with the pairs that are listed so far.</param>
    /// <param name="mayShareNodes">
    /// Whether to relax the connectivity to that of edges. Where nodes cost nothing that loses little, and the hubs
    /// then charge for each path.
    /// </param>
    public HubRelaxation(Instance listed, bool mayShareNodes = false)
    {
        _listed = listed;
        var source = listed.ImplicitEdges!;

        // Each of a demand's paths needs a way of its own: a parallel edge or, if it may not share a hub, a hub.
        var paths = listed.MaxRequirement;
        var sharesNodes =
            mayShareNodes || Enumerable.Range(0, listed.Nodes.Length).All(node => !listed.HasUnitCapacity(node));
        var hubsPerBlock = sharesNodes ? 1 : paths;
        var nodes = listed.Nodes.ToBuilder();
        var edges = listed.Edges.ToBuilder();
        var firstHubs = new Dictionary<int, int>();
        foreach (var pair in source.NearestUnlisted(listed, 1, _ => true))
        {
            if (source.LeastPrice(pair) is not var (weight, cost))
            {
                continue;
            }

            if (firstHubs.TryAdd(pair.Block, nodes.Count))
            {
                nodes.AddRange(
                    Enumerable.Range(nodes.Count, hubsPerBlock).Select(hub => new Node($"hub {hub}", 0, null))
                );
            }

            // One pair may lead to another hub for each demand, so among several hubs its cost is paid as a weight.
            var need = hubsPerBlock > 1 ? weight + cost / 2 : weight;
            var options = need == 0 ? NoWeights : [new(need, 0)];
            for (var path = 0; path < paths; path++)
            {
                var hub = firstHubs[pair.Block] + path % hubsPerBlock;
                edges.Add(new(pair.Node, hub, options, hubsPerBlock > 1 ? 0 : cost / 2));
                _blockOfEdge.Add(pair.Block);
            }
        }

        Instance = new(
            sharesNodes ? Connectivity.Edge : listed.Connectivity,
            nodes.ToImmutable(),
            edges.ToImmutable(),
            listed.Demands,
            listed.Subset
        );
    }

    public Instance Instance { get; }

    /// <summary>
    /// The relaxation for a dual ascent, whose optimum less the excess is a bound for all pairs. An ascent scans all of
    /// a hub's edges whenever a cut reaches it, unless the hub is the root. So where one tree serves everything, a
    /// large hub becomes that: each of its pairs is replaced by an edge from the root to the child, at the pair's whole
    /// cost.
    /// </summary>
    /// <param name="leastDegree">The edges of a large hub.</param>
    public (Instance Instance, double Excess) RootedAtHub(int leastDegree)
    {
        var toHubs = Instance.Edges[_listed.Edges.Length..];
        if (Rooting.Of(_listed) is not { } rooting)
        {
            return (Instance, 0);
        }

        var hasRoot = rooting.Root != Rooting.NoRoot;
        var hub = toHubs.FirstOrDefault(edge => edge.U == rooting.Root || !hasRoot)?.V;
        var degree = toHubs.Count(edge => edge.V == hub);
        if (hub is null || degree < leastDegree || (!hasRoot && degree < _listed.Nodes.Length))
        {
            return (Instance, 0);
        }

        var root = hasRoot ? rooting.Root : hub.Value;
        ImmutableArray<Edge> edges =
        [
            .. Instance.Edges.Select(edge => edge.V == hub ? new(edge.U, root, edge.Options, 2 * edge.Cost) : edge),
        ];
        if (hasRoot)
        {
            return (Instance.With(edges, Instance.Demands), 0);
        }

        // With no root of its own, the tree hangs from the hub by one more edge, which any of its sites has.
        var subset = new Subset(1, [new(root, double.PositiveInfinity), .. _listed.Subset!.Terminals]);
        var dearest = edges.Where(edge => edge.V == root).Max(edge => edge.Options[0].AtU + edge.Cost);
        return (new(Instance.Connectivity, Instance.Nodes, edges, [], subset), dearest);
    }

    /// <summary>
    /// A run on the relaxation. Its bounds count for the outer one, and so do its plans without the hubs.
    /// </summary>
    public SolveRun RunWithin(SolveRun outer)
    {
        var inner = new SolveRun(outer, outer.Best.On(Instance));
        inner.BoundRaised += outer.RaiseBound;
        inner.PlanImproved += plan => outer.Offer(WithoutHubs(plan));
        return inner;
    }

    /// <summary>What a plan of the relaxation achieves without the hubs. It may be infeasible.</summary>
    public Plan WithoutHubs(Plan plan) =>
        Evaluator.Evaluate(
            _listed,
            plan.Weights[.._listed.Nodes.Length],
            plan.ActiveEdges.Where(edge => edge < _listed.Edges.Length),
            _listed.Subset is null ? null : plan.Served
        );

    /// <summary>For each block whose hubs join sites in the plan, those sites.</summary>
    public Dictionary<int, int[]> UsersOfHubs(Plan plan) =>
        plan
            .ActiveEdges.Where(edge => edge >= _listed.Edges.Length)
            .GroupBy(edge => _blockOfEdge[edge - _listed.Edges.Length], edge => Instance.Edges[edge].U)
            .Select(sites => (Block: sites.Key, Sites: sites.Distinct().ToArray()))
            .Where(users => users.Sites.Length > 1)
            .ToDictionary();
}
