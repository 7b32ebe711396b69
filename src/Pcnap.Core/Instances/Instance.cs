namespace Pcnap;

/// <summary>
/// A prize-collecting network activation problem. It is immutable, and made by an <see cref="InstanceBuilder"/>.
/// </summary>
public sealed class Instance
{
    private Requests? _requests;
    private bool? _hasLimits;
    private Dictionary<string, int>? _indexOfId;
    private LevelGraph? _levelGraph;

    /// <summary>A new problem, which trusts its arguments.</summary>
    internal Instance(
        Connectivity connectivity,
        ImmutableArray<Node> nodes,
        ImmutableArray<Edge> edges,
        ImmutableArray<Demand> demands,
        Subset? subset
    )
    {
        Connectivity = connectivity;
        Nodes = nodes;
        Edges = edges;
        Demands = demands;
        Subset = subset;
    }

    /// <summary>
    /// The one way to derive an instance. It carries every field along, and an initialiser then says what differs.
    /// </summary>
    internal Instance(Instance original)
        : this(original.Connectivity, original.Nodes, original.Edges, original.Demands, original.Subset)
    {
        Name = original.Name;
        Levels = original.Levels;
        ImplicitEdges = original.ImplicitEdges;
        Built = original.Built;
        IsGeographic = original.IsGeographic;
        IsDirected = original.IsDirected;
        KeptTerminals = original.Summary.IsTerminal;
        _levelGraph = original._levelGraph;
    }

    /// <summary>An optional label.</summary>
    public string? Name { get; internal init; }

    /// <summary>What the paths of a demand may not share.</summary>
    public Connectivity Connectivity { get; internal init; }

    /// <summary>The weights that exist besides 0, rising; empty if any weight may be used.</summary>
    public ImmutableArray<double> Levels { get; internal init; } = [];

    /// <summary>The nodes. Everything else names a node by its index here.</summary>
    public ImmutableArray<Node> Nodes
    {
        get;
        internal init => (field, _levelGraph) = (value, null);
    }

    /// <summary>
    /// The candidate edges, in the order given. Parallel edges count separately, and loops carry no path.
    /// </summary>
    public ImmutableArray<Edge> Edges
    {
        get;
        internal init => (field, _levelGraph) = (value, null);
    }

    /// <summary>The demand pairs; empty if there is a <see cref="Subset"/>.</summary>
    public ImmutableArray<Demand> Demands { get; internal init; }

    /// <summary>The terminals to connect pairwise, if the instance has them in place of demand pairs.</summary>
    public Subset? Subset { get; internal init; }

    /// <summary>
    /// Whether any two nodes may be linked, although <see cref="Edges"/> lists only the likely pairs. A solve then
    /// covers all pairs, whereas a formulation or a file holds only the listed ones.
    /// </summary>
    public bool HasImplicitEdges => ImplicitEdges is not null;

    internal IImplicitEdges? ImplicitEdges { get; init; }

    /// <summary>Whether the positions are longitudes and latitudes, which decides what link is the shorter.</summary>
    internal bool IsGeographic { get; init; }

    /// <summary>
    /// Whether a path from the root may take an edge only from U to V, as in a layered graph. Only the directed ascent
    /// and the closed model of a tree know this. For all else the instance is a relaxation of itself.
    /// </summary>
    internal bool IsDirected { get; init; }

    /// <summary>What stands already, in an instance made by <see cref="WithBuilt"/>; else null.</summary>
    public BuiltNetwork? Built { get; internal init; }

    /// <summary>The sum of the penalties of all demands or terminals that are not mandatory.</summary>
    public double PenaltySum => Summary.Penalties.Where(double.IsFinite).Sum();

    /// <summary>The most disjoint paths that any demand, or the subset, asks for; at least 1.</summary>
    public int MaxRequirement => Summary.MaxRequirement;

    /// <summary>
    /// For the first so many nodes, whether each is a terminal even if no request ends at it. So under
    /// element-connectivity a node that cannot fail stays so when its demand is reduced away.
    /// </summary>
    internal bool[] KeptTerminals { get; init; } = [];

    /// <summary>How many demands, or terminals of the subset, can be served or pay. Both are called requests.</summary>
    internal int RequestCount => Subset?.Terminals.Length ?? Demands.Length;

