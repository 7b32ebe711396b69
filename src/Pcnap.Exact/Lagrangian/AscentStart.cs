using Pcnap.Heuristics;
using Pcnap.Modeling.Formulations;

namespace Pcnap.Exact;

/// <summary>
/// Starts relax-and-cut on a large tree, or on ranked roots, from the cuts and duals of a dual ascent. From no duals it
/// would need minutes to reach the ascent's bound. On a smaller tree that start is the quicker one, since it makes
/// fewer rows.
/// </summary>
internal static class AscentStart
{
    /// <summary>The levels and arcs of a large tree.</summary>
    private const int LeastSize = 100_000;

    /// <summary>Larger cuts would be most of the nonzeros, and have about 0.3% of the duals.</summary>
    private const int MostLevelsInCut = 1_000;

    /// <summary>How far the duals have still to go, as a share of the way from none.</summary>
    private const double Distance = 0.25;

    private const long SearchWorkPerNode = 500;

    public static bool Suits(Instance instance) =>
        instance.LevelGraph.Size >= LeastSize && Rooting.Of(instance) is not null;

    public static void Apply(
        LiftedModel lifted,
        RelaxAndCut relaxation,
        IRoundingSearch search,
        CancellationToken token
    )
    {
        var instance = lifted.Instance;
        List<AscentCut> cuts = [];
        var point = relaxation.Values;
        if (lifted.Ranks is { } ranks)
        {
            ForestBound.Of(instance, ranks, token, cuts);
        }
        else
        {
            cuts = DualAscent.CutsOfTree(instance, token);
            var plan = search.Improve(search.Construct(token), SearchWorkPerNode * instance.Nodes.Length, token);
            point = plan.Violation is null ? lifted.PointOf(plan) : point;
        }

        cuts.RemoveAll(cut => cut.Levels.Length > MostLevelsInCut);
        var rows = lifted.RowsFor(cuts.Select(cut => cut.Levels));
        var dualized = rows.Zip(cuts, (row, cut) => new DualizedRow(row, Dual: cut.Dual));
        relaxation.StartFrom(dualized.TakeWhile(_ => !token.IsCancellationRequested), point, Distance);
    }
}
