using System.Diagnostics;

namespace Pcnap.Modeling.Formulations;

/// <summary>
/// The cut formulation of a whole instance: levels, edges and penalties such that each request's flow fits the level
/// graph. Every feasible plan has a point that costs no more, and every integral point is a plan of the same cost.
/// </summary>
internal sealed class LiftedModel
{
    private readonly DirectedTree? _tree;
    private readonly DirectedForest? _forest;
    private readonly List<Commodity>? _ranked;
    private readonly List<CutSeparator> _separators;
    private readonly double[] _prices;
    private readonly bool _hasOwnLinks;

    /// <summary>Each arc's variable z or o, or a negative number. Null if the arcs bear the edges' costs.</summary>
    private readonly int[]? _edgeColumns;

    // The rows of single edges lie in the first range, and from the last row on.
    private readonly int _firstEdgeRow;
    private readonly int _endOfEdgeRows;
    private readonly int _firstDirectedEdgeRow;

    private OddSetCuts? _oddSets;

    /// <summary>
    /// With ranks, a closed model of a forest is the <see cref="RankedForest"/>, which only gives bounds.
    /// </summary>
    public LiftedModel(
        Instance instance,
        LiftedKind kind,
        int threads = 1,
        RootRanks? ranks = null,
        CancellationToken token = default
    )
    {
        var isInteger = kind != LiftedKind.Relaxed;
        var isClosed = kind is LiftedKind.Closed or LiftedKind.ClosedForest;
        var rooting = Rooting.Of(instance);

        _hasOwnLinks = kind == LiftedKind.OwnLinks || instance.IsDirected;
        Ranks = ranks;
        Model = new() { BuildToken = token };
        Levels = new(Model, instance, isInteger, areClimbs: (rooting is not null || ranks is not null) && isClosed);
        Penalties = new(Model, instance, isInteger);
        _firstEdgeRow = Model.Constraints.Count;
        _edgeColumns = Levels.AreClimbs ? null : EdgeVariables.AddBought(Model, Levels, isInteger, _hasOwnLinks);
        var bought = _edgeColumns?.ToArray();
        if (_edgeColumns is not null)
        {
            EdgeVariables.AddOptionShares(Model, Levels, _edgeColumns);
        }

        _endOfEdgeRows = Model.Constraints.Count;
        if (rooting is not null)
        {
            Orientation = new(Model, Levels, rooting.Root, _edgeColumns, isInteger);
            _tree = new(Model, Orientation, Penalties, rooting, isClosed);
        }
        else if (ranks is not null)
        {
            Orientation = new(Model, Levels, Rooting.NoRoot, _edgeColumns, isInteger);
            _ranked = RankedForest.AddTo(Model, instance, Orientation, Penalties, ranks);
        }
        else if (kind == LiftedKind.ClosedForest)
        {
            _forest = new(Model, Levels, Penalties, threads);
        }

        _firstDirectedEdgeRow = IsUndirected ? int.MaxValue : Model.Constraints.Count;
        Orientation?.AddEdgeRows();
        _forest?.AddEdgeRows(_edgeColumns!);

        CostColumns = bought ?? Orientation!.ArcColumns;
        Capacities = new(Levels, [.. Orientation?.ArcColumns ?? _edgeColumns!])
        {
            IsInteger = isInteger,
            IsDirected = Orientation is not null,
            Threads = threads,
        };
        _separators = _forest is null ? [NewSeparator()] : [.. _forest.Parts.Select(part => part.Separator)];
        _separators.ForEach(separator => separator.AddTo(Model));
        _prices = [.. Model.Costs];
    }

    public LinearModel Model { get; }

    public Instance Instance => Levels.Instance;

    public LevelVariables Levels { get; }

    public PenaltyVariables Penalties { get; }

    public Capacities Capacities { get; }

    /// <summary>Null unless it is the <see cref="RankedForest"/>.</summary>
    public RootRanks? Ranks { get; }

    /// <summary>Null unless all trees share one set of arcs.</summary>
    public Orientation? Orientation { get; }

    /// <summary>Finds the cuts of a side constraint, for relax-and-cut.</summary>
    public Func<double[], CancellationToken, List<Constraint>>? MoreCuts { get; set; }

    /// <summary>Where rows hold the routes, it reads them off an integral point.</summary>
    public Func<double[], ImmutableArray<ImmutableArray<Route>>>? RoutesAt { get; set; }