    /// <summary>How many nodes come before the helper; all of them if there is none.</summary>
    internal int SiteCount => Nodes is [.., { IsHelper: true }] ? Nodes.Length - 1 : Nodes.Length;

    internal LevelGraph LevelGraph => LazyInitializer.EnsureInitialized(ref _levelGraph, () => new LevelGraph(this));

    /// <summary>Whether hops, traffic, links at a node or relaying are limited anywhere.</summary>
    public bool HasLimits =>
        _hasLimits ??=
            Demands.Any(demand => demand.MaxHops is not null)
            || Nodes.Any(node => double.IsFinite(node.Capacity) || !node.MaxLinks.IsEmpty || !node.CanRelay)
            || Edges.Any(edge => double.IsFinite(edge.Capacity));

    /// <summary>Whether anything is said of routes: a limit, or traffic that nothing limits.</summary>
    internal bool HasLimitsOrTraffic => HasLimits || Demands.Any(demand => demand.Traffic > 0);

    private Requests Summary => _requests ??= Requests.Of(this);

    /// <summary>The index in <see cref="Nodes"/> of the node with this id.</summary>
    /// <exception cref="KeyNotFoundException">No node has this id.</exception>
    public int IndexOf(string id) =>
        TryIndexOf(id, out var index) ? index : throw new KeyNotFoundException($"The instance has no node '{id}'.");

    internal bool TryIndexOf(string id, out int index) =>
        LazyInitializer
            .EnsureInitialized(ref _indexOfId, () =>
                Enumerable.Range(0, Nodes.Length).ToDictionary(v => Nodes[v].Id, StringComparer.Ordinal)
            )
            .TryGetValue(id, out index);

    /// <summary>Whether the edge is no link, but joins a gateway to the node that is the helper.</summary>
    public bool IsHelperEdge(int edge) => Nodes[^1].IsHelper && Edges[edge].U == Nodes.Length - 1;

    /// <summary>
    /// The problem of adding to an earlier plan, whose weights and links stand and cost nothing more. Raising a weight
    /// pays the difference. Nodes are matched by id and links by their ends, and what is no longer here is left out.
    /// </summary>
    /// <param name="earlier">A plan of any instance. What was built before it stands too.</param>
    /// <exception cref="InvalidOperationException">This instance has <see cref="Built"/> already.</exception>
    public Instance WithBuilt(Plan earlier)
    {
        ArgumentNullException.ThrowIfNull(earlier);
        if (Built is not null)
        {
            throw new InvalidOperationException(
                "A plan includes its earlier phases, so start from the first instance."
            );
        }

        var links = earlier.Links.Union(earlier.Instance.Built?.Links ?? []);
        return new PlanMatch(NamedPlan.Of(earlier, links), this).AsBuilt();
    }

    /// <summary>
    /// A plan of another instance, carried to this one by the ids of its nodes and priced anew. It may be infeasible.
    /// Where this one has limits, the plan keeps those of its routes that still fit, and serves only their demands.
    /// If it has implicit edges, its <see cref="Plan.Instance"/> is a copy that lists them after the others.
    /// </summary>
    public Plan Match(Plan earlier)
    {
        ArgumentNullException.ThrowIfNull(earlier);
        if (earlier.Instance == this)
        {
            return earlier;
        }

        var isSamePhase = Built is not null && Built == earlier.Instance.Built;
        var additions = isSamePhase ? earlier.Weights.AsEnumerable() : null;
        var routes = HasLimits && earlier.Instance.HasLimits ? NamedRoute.Of(earlier) : null;
        var named = NamedPlan.Of(earlier, earlier.ActiveEdges) with { Routes = routes };
        return new PlanMatch(named, this, additions).AsPlan();
    }

    /// <summary>The instance with just these edges, none of them implicit or built, and with these demands.</summary>
    internal Instance With(ImmutableArray<Edge> edges, ImmutableArray<Demand> demands) =>
        new(this)
        {
            Edges = edges,
            Demands = demands,
            Levels = [],
            ImplicitEdges = null,
            Built = null,
        };

