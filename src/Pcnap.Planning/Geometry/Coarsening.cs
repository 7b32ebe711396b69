namespace Pcnap.Planning.Geometry;

/// <summary>
/// Divides clustered points into few cells, and finds where the cells of near clusters come closest. Clusters are what
/// a minimum spanning tree falls into without its long edges, and each is cut into cells as a k-d tree cuts it.
/// </summary>
internal sealed class Coarsening
{
    /// <summary>A gap parts two clusters if it is at most this factor below a typical one, in squared length.</summary>
    private const double GapRatio = 16;

    /// <summary>Every two clusters are compared, which takes quadratic time.</summary>
    private const int MostClusters = 2_000;

    private readonly Point3[] _points;
    private readonly Func<int, int, (double Power, double Cost)> _price;

    /// <summary>A minimum spanning tree, from its shortest edge to its longest.</summary>
    private readonly List<(int U, int V)> _spanningTree;

    public Coarsening(Point3[] points, Func<int, int, (double Power, double Cost)> price)
    {
        _points = points;
        _price = price;
        var tree = Crossings.Join(new PointTree(points), new DisjointSets(points.Length), points.Length);
        _spanningTree = [.. tree.OrderBy(Squared)];
    }

    /// <summary>Beyond so many neighbours, a cluster's pairs are too long to matter to a dual ascent.</summary>
    public int NearestClusters { get; init; } = 8;

    /// <summary>The cells, and the prices between them.</summary>
    /// <param name="pairCount">About how many pairs of cells to list.</param>
    public Cells Divide(int pairCount)
    {
        var clusters = Clusters();
        var neighbours = Neighbours(clusters);
        var cellsPerCluster = (int)Math.Sqrt(pairCount / (neighbours.Count + clusters.Length / 2.0));
        var cells = Array.ConvertAll(clusters, cluster => cluster.Divide(cellsPerCluster));
        var cellOf = new int[_points.Length];
        foreach (var (index, cell) in cells.SelectMany(ofCluster => ofCluster).Index())
        {
            foreach (var point in cell.Order)
            {
                cellOf[point] = index;
            }
        }

        var within = cells.SelectMany(own => own.SelectMany((cell, i) => own.Take(i).Select(other => (cell, other))));
        var between = neighbours.SelectMany(pair =>
            cells[pair.First].SelectMany(cell => cells[pair.Second].Select(other => (cell, other)))
        );
        var links = within.Select(Closest).Concat(between.Select(pair => Closest(pair) with { IsBridge = true }));
        var exits = new List<CellLink>();
        for (var cluster = 0; cluster < clusters.Length; cluster++)
        {
            if (ShortestExit(cluster, clusters, neighbours) is { } exit)
            {
                var link = Link(exit);
                exits.AddRange(cells[cluster].Select(cell => link with { From = cellOf[cell.Order[0]] }));
            }
        }

        var count = cells.Sum(ofCluster => ofCluster.Count);
        var treePowers = _spanningTree.ConvertAll(pair => _price(pair.U, pair.V).Power);
        return new(count, cellOf, [.. links], exits, treePowers);

        CellLink Closest((PointTree From, PointTree To) pair) => Link(pair.From.ClosestPair(pair.To)!.Value);

        CellLink Link((int U, int V) pair)
        {
            var (power, cost) = _price(pair.U, pair.V);
            var most = InstanceLimits.Amount;
            return new(cellOf[pair.U], cellOf[pair.V], Math.Min(power, most), Math.Min(cost, most));
        }
    }

    private PointTree[] Clusters()
    {
        var leastGap = Squared(TypicalGap()) / GapRatio;
        var components = new DisjointSets(_points.Length);
        foreach (var (index, pair) in _spanningTree.Index())
        {
            if (Squared(pair) <= leastGap || _points.Length - index > MostClusters)
            {
                components.Union(pair.U, pair.V);
            }
        }

        var members = Enumerable.Range(0, _points.Length).GroupBy(components.Find);
        return [.. members.Select(cluster => new PointTree(_points, cluster))];
    }

    /// <summary>The edge that, with all longer ones, makes up half of the spanning tree's price.</summary>
    private (int U, int V) TypicalGap()
    {
        var prices = _spanningTree.Select(pair => _price(pair.U, pair.V)).Select(of => of.Power + of.Cost).ToList();
        var left = prices.Sum() / 2;
        var index = prices.Count - 1;
        while (index > 0 && prices[index] < left)
        {
            left -= prices[index--];
        }

        return _spanningTree[index];
    }

    /// <summary>Each two clusters of which one is among the other's nearest, the lower first.</summary>
    private SortedSet<(int First, int Second)> Neighbours(PointTree[] clusters)
    {
        var neighbours = new SortedSet<(int First, int Second)>();
        for (var cluster = 0; cluster < clusters.Length; cluster++)
        {
            foreach (var other in OthersByGap(cluster, clusters).Take(NearestClusters))
            {
                neighbours.Add(Pair.Ordered(cluster, other));
            }
        }

        return neighbours;
    }

    /// <summary>The shortest pair from a cluster to any that is not its neighbour.</summary>
    private (int U, int V)? ShortestExit(int cluster, PointTree[] clusters, SortedSet<(int, int)> neighbours)
    {
        (int U, int V)? shortest = null;
        var limit = double.PositiveInfinity;
        foreach (var other in OthersByGap(cluster, clusters))
        {
            if (clusters[cluster].SquaredGapTo(clusters[other]) >= limit)
            {
                break;
            }

            if (
                !neighbours.Contains(Pair.Ordered(cluster, other))
                && clusters[cluster].ClosestPair(clusters[other], limit) is { } pair
            )
            {
                shortest = pair;
                limit = Squared(pair);
            }
        }

        return shortest;
    }

    private static IEnumerable<int> OthersByGap(int cluster, PointTree[] clusters) =>
        Enumerable
            .Range(0, clusters.Length)
            .Where(other => other != cluster)
            .OrderBy(other => clusters[cluster].SquaredGapTo(clusters[other]));

    private double Squared((int U, int V) pair) => _points[pair.U].SquaredDistanceTo(_points[pair.V]);
}
