namespace Pcnap;

/// <summary>
/// Finds the nodes and edges of a <see cref="NamedPlan"/> in an instance, and lists those that it lacks.
/// </summary>
internal sealed class PlanMatch
{
    private readonly NamedPlan _plan;
    private readonly double[] _weights;

    /// <summary>The edges that were found, each with the link that it stands for.</summary>
    private readonly Dictionary<int, NamedLink> _links = [];
    private readonly List<string> _missingSites = [];
    private readonly List<NamedLink> _missingLinks = [];
    private readonly Instance _instance;

    /// <param name="plan">The plan.</param>
    /// <param name="instance">Where to find it.</param>
    /// <param name="additions">The weights by node, if they need no carrying over.</param>
    public PlanMatch(NamedPlan plan, Instance instance, IEnumerable<double>? additions = null)
    {
        _plan = plan;
        _instance = instance;
        _weights = additions?.ToArray() ?? FindWeights();
        var placed = new List<PlacedLink>();
        foreach (var link in plan.Links)
        {
            if ((Find(link.U), Find(link.V)) is ({ } u, { } v))
            {
                placed.Add(new(link, Pair.Ordered(u, v)));
            }
            else
            {
                _missingLinks.Add(link);
            }
        }

        _instance = instance.HasImplicitEdges ? instance.WithPairs(placed.Select(link => link.Ends)) : instance;
        FindLinks(placed);
    }

    /// <summary>The ids that the plan uses, and the instance does not have.</summary>
    public IEnumerable<string> MissingSites => _missingSites.Distinct();

    public IReadOnlyList<NamedLink> MissingLinks => _missingLinks;

    /// <summary>The links that were found, but need more than the plan's weights.</summary>
    public IEnumerable<NamedLink> InactiveLinks =>
        _links
            .Keys.Where(e => !IsActivated(e))
            .Order()
            .Select(e => new NamedLink(IdOf(_instance.Edges[e].U), IdOf(_instance.Edges[e].V), e));

    /// <summary>The plan, priced on the instance or on a copy that lists its implicit pairs.</summary>
    public Plan AsPlan()
    {
        var working = _links.Where(link => IsActivated(link.Key)).ToDictionary();
        var plan =
            _plan.Routes is { } routes && _instance.HasLimits && Routing.Of(_instance) is { } routing
                ? new RouteMatch(routing, working).Carry(routes, _weights)
                : Evaluator.Evaluate(_instance, _weights, working.Keys, ServedTerminals());
        plan.EarlierLinks = [.. _links.Keys.Where(e => !_links[e].IsSpare)];
        return plan;
    }

    /// <summary>The instance of what is left to add to the plan.</summary>
    public Instance AsBuilt() => new BuiltNetwork(_weights, _links.Keys).Remainder(_instance);

    /// <summary>What is left to add, for an instance whose needs allow for the built weights already.</summary>
    public Instance AsBuiltLinks()
    {
        var built = new BuiltNetwork(_weights, _links.Keys);
        var edges = _instance.Edges.Select((edge, e) => built.HasLink(e) ? new(edge) { Cost = 0 } : edge);
        return new(_instance.With([.. edges], _instance.Demands)) { Built = built };
    }

    private string IdOf(int node) => _instance.Nodes[node].Id;

    private int? Find(string id)
    {
        if (_instance.TryIndexOf(id, out var node) && node < _instance.SiteCount)
        {
            return node;
        }

        _missingSites.Add(id);
        return null;
    }

    private double[] FindWeights()
    {
        var weights = new double[_instance.Nodes.Length];
        foreach (var (id, total) in _plan.Weights)
        {
            if (Find(id) is { } node)
            {
                weights[node] = _instance.Built?.Addition(node, total) ?? total;
            }
        }

        return weights;
    }

    /// <summary>
    /// Of parallel edges a link takes one with its cost, else the one with its index, and else the cheapest, so that a
    /// doubt never makes a dear edge free. Where the plan has weights, an edge that works with them is the likelier.
    /// </summary>
    private void FindLinks(List<PlacedLink> links)
    {
        var edges = _instance.Edges;
        var wanted = links.Select(link => link.Ends).ToHashSet();
        var candidates = Enumerable
            .Range(0, edges.Length)
            .Where(e => wanted.Contains(EndsOf(e)))
            .OrderBy(e => (!IsActivated(e), edges[e].Cost))
            .ToList();
        var working = candidates.Where(IsActivated).ToLookup(EndsOf, e => edges[e].Cost);
        bool IsLikely(int e) =>
            _plan.Weights.Count == 0 || IsActivated(e) || working[EndsOf(e)].All(cost => cost >= edges[e].Cost);
        Claim<(double?, int?)>(candidates.Where(IsActivated), link => (link.Cost, link.Index), e => (edges[e].Cost, e));
        Claim(candidates.Where(IsActivated), link => link.Cost, e => edges[e].Cost);
        Claim<(double?, int?)>(candidates, link => (link.Cost, link.Index), e => (edges[e].Cost, e));
        Claim(candidates, link => link.Cost, e => edges[e].Cost);
        Claim(candidates.Where(IsLikely), link => link.Index, e => e);
        Claim(candidates, _ => 0, _ => 0);
        _missingLinks.AddRange(links.Select(link => link.Named));

        (int U, int V) EndsOf(int e) => Pair.Ordered(edges[e].U, edges[e].V);

        void Claim<T>(IEnumerable<int> among, Func<NamedLink, T> markOfLink, Func<int, T> markOfEdge)
        {
            var unclaimed = among
                .Where(e => links.Count > 0 && !_links.ContainsKey(e))
                .GroupBy(e => (EndsOf(e), markOfEdge(e)))
                .ToDictionary(alike => alike.Key, alike => new Queue<int>(alike));
            links.RemoveAll(link =>
                unclaimed.TryGetValue((link.Ends, markOfLink(link.Named)), out var alike)
                && alike.TryDequeue(out var edge)
                && _links.TryAdd(edge, link.Named)
            );
        }
    }

    private bool IsActivated(int e)
    {
        var edge = _instance.Edges[e];
        return edge.IsActivatedBy(_weights[edge.U], _weights[edge.V]);
    }

    /// <summary>A plan that does not say whom it serves means the terminals that have a link.</summary>
    private bool[]? ServedTerminals()
    {
        if (_instance.Subset is not { } subset)
        {
            return null;
        }

        var served = _plan.Served ?? _plan.Links.SelectMany(link => new[] { link.U, link.V }).ToHashSet();
        return [.. subset.Terminals.Select(terminal => terminal.IsMandatory || served.Contains(IdOf(terminal.Node)))];
    }

    private readonly record struct PlacedLink(NamedLink Named, (int U, int V) Ends);
}
