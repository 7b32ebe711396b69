using System.Runtime.InteropServices;

namespace Pcnap.Heuristics;

/// <summary>Joins the trees of a forest that touches every node, by Kruskal's algorithm at marginal costs.</summary>
internal static class SpanningLinks
{
    /// <summary>The arcs to add, by their tails. If they cannot join all trees, they join as many as can be.</summary>
    public static List<int> Of(LevelGraph graph, Subgraph subgraph, PerturbedCosts costs)
    {
        var trees = new DisjointSets(graph.NodeCount);
        for (var node = 0; node < graph.NodeCount; node++)
        {
            foreach (var arc in subgraph.ArcsFrom(node))
            {
                trees.Union(node, graph.HeadNode(arc));
            }
        }

        List<int> arcs = [];
        List<double> prices = [];
        for (var option = 0; option < graph.OptionCount; option++)
        {
            var arc = LevelGraph.ArcOf(option);
            var (u, v) = (graph.TailNode(arc), graph.HeadNode(arc));
            if (trees.Find(u) == trees.Find(v))
            {
                continue;
            }

            var price = Raise(u, graph.Tail(arc)) + Raise(v, graph.Head(arc)) + costs.OfEdge(graph.EdgeOf(arc), u, v);
            if (double.IsFinite(price))
            {
                arcs.Add(arc);
                prices.Add(price);
            }
        }

        CollectionsMarshal.AsSpan(prices).Sort(CollectionsMarshal.AsSpan(arcs));
        return [.. arcs.Where(arc => trees.Union(graph.TailNode(arc), graph.HeadNode(arc))).OrderBy(graph.TailNode)];

        double Raise(int node, int level) =>
            level > subgraph.Level(node) ? costs.OfRaise(node, subgraph.Level(node), level) : 0;
    }
}
