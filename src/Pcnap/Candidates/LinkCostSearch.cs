using Pcnap.Exact;
using Pcnap.Heuristics;

namespace Pcnap;

/// <summary>The steps of an <see cref="AllPairsSolver"/> that apply where only links cost anything.</summary>
internal static class LinkCostSearch
{
    /// <summary>A tour starts from the pairs of which a relaxation buys more than this.</summary>
    private const double LeastPreferredValue = 0.1;

    /// <summary>Where a tour is a plan, finds one and lists its pairs. It starts from the preferred ones.</summary>
    public static void OfferTour(SolveRun run, ListedPairs pairs, IEnumerable<(int U, int V)> preferred)
    {
        if (TourSearch.Suits(pairs.Instance) && !run.ShouldStop)
        {
            run.EnterPhase("searching");
            var tour = TourSearch.Find(pairs.Instance, preferred, run.Options.Seed, run.Token);
            pairs.Add(tour);
            run.Offer(TourSearch.PlanOf(pairs.Instance, tour, run.Token));
        }
    }

    /// <summary>Raises the bound by pricing all pairs, and looks for plans near the relaxation's point.</summary>
    public static ColumnGeneration GenerateColumns(SolveRun run, ListedPairs pairs)
    {
        run.EnterPhase("relax-and-cut");
        var generation = new ColumnGeneration(run, pairs.Instance);
        generation.Run(LagrangianHeuristic.WorkFor(pairs.Instance));
        var listed = generation.Listed;
        pairs.ExtendTo(listed);
        if (TourSearch.Suits(listed))
        {
            var used = generation.EdgeValues().Index().Where(edge => edge.Item > LeastPreferredValue);
            var edges = used.OrderByDescending(edge => edge.Item).Select(edge => listed.Edges[edge.Index]);
            OfferTour(run, pairs, edges.Select(edge => (edge.U, edge.V)));
        }
        else if (!run.ShouldStop)
        {
            run.Offer(generation.Round());
        }

        using var inner = pairs.RunWithin(run);
        inner.RaiseBound(run.LowerBound);
        FastSolver.TryWindows(inner, run.Options.Seed);
        return generation;
    }
}
