namespace Pcnap.Heuristics;

/// <summary>
/// The bound where all that is served lies in one component: <see cref="DirectedAscent"/> from well-chosen roots.
/// </summary>
/// <param name="instance">Its requirements are taken as 1.</param>
/// <param name="requests">Its requests.</param>
/// <param name="goal">A bound that is as good as any higher one.</param>
/// <param name="withConditionalBounds">Whether <see cref="ConditionalBounds"/> are wanted.</param>
/// <param name="token">Cuts the ascent short, which leaves a valid bound.</param>
internal sealed class DirectedBound(
    Instance instance,
    RequestTable requests,
    double goal,
    bool withConditionalBounds,
    CancellationToken token
)
{
    // Where there is a root, others are tried within these limits. Fixing is repeated, so it tries fewer at a time.
    private const int MostRoots = 10;
    private const int MostRootsForFixing = 3;
    private const long WorkForOtherRoots = 2_000_000;

    /// <summary>Where there is none, the work for all the ascents from single terminals.</summary>
    private const long WorkForRootCases = 20_000_000;

    // The work that one ascent may take.
    private const long BaseWork = 30_000_000;
    private const long WorkPerArc = 60;

    // A turn lasts until its component exceeds the next smallest by a share that grows with the graph. Longer turns
    // cost a little of the bound, and save most of the work.
    private const double LeastExcess = 0.1;
    private const double ArcsForDoubling = 500_000;

    private readonly LevelDigraph _digraph = LevelDigraph.Of(instance.LevelGraph);
    private readonly DeterministicClock _clock = new();

    public ConditionalBounds? ConditionalBounds { get; private set; }

    private double Growth => 1 + Math.Clamp(_digraph.Size / ArcsForDoubling, LeastExcess, 1);

    private int Root => requests.HasRoot ? instance.LevelGraph.Ground(requests.Root) : Rooting.NoRoot;

    public double Compute() => requests.HasRoot ? BestOverRoots() : LeastOverRoots();

    public List<AscentCut> Cuts()
    {
        var cuts = new List<AscentCut>();
        Ascend(TreeTerminal.AllOf(instance.LevelGraph, requests), Root, cuts);
        return cuts;
    }

    /// <summary>Any node that every plan reaches can be the root, and the ascent ends differently for each.</summary>
    private double BestOverRoots()
    {
        var terminals = TreeTerminal.AllOf(instance.LevelGraph, requests);
        var given = new TreeTerminal(Root, double.PositiveInfinity);
        var mandatory = terminals.Where(terminal => terminal.IsMandatory);
        int[] roots = [given.Level, .. mandatory.Select(terminal => terminal.Level)];
        new Random(0).Shuffle(roots.AsSpan(1));
        var best = 0.0;
        var most = withConditionalBounds ? MostRootsForFixing : MostRoots;
        foreach (var root in roots.Take(instance.IsDirected ? 1 : most))
        {
            var others =
                root == given.Level ? terminals : [given, .. terminals.Where(terminal => terminal.Level != root)];
            var ascent = Ascend(others, root);
            best = Math.Max(best, ascent.Bound);
            if (withConditionalBounds && !token.IsCancellationRequested)
            {
                var bounds = ascent.PathBounds([(root, ascent.Bound)]).ToConditional();
                ConditionalBounds ??= bounds;
                ConditionalBounds.TakeMax(bounds);
            }

            if (best >= goal || _clock.Now > WorkForOtherRoots || token.IsCancellationRequested)
            {
                break;
            }
        }

        return best;
    }

    /// <summary>
    /// Each terminal may be the first served one, in the order of falling penalty. One ascent without a root bounds all
    /// these cases, and the lowest of them then get an ascent of their own.
    /// </summary>
    private double LeastOverRoots()
    {
        TreeTerminal[] terminals =
        [
            .. TreeTerminal.AllOf(instance.LevelGraph, requests).OrderByDescending(terminal => terminal.Penalty),
        ];
        var rootless = Ascend(terminals, Rooting.NoRoot);
        var rootlessBounds = rootless.BoundsAsRoot();
        var paidBefore = PenaltiesBefore(terminals);
        double Estimate(int first) => Math.Max(rootlessBounds[first], paidBefore[first]);
        var cases = new Queue<int>(Enumerable.Range(0, terminals.Length).OrderBy(Estimate));
        var least = double.PositiveInfinity;
        var end = _clock.After(WorkForRootCases);
        var bounds = withConditionalBounds ? new ConditionalBounds(_digraph.Graph, double.PositiveInfinity) : null;
        while (cases.Count > 0 && _clock.Now < end && !token.IsCancellationRequested)
        {
            // A case that cannot lower the least bound may still weaken the conditional ones.
            var enough = withConditionalBounds ? goal : Math.Min(goal, least);
            if (Estimate(cases.Peek()) >= enough)
            {
                break;
            }

            var first = cases.Dequeue();
            var ascent = Ascend(terminals[(first + 1)..], terminals[first].Level);
            var bound = paidBefore[first] + ascent.Bound;
            least = Math.Min(least, Math.Max(bound, Estimate(first)));
            bounds?.TakeMin(ascent.PathBounds([(terminals[first].Level, bound)]).ToConditional());
        }

        if (!token.IsCancellationRequested)
        {
            var roots = cases.Select(first => (terminals[first].Level, rootlessBounds[first]));
            bounds?.TakeMin(rootless.PathBounds(roots).ToConditional());
            ConditionalBounds = bounds;
        }

        return cases.TryPeek(out var lowest) ? Math.Min(least, Estimate(lowest)) : least;
    }

    private static double[] PenaltiesBefore(TreeTerminal[] terminals)
    {
        var sums = new double[terminals.Length];
        var sum = 0.0;
        for (var i = 0; i < sums.Length; i++)
        {
            sums[i] = sum * (1 - Tolerances.RoundingMargin(i));
            sum += terminals[i].Penalty;
        }

        return sums;
    }

    private DirectedAscent Ascend(TreeTerminal[] terminals, int root, List<AscentCut>? cuts = null)
    {
        var ascent = new DirectedAscent(_digraph, terminals, root, _clock);
        ascent.Run(Growth, _clock.After(BaseWork + WorkPerArc * _digraph.Size), cuts, token);
        return ascent;
    }
}
