namespace Pcnap.Heuristics;

/// <summary>
/// The greedy tour: the cheapest listed edges that leave a set of paths, which are then joined end to end.
/// </summary>
internal static class GreedyTour
{
    /// <summary>Each path looks among so many others for the nearest end.</summary>
    private const int MostEndsCompared = 1_000;

    /// <param name="costs">Those of the pairs.</param>
    /// <param name="preferred">Pairs to take before all others, the best first.</param>
    public static int[] Of(TourCosts costs, IEnumerable<(int U, int V)> preferred)
    {
        var paths = Paths(Links(costs, preferred));
        var order = new List<int>(paths[^1]);
        paths.RemoveAt(paths.Count - 1);
        while (paths.Count > 0)
        {
            var (index, isReversed) = Enumerable
                .Range(0, paths.Count)
                .TakeLast(MostEndsCompared)
                .SelectMany(index => new[] { (Index: index, IsReversed: false), (Index: index, IsReversed: true) })
                .MinBy(end => costs.Between(order[^1], paths[end.Index][end.IsReversed ? ^1 : 0]));
            order.AddRange(isReversed ? Enumerable.Reverse(paths[index]) : paths[index]);
            paths[index] = paths[^1];
            paths.RemoveAt(paths.Count - 1);
        }

        return [.. order];
    }

    /// <summary>For each node, the up to two others that it is joined to.</summary>
    private static List<int>[] Links(TourCosts costs, IEnumerable<(int U, int V)> preferred)
    {
        var links = Enumerable.Range(0, costs.Count).Select(_ => new List<int>(2)).ToArray();
        var joined = new DisjointSets(costs.Count);
        var edges =
            from u in Enumerable.Range(0, costs.Count)
            from neighbour in costs.Neighbours(u).ToArray()
            orderby neighbour.Cost
            select (u, neighbour.Node);
        foreach (var (u, v) in preferred.Concat(edges))
        {
            if (links[u].Count < 2 && links[v].Count < 2 && joined.Find(u) != joined.Find(v))
            {
                joined.Union(u, v);
                links[u].Add(v);
                links[v].Add(u);
            }
        }

        return links;
    }

    private static List<List<int>> Paths(List<int>[] links)
    {
        var paths = new List<List<int>>();
        var isSeen = new bool[links.Length];
        foreach (var end in Enumerable.Range(0, links.Length).Where(node => links[node].Count < 2 && !isSeen[node]))
        {
            var path = new List<int>();
            for (var node = end; node >= 0; node = links[node].FirstOrDefault(next => !isSeen[next], -1))
            {
                isSeen[node] = true;
                path.Add(node);
            }

            paths.Add(path);
        }

        return paths;
    }
}
