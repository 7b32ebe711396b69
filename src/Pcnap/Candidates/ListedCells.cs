namespace Pcnap;

/// <summary>
/// Divides an instance that lists all its edges into cells, by single linkage on what the edges need.
/// </summary>
internal static class ListedCells
{
    /// <summary>The gaps between clusters make up this share of a minimum spanning tree's power.</summary>
    private const double GapShare = 0.98;

    /// <summary>Null unless the nodes lie in few clusters, and no two edges between cells are parallel.</summary>
    /// <param name="instance">The problem.</param>
    /// <param name="linkCount">If the clusters have fewer links, outlying nodes become cells of their own.</param>
    /// <param name="mostCells">What counts as few.</param>
    public static Cells? Of(Instance instance, int linkCount, int mostCells)
    {
        var nodeCount = instance.Nodes.Length;
        var edges = instance.Edges.Where(edge => edge.OptionCount > 0).OrderBy(PowerOf).ToList();
        var trees = new DisjointSets(nodeCount);
        var tree = edges.FindAll(edge => trees.Union(edge.U, edge.V));
        var powers = tree.ConvertAll(PowerOf);
        var joins = Math.Min(CountWithinClusters(powers), nodeCount - (int)Math.Sqrt(2 * linkCount));
        if (nodeCount - joins > mostCells || joins == tree.Count)
        {
            return null;
        }

        var cells = new DisjointSets(nodeCount);
        tree[..joins].ForEach(edge => cells.Union(edge.U, edge.V));
        var roots = Enumerable.Range(0, nodeCount).Where(node => cells.Find(node) == node).ToList();
        int[] cellOf = [.. Enumerable.Range(0, nodeCount).Select(node => roots.BinarySearch(cells.Find(node)))];
        var between = edges.FindAll(edge => cellOf[edge.U] != cellOf[edge.V]);
        var links = between
            .GroupBy(edge => Pair.Ordered(cellOf[edge.U], cellOf[edge.V]))
            .Select(pair => new CellLink(pair.Key.U, pair.Key.V, pair.Min(PowerOf), pair.Min(edge => edge.Cost)));
        var hasParallels = between.DistinctBy(edge => Pair.Ordered(edge.U, edge.V)).Count() < between.Count;
        return hasParallels ? null : new(roots.Count, cellOf, [.. links], Exits: [], powers);
    }

    private static int CountWithinClusters(List<double> powers)
    {
        var (count, left) = (0, (1 - GapShare) * powers.Sum());
        while (count < powers.Count && powers[count] <= left)
        {
            left -= powers[count++];
        }

        return count;
    }

    /// <summary>What the edge needs at both ends, whichever option is used.</summary>
    private static double PowerOf(Edge edge) => edge.Options.Min(option => Math.Min(option.AtU, option.AtV));
}
