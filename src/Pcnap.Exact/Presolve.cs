using System.Diagnostics;
using Pcnap.Heuristics;

namespace Pcnap.Exact;

/// <summary>
/// What comes before any LP: reductions, local search and dual ascent (Wong 1984), in turns. The ascent's reduced costs
/// delete what no better plan can use, and on the smaller instance all three do better. Many instances end here.
/// </summary>
internal static class Presolve
{
    /// <summary>Another turn is taken while one leaves less than this share of the options.</summary>
    private const double WorthRepeating = 0.85;

    // What a turn's local search may spend: at first, and if that plan lets the ascent delete little. Even the second
    // is not much, since rounding the LP finds good plans soon.
    private const long BriefWorkPerNode = 300;
    private const long LongerWorkPerNode = 5_000;

    /// <summary>Beyond this gap it is the bound that is weak, and no plan would let much be deleted.</summary>
    private const double WideGap = 0.04;

    /// <summary>
    /// With more options than this for each request, the ascent deletes more than the reductions, and sooner.
    /// </summary>
    private const long FewRequests = 20;

    /// <summary>
    /// Returns a feasible instance that has the same optimum as the incumbent sees it, unless the best plan so far is
    /// optimal.
    /// </summary>
    public static Instance Run(Instance instance, Incumbent incumbent)
    {
        var run = incumbent.Run;
        run.EnterPhase("reducing");
        if (instance.LevelGraph.OptionCount > FewRequests * instance.RequestCount)
        {
            instance = BoundAndPrune(instance, incumbent, mayLinger: false);
        }

        var optionsBefore = int.MaxValue;
        while (!run.ShouldStop && instance.LevelGraph.OptionCount < WorthRepeating * optionsBefore)
        {
            instance = Reduce(instance, incumbent);
            optionsBefore = instance.LevelGraph.OptionCount;
            instance = run.ShouldStop ? instance : BoundAndPrune(instance, incumbent, mayLinger: true);
        }

        return instance;
    }

    private static Instance Reduce(Instance instance, Incumbent incumbent)
    {
        var token = incumbent.Run.Token;
        instance = Reduction.Apply(instance, token, Check);
        while (Contraction.Of(instance, token) is { } contraction)
        {
            incumbent.Follow(contraction);
            var isMuchSmaller = contraction.Instance.Edges.Length < WorthRepeating * instance.LevelGraph.OptionCount;
            instance = Reduction.Apply(contraction.Instance, token, Check);
            if (!isMuchSmaller)
            {
                break;
            }
        }

        return instance;

        void Check(string reduction, Instance reduced) => incumbent.DebugPlan?.CheckReduction(reduction, reduced);
    }

    /// <summary>Finds a plan and a bound, and deletes what lies above the gap between them.</summary>
    private static Instance BoundAndPrune(Instance instance, Incumbent incumbent, bool mayLinger)
    {
        var run = incumbent.Run;
        var search = new LocalSearch(instance, run.Options.Seed);
        var plan = Improve(search.Construct(run.Token), BriefWorkPerNode);
        var ascent = DualAscent.Run(instance, Math.Min(incumbent.Objective, plan.Objective), run.Token);
        incumbent.RaiseBound(ascent.LowerBound, "dual ascent");
        if (mayLinger && incumbent.Gap < WideGap && !run.ShouldStop && DeletesLittle())
        {
            plan = Improve(plan, LongerWorkPerNode);
        }

        var pruned = run.ShouldStop ? instance : Prune(plan, ascent, incumbent.Cutoff);
        incumbent.DebugPlan?.CheckReduction("reduced costs", pruned);
        return pruned;

        Plan Improve(Plan start, long workPerNode)
        {
            var better = search.Improve(start, workPerNode * instance.Nodes.Length, run.Token);
            incumbent.OfferHeuristic(better);
            return better;
        }

        bool DeletesLittle()
        {
            var (graph, cutoff) = (instance.LevelGraph, incumbent.Cutoff);
            var kept = Enumerable
                .Range(0, graph.OptionCount)
                .Count(option => MayHelp(graph, LevelGraph.ArcOf(option), ascent, cutoff));
            return kept >= WorthRepeating * graph.OptionCount;
        }
    }

    /// <summary>
    /// Deletes the options whose use costs the cutoff or more. The plan's own stay, so that the instance stays
    /// feasible.
    /// </summary>
    public static Instance Prune(Plan plan, DualAscent ascent, double cutoff)
    {
        var graph = plan.Instance.LevelGraph;
        var isActive = new bool[plan.Instance.Edges.Length];
        foreach (var edge in plan.ActiveEdges)
        {
            isActive[edge] = true;
        }

        var pruned = plan.Instance.KeepOptions(arc => MayHelp(graph, arc, ascent, cutoff) || IsInPlan(arc));
        Debug.Assert(
            plan.Violation is not null || Evaluator.EverythingOn(pruned).Violation is null,
            "Pruning leaves a feasible instance."
        );
        return pruned;

        bool IsInPlan(int arc) => isActive[graph.EdgeOf(arc)] && Has(graph.Tail(arc)) && Has(graph.Head(arc));

        bool Has(int level) => graph.Weight(level) <= plan.Weights[graph.NodeOf(level)];
    }

    private static bool MayHelp(LevelGraph graph, int arc, DualAscent ascent, double cutoff) =>
        ascent.BoundWithOption(LevelGraph.OptionOf(arc)) < cutoff
        && ascent.BoundWithLevel(graph.Tail(arc)) < cutoff
        && ascent.BoundWithLevel(graph.Head(arc)) < cutoff;
}
