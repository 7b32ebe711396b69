using Pcnap.Exact;

namespace Pcnap.Tests;

/// <summary>The pricing of implicit pairs, against the optimum with all pairs listed.</summary>
public class ColumnGenerationTests
{
    [Fact]
    public void The_bound_and_the_helpful_pairs_hold_for_all_pairs()
    {
        var (count, tight, widened) = (0, 0, 0);
        foreach (var villages in Enumerable.Range(0, 110).Select(seed => new Villages(seed, size: 11 - seed % 3)))
        {
            if (!ColumnGeneration.Suits(villages.Implicit))
            {
                continue;
            }

            var optimum = Optimum(villages.AllPairs());
            var listedOptimum = Solve(villages.Implicit.With(villages.Implicit.Edges, villages.Implicit.Demands));
            using var run = new SolveRun(villages.Implicit, new());
            run.Offer(listedOptimum.Plan!.On(villages.Implicit));
            var generation = new ColumnGeneration(run, villages.Implicit);

            generation.Run(work: 1_000_000);

            Assert.InRange(run.LowerBound, 0, optimum * (1 + 1e-9));
            var helpful = generation.Listed.WithPairs(generation.HelpfulPairs() ?? []);
            Assert.Equal(optimum, Optimum(helpful.With(helpful.Edges, helpful.Demands)), 1e-9 * optimum);
            count++;
            tight += run.LowerBound >= 0.98 * optimum ? 1 : 0;
            widened += optimum < listedOptimum.Objective * (1 - 1e-9) ? 1 : 0;
        }

        Assert.InRange(tight, count / 2, count);
        Assert.InRange(widened, 5, count);
    }

    private static double Optimum(Instance instance) => Solve(instance).Objective;

    private static Solution Solve(Instance instance) =>
        new PcnapSolver(Solvers.Backend("highs")).Solve(instance, new() { Method = SolveMethod.Exact, Threads = 1 });
}