    /// <summary>The instance with these pairs listed too. The edges keep their indices.</summary>
    internal Instance WithPairs(IEnumerable<(int U, int V)> pairs)
    {
        var source = ImplicitEdges ?? throw new InvalidOperationException("The instance lists all of its edges.");
        var wanted = pairs.Where(pair => pair.U != pair.V).Select(pair => Pair.Ordered(pair.U, pair.V)).ToHashSet();
        if (wanted.Count > 0)
        {
            wanted.ExceptWith(Edges.Select(edge => Pair.Ordered(edge.U, edge.V)));
        }

        if (wanted.Count == 0)
        {
            return this;
        }

        var added = wanted.Order().Select(pair => source.Between(pair.U, pair.V));
        return new(this) { Edges = [.. Edges, .. added] };
    }

    /// <summary>The instance in which each request has the penalty that is given for its index.</summary>
    internal Instance WithPenalties(Func<int, double> penaltyOf) =>
        new(this)
        {
            Demands = [.. Demands.Select((demand, i) => new Demand(demand) { Penalty = penaltyOf(i) })],
            Subset = Subset is null
                ? null
                : new(
                    Subset.Requirement,
                    [.. Subset.Terminals.Select((end, i) => new Terminal(end.Node, penaltyOf(i)))]
                ),
        };

    /// <summary>The instance with each penalty times the factor. What is mandatory stays so.</summary>
    internal Instance WithScaledPenalties(double factor) =>
        factor == 1 ? this : WithPenalties(i => double.IsFinite(PenaltyOf(i)) ? factor * PenaltyOf(i) : PenaltyOf(i));

    /// <summary>
    /// The instance that a budget or a share is about. Without penalties there would be nothing to weigh, so each
    /// mandatory request is then worth 1.
    /// </summary>
    internal Instance WithSomethingToWeigh() =>
        PenaltySum > 0 || Enumerable.Range(0, RequestCount).All(i => PenaltyOf(i) == 0)
            ? this
            : WithPenalties(i => double.IsFinite(PenaltyOf(i)) ? 0 : 1);

    /// <summary>The index of each pair's edge, in an instance that lists no pair twice.</summary>
    internal Dictionary<(int U, int V), int> IndicesOf(IEnumerable<(int U, int V)> pairs)
    {
        var wanted = pairs.ToHashSet();
        var indices = new Dictionary<(int U, int V), int>();
        for (var e = 0; e < Edges.Length && indices.Count < wanted.Count; e++)
        {
            foreach (var pair in (ReadOnlySpan<(int, int)>)[(Edges[e].U, Edges[e].V), (Edges[e].V, Edges[e].U)])
            {
                if (wanted.Contains(pair))
                {
                    indices[pair] = e;
                }
            }
        }

        return indices;
    }

    /// <summary>The penalty of a demand, or of a terminal of the subset, by its index.</summary>
    public double PenaltyOf(int request) => Summary.Penalties[request];

    internal int[] RequestsByFallingPenalty() => [.. Enumerable.Range(0, RequestCount).OrderByDescending(PenaltyOf)];

    internal bool IsTerminal(int node) => Summary.IsTerminal[node];

    /// <summary>Whether at most one path of a demand may pass through the node.</summary>
    public bool HasUnitCapacity(int node) =>
        Connectivity == Connectivity.Node || (Connectivity == Connectivity.Element && !IsTerminal(node));

    /// <summary>What the hot loops ask of the demands or the subset.</summary>
    private sealed record Requests(double[] Penalties, bool[] IsTerminal, int MaxRequirement)
    {
        public static Requests Of(Instance instance)
        {
            var (demands, subset, kept) = (instance.Demands, instance.Subset, instance.KeptTerminals);

            // A gateway is the end of a demand's paths, so under element-connectivity it cannot fail.
            bool[] isTerminal = [.. instance.Nodes.Select((node, v) => v < kept.Length ? kept[v] : node.IsGateway)];
            var requirement = subset?.Requirement ?? 1;
            foreach (var demand in demands)
            {
                isTerminal[demand.S] = isTerminal[demand.T] = true;
                requirement = Math.Max(requirement, demand.Requirement);
            }

            foreach (var terminal in subset?.Terminals ?? [])
            {
                isTerminal[terminal.Node] = true;
            }

            var penalties = subset?.Terminals.Select(end => end.Penalty) ?? demands.Select(demand => demand.Penalty);
            return new([.. penalties], isTerminal, requirement);
        }
    }
}
