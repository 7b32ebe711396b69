namespace Pcnap;

/// <summary>
/// Deletes, from the last on, each edge whose ends have enough paths without it, and which is so in no small cut. The
/// first round searches only near each edge, and each later one further around those that are still undecided.
/// </summary>
internal sealed class Bypasses
{
    // The arcs that the search around one edge may scan at first, and the factor from one round to the next.
    private const long FirstReach = 1_000;
    private const long ReachGrowth = 6;

    private readonly Instance _instance;
    private readonly int _requirement;
    private readonly int[] _degree;
    private readonly bool[] _isNeeded;
    private readonly bool[] _isDeleted;

    private Bypasses(Instance instance, ImmutableArray<int> edges, int requirement)
    {
        _instance = instance;
        _requirement = requirement;
        _isNeeded = new bool[instance.Edges.Length];
        _isDeleted = new bool[instance.Edges.Length];
        _degree = new int[instance.Nodes.Length];
        foreach (var edge in edges.Select(e => instance.Edges[e]))
        {
            _degree[edge.U]++;
            _degree[edge.V]++;
        }
    }

    /// <param name="instance">The problem.</param>
    /// <param name="edges">The edges to choose from, the preferred ones first. None is a loop.</param>
    /// <param name="requirement">How many paths are enough; at least 2.</param>
    /// <param name="mostWork">The arcs that the rounds after the first may scan.</param>
    public static ImmutableArray<int> Without(
        Instance instance,
        ImmutableArray<int> edges,
        int requirement,
        long mostWork
    )
    {
        var search = new Bypasses(instance, edges, requirement);
        search.RunRound(ref edges, FirstReach * requirement, long.MaxValue);
        for (
            var reach = ReachGrowth * FirstReach * requirement;
            mostWork > 0 && edges.Any(search.IsOpen);
            reach *= ReachGrowth
        )
        {
            mostWork -= search.RunRound(ref edges, reach, mostWork);
        }

        return edges;
    }

    private bool IsOpen(int e) =>
        !_isNeeded[e]
        && Math.Min(_degree[_instance.Edges[e].U], _degree[_instance.Edges[e].V]) > _requirement
        && !_instance.IsHelperEdge(e);

    /// <summary>Returns its work.</summary>
    private long RunRound(ref ImmutableArray<int> edges, long reach, long mostWork)
    {
        // No node of degree 2 is the end of a search, so a chain of them is crossed in one step.
        int[] open = [.. edges.Where(IsOpen)];
        ImmutableArray<Edge> shortened =
        [
            .. open.Select(e => _instance.Edges[e]),
            .. Chains([.. edges.Where(e => !IsOpen(e))]),
        ];
        var paths = new PathCounter(
            _instance.With(shortened, _instance.Demands),
            [.. Enumerable.Range(0, shortened.Length)]
        );
        for (var position = open.Length - 1; position >= 0 && paths.Work < mostWork; position--)
        {
            if (IsOpen(open[position]))
            {
                Decide(open[position], paths, position, reach);
            }
        }

        edges = edges.RemoveAll(e => _isDeleted[e]);
        return paths.Work;
    }

    /// <summary>A small cut is found soonest from its smaller side, which either end may be on.</summary>
    private void Decide(int e, PathCounter paths, int position, long reach)
    {
        var (u, v) = (_instance.Edges[e].U, _instance.Edges[e].V);
        paths.SetPresent(position, false);
        var isBypassed = paths.HasPaths(u, v, _requirement, reach) ?? paths.HasPaths(v, u, _requirement, reach);
        _isNeeded[e] = isBypassed == false;
        _isDeleted[e] = isBypassed == true;
        paths.SetPresent(position, !_isDeleted[e]);
        if (_isDeleted[e])
        {
            _degree[u]--;
            _degree[v]--;
        }
    }

    /// <summary>An edge for each longest path of these edges through nodes of degree 2.</summary>
    private List<Edge> Chains(int[] edges)
    {
        int[] ends = [.. edges.SelectMany(e => new[] { _instance.Edges[e].U, _instance.Edges[e].V })];
        var endsAt = new Groups(_degree.Length, ends);
        var chains = new List<Edge>();
        for (var first = 0; first < ends.Length; first++)
        {
            if (_degree[ends[first]] == 2)
            {
                continue;
            }

            var last = first ^ 1;
            while (_degree[ends[last]] == 2)
            {
                var both = endsAt[ends[last]];
                last = (both[0] == last ? both[1] : both[0]) ^ 1;
            }

            // Each is found from both of its ends.
            if (first < last)
            {
                chains.Add(Edge.Needing(ends[first], ends[last], default, 0));
            }
        }

        return chains;
    }
}