    /// <summary>For each arc of an edge with a cost, the column that bears it. An edge's arcs may share one.</summary>
    public int[] CostColumns { get; }

    /// <summary>Whether a node's weight may serve several paths, so that half of it could carry a whole one.</summary>
    public bool SharesWeights =>
        Instance is { MaxRequirement: > 1, Connectivity: not Connectivity.Node } && Levels.Graph.HasWeights;

    /// <summary>Whether all its cuts are undirected.</summary>
    public bool IsUndirected => Orientation is null && _forest is null;

    /// <summary>The open model, with the rows of the instance's limits if it has any.</summary>
    public static LiftedModel Exact(Instance instance)
    {
        var hasLimits = instance.HasLimits && Routing.Of(instance) is not null;
        var lifted = new LiftedModel(instance, hasLimits ? LiftedKind.OwnLinks : LiftedKind.Open);
        if (hasLimits)
        {
            RouteRows.AddTo(lifted);
        }

        return lifted;
    }

    /// <summary>
    /// How early to branch on a column. Which tree a group joins says more than which nodes are in a tree, and that
    /// says more than any one cost, even if a side constraint has taken it over.
    /// </summary>
    public int PriorityOf(int column)
    {
        if (column >= _prices.Length)
        {
            return 0;
        }

        if (column >= _forest?.FirstRootColumn || column > Orientation?.NodeColumns[^1])
        {
            return 3;
        }

        return column >= Orientation?.NodeColumns[0] ? 2 : (_prices[column] > 0 ? 1 : 0);
    }

    /// <summary>The columns that bear these costs, with their prices.</summary>
    public (int Column, double Price)[] TermsOf(Costs costs)
    {
        var penalties = Enumerable.Range(0, Instance.RequestCount).SelectMany(Penalties.Of).ToHashSet();
        var priced = _prices.Index().Where(term => term.Item > 0);
        return
        [
            .. priced.Where(term => costs.HasFlag(penalties.Contains(term.Index) ? Costs.Penalties : Costs.Spending)),
        ];
    }

    /// <summary>
    /// Adds the rows of the goal's side constraints, and takes out the costs that it does not minimise.
    /// </summary>
    public void Pursue(Goal goal)
    {
        foreach (var constraint in goal.Constraints.OfType<IFormulatedConstraint>())
        {
            constraint.AddRows(this);
        }

        Array.ForEach(TermsOf(goal.Minimised.Other()), term => Model.Costs[term.Column] = 0);
    }

    /// <summary>In a model with <see cref="LiftedKind.OwnLinks"/>, 1 if the edge is built and else 0.</summary>
    public LinearExpression IsLink(int edge) =>
        Levels.Graph.OptionCountOf(edge) == 0 ? 0 : Model.Variables[LinkColumn(edge)];

    /// <summary>The column of <see cref="IsLink"/>, for an edge that has options.</summary>
    public int LinkColumn(int edge)
    {
        var column = CostColumns[LevelGraph.ArcOf(Levels.Graph.FirstOption(edge))];
        Debug.Assert(_edgeColumns is not null && column >= 0, "The model must say whether the edge is built.");
        return column;
    }

    /// <summary>Tells the separators that a search has fixed these columns at 0.</summary>
    public void Exclude(HashSet<int> columns) =>
        _separators.ForEach(separator => separator.Capacities.Exclude(columns));

    /// <summary>Cuts that the point violates. It need not meet the listed rows.</summary>
    public List<Constraint> FindCuts(double[] values, CutEffort effort) =>
        [
            .. _separators.SelectMany(separator => separator.Find(values, effort)),
            .. _oddSets?.Find(values, effort.LeastViolation) ?? [],
        ];

    /// <summary>Lets the searches find <see cref="OddSetCuts"/>, where those apply.</summary>
    public void AddOddSetCuts()
    {
        _oddSets = OddSetCuts.For(Capacities);
        if (_oddSets is { } cuts)
        {
            Model.AddCuts(
                (point, rows) => cuts.Find(point.Values, CutTolerances.WorthACut).ForEach(row => rows.Add(row))
            );
        }
    }

    /// <summary>
    /// Whether the listed row is one of the many that few LPs need: those of single edges, and given cuts.
    /// </summary>
    public bool IsSeldomBinding(int row) =>
        row >= _firstDirectedEdgeRow
        || (row >= _firstEdgeRow && row < _endOfEdgeRows && double.IsInfinity(Model.Constraints[row].Lower));

