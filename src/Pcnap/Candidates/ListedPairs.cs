namespace Pcnap;

/// <summary>
/// The edges that a solve has listed so far, of an instance that may have implicit ones. While they only grow, an
/// earlier plan stays one.
/// </summary>
/// <param name="own">The caller's instance.</param>
internal sealed class ListedPairs(Instance own)
{
    /// <summary>How many more pairs each site lists in the first round. Each later round doubles it.</summary>
    public const int FirstWidening = 8;

    /// <summary>From this size on a hub slows a dual ascent down, and one edge more or less hardly matters.</summary>
    private const int LargeHubDegree = 2_000;

    /// <summary>Up to this many users of one hub are all paired with each other.</summary>
    private const int MostUsersToPair = 50;

    // The edges of a cell relaxation: for each site, at least and at most.
    private const int CellEdgesPerSite = 2;
    private const int LeastCellEdges = 20_000;
    public const int MostCellEdges = 100_000;

    /// <summary>The most edges on which a proof is tried: for each second left, and at all.</summary>
    private const double ProofEdgesPerSecond = 5_000;
    private const double MostProofEdges = 2_000_000;

    private readonly Instance _own = own;

    public Instance Instance { get; private set; } = own;

    /// <summary>The edges of a first <see cref="CellRelaxation"/>.</summary>
    public int CellEdges => Math.Clamp(CellEdgesPerSite * Instance.Nodes.Length, LeastCellEdges, MostCellEdges);

    public void Add(IEnumerable<(int U, int V)> pairs) => Instance = Instance.WithPairs(pairs);

    /// <summary>Takes an instance that lists these edges, and more after them.</summary>
    public void ExtendTo(Instance wider) => Instance = wider;

    /// <summary>Whether so many more pairs for each site leave the edges within the limit.</summary>
    public bool CanList(int count, double mostEdges)
    {
        var sites = (long)Instance.Nodes.Length;
        return Math.Min(Instance.Edges.Length + sites * count, sites * (sites - 1) / 2) <= mostEdges;
    }

    /// <summary>
    /// Lists each site's next pairs in the blocks, and the others given. False if none of them is new.
    /// </summary>
    public bool Widen(int count, Predicate<int> isWidened, IEnumerable<(int U, int V)> others)
    {
        var before = Instance;
        var source = before.ImplicitEdges!;
        var nearest = source
            .NearestUnlisted(before, count, isWidened)
            .Where(pair => source.LeastPrice(pair) is not null);
        Add(nearest.Select(pair => (pair.Node, pair.Other)).Concat(others));
        return Instance != before;
    }

    /// <inheritdoc cref="HubRelaxation.RootedAtHub"/>
    public (Instance Instance, double Excess) RelaxedForAscent() =>
        new HubRelaxation(Instance).RootedAtHub(LargeHubDegree);

    /// <summary>A run on the listed edges, whose plans count for the outer one, but whose bounds do not.</summary>
    public SolveRun RunWithin(SolveRun outer)
    {
        var inner = new SolveRun(outer, outer.Best.On(Instance));
        inner.PlanImproved += plan => outer.Offer(plan);
        return inner;
    }

    /// <summary>
    /// Solves the <see cref="HubRelaxation"/>, and lists more pairs whenever its hubs are of use. False if the pairs
    /// grow too many before that ends.
    /// </summary>
    /// <param name="run">Receives the plans and the bounds.</param>
    /// <param name="search">Solves a relaxation.</param>
    /// <param name="afterWidening">May make use of the new pairs.</param>
    public bool TryProve(SolveRun run, Action<SolveRun> search, Action afterWidening)
    {
        for (var count = 0; !run.ShouldStop && CanList(count, ProofEdges()); count = Math.Max(FirstWidening, 2 * count))
        {
            var relaxation = new HubRelaxation(Instance);
            if (FindShortcut(run, relaxation, search) is not { } shortcut)
            {
                return true;
            }

            run.EnterPhase("adding candidates");
            var users = relaxation.UsersOfHubs(shortcut);
            var widening = Math.Max(FirstWidening, 2 * count);
            if (!CanList(widening, ProofEdges()) || !Widen(widening, users.ContainsKey, PairsAmong(users.Values)))
            {
                break;
            }

            afterWidening();
        }

        return false;

        double ProofEdges() => Math.Min(ProofEdgesPerSecond * (1 + run.SecondsLeft), MostProofEdges);
    }

    /// <summary>The plan on the caller's instance, with only those pairs added that it builds.</summary>
    public Plan OnFewestPairs(Plan plan)
    {
        var ownCount = _own.Edges.Length;
        var edges = plan.Instance.Edges;
        if (edges.Length == ownCount)
        {
            return plan.On(_own);
        }

        var added = plan.Links.Where(e => e >= ownCount).Select(e => (edges[e].U, edges[e].V)).ToList();
        var instance = _own.WithPairs(added);
        var bought = plan.ActiveEdges.Where(e => e < ownCount).Concat(Enumerable.Range(ownCount, added.Count));
        return Evaluator.Evaluate(instance, plan.Weights, bought, instance.Subset is null ? null : plan.Served);
    }

    /// <summary>Forgets the added pairs that the plan does not build, and returns it on the rest.</summary>
    public Plan KeepOnly(Plan plan)
    {
        var restated = OnFewestPairs(plan);
        Instance = restated.Instance;
        return restated;
    }

    /// <summary>Lists the pairs that another solve has added to these edges, and returns its plan on them.</summary>
    public Plan Adopt(Plan plan)
    {
        if (plan.Instance.Edges.Length > Instance.Edges.Length)
        {
            Add(plan.Instance.Edges.Skip(Instance.Edges.Length).Select(edge => (edge.U, edge.V)));
        }

        return plan.On(Instance);
    }

    /// <summary>
    /// Solves the relaxation, until it has a plan that beats every true one so far by way of hubs. That is returned.
    /// </summary>
    private static Plan? FindShortcut(SolveRun run, HubRelaxation relaxation, Action<SolveRun> search)
    {
        Plan? shortcut = null;
        using var inner = relaxation.RunWithin(run);
        inner.PlanImproved += Inspect;

        // The true plan's own weights may reach a hub, and so serve more.
        run.Offer(relaxation.WithoutHubs(inner.Best));
        Inspect(inner.Best);
        search(inner);
        return shortcut;

        void Inspect(Plan plan)
        {
            if (Solution.GapBetween(run.Objective, run.Goal.ObjectiveOf(plan)) > CoreTolerances.OptimalityGap)
            {
                shortcut = plan;
                inner.Stop();
            }
        }
    }

    private static IEnumerable<(int U, int V)> PairsAmong(IEnumerable<int[]> groups) =>
        groups
            .Where(sites => sites.Length <= MostUsersToPair)
            .SelectMany(sites => sites.SelectMany(u => sites.Select(v => (u, v))));
}