    /// <summary>
    /// For a tree or ranked roots, the rows that make a served node's path enter these sets of levels.
    /// </summary>
    /// <param name="cuts">Each starts with the ground level of a request's node, and does not hold the root.</param>
    public IEnumerable<Constraint> RowsFor(IEnumerable<ReadOnlyMemory<int>> cuts)
    {
        var finder = new ArborescenceCuts(Capacities);
        var commodityAt = (_tree?.Commodities ?? _ranked!).ToLookup(commodity => commodity.Sink);
        return cuts.Select(cut => finder.RowFor(commodityAt[Levels.Graph.NodeOf(cut.Span[0])].First(), cut.Span));
    }

    /// <summary>Lists the <see cref="RowsFor"/> the cuts, until they have this many nonzeros.</summary>
    public void AddCuts(IEnumerable<ReadOnlyMemory<int>> cuts, long nonzeros)
    {
        var end = Model.NonzeroCount + nonzeros;
        foreach (var row in RowsFor(cuts).TakeWhile(_ => Model.NonzeroCount < end))
        {
            Model.AddConstraint(row);
        }
    }

    /// <summary>How much of an edge a point buys; 0 if it need not be bought.</summary>
    public double Bought(int edge, double[] values)
    {
        if (Levels.Graph.OptionCountOf(edge) == 0 || (Instance.Edges[edge].Cost == 0 && !_hasOwnLinks))
        {
            return 0;
        }

        var columns = CostColumns.AsSpan(2 * Levels.Graph.FirstOption(edge), 2 * Levels.Graph.OptionCountOf(edge));
        if (_edgeColumns is not null)
        {
            return values[columns[0]];
        }

        var sum = 0.0;
        foreach (var column in columns)
        {
            sum += column < 0 ? 0 : values[column];
        }

        return sum;
    }

    /// <summary>Prices an integral point. The plan serves only the requests that the point does.</summary>
    public Plan PlanAt(double[] values)
    {
        var bought = Enumerable.Range(0, Instance.Edges.Length).Where(edge => Bought(edge, values) > 0.5);
        if (RoutesAt is not null)
        {
            var paid = bought.Where(edge => Instance.Edges[edge].Cost > 0);
            return Evaluator.OnRoutes(Instance, Levels.WeightsAt(values), RoutesAt(values), paid);
        }

        var requests = Enumerable.Range(0, Instance.RequestCount);
        bool[] served = [.. requests.Select(request => Penalties.ServedShare(request, values) > 0.5)];
        return _hasOwnLinks
            ? Evaluator.OnLinks(Instance, Levels.WeightsAt(values), bought, served)
            : Evaluator.Evaluate(Instance, Levels.WeightsAt(values), bought, served);
    }

    /// <summary>
    /// A point that costs no more than a feasible plan. A directed model has no point for a plan with a cycle or a dead
    /// end, and gets that of a tree or forest within it.
    /// </summary>
    public double[] PointOf(Plan plan)
    {
        Debug.Assert(plan.Instance == Instance && plan.Violation is null, "Only this instance's plans have points.");
        var values = new double[Model.Variables.Count];
        var active = new ActiveGraph(plan);
        Penalties.Assign(values, request => plan.Served[request]);
        foreach (var arc in active.Arcs)
        {
            if (_edgeColumns is not null && _edgeColumns[arc] >= 0)
            {
                values[_edgeColumns[arc]] = 1;
            }

            if (_edgeColumns is not null && CostColumns[arc] >= 0)
            {
                values[CostColumns[arc]] = 1;
            }
        }

        _tree?.Assign(values, active);
        _forest?.Assign(values, active);
        Levels.Assign(values, plan.Weights);
        return values;
    }

    private Commodity CommodityOf(Demand demand, int request) =>
        new(Penalties.Label(request), demand.S, demand.T, demand.Requirement, Penalties.Of(request));

    private CutSeparator NewSeparator()
    {
        if ((_tree?.Commodities ?? _ranked) is { } directed)
        {
            return new(Capacities, directed);
        }

        if (Instance.Subset is not { } subset)
        {
            return new(Capacities, [.. Instance.Demands.Select(CommodityOf)]);
        }

        var pairs = new SubsetPairs(Instance, subset, Penalties);
        return pairs.HasMandatoryHubs
            ? new(Capacities, [.. pairs.All])
            : new(Capacities, pairs.All, Capacities.IsInteger ? pairs.AtHubsOf : null);
    }
}
