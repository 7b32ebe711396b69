namespace Pcnap.Tests;

public class RenumberingTests
{
    private static readonly PcnapSolver Solver = new(Solvers.Backend("highs"));

    [Fact]
    public void A_solve_of_the_copy_gives_the_optimum_with_its_links_and_failures()
    {
        foreach (var (instance, optimum) in Solvers.Known(60))
        {
            var solution = SolveCopy(instance, new() { Method = SolveMethod.Exact, Threads = 1 });
            Solvers.AssertProves(optimum, solution);
            Assert.Same(instance, solution.Instance);
            if (solution.Plan is not { } plan)
            {
                Assert.Equal(Evaluator.EverythingOn(instance).Violation!.Side, solution.Blocked!.Side.AsEnumerable());
                continue;
            }

            // With only the links as its edges, the plan has no choice of links, and so none of points of failure.
            var links = instance.With([.. plan.Links.Select(e => instance.Edges[e])], instance.Demands);
            var bare = Evaluator.Evaluate(links, plan.Weights, Enumerable.Range(0, plan.Links.Length), plan.Served);
            Assert.Equal((optimum, plan.Links.Length), (bare.Objective, bare.Links.Length));
            Assert.Equal(
                bare.PointsOfFailure.Select(point => (point.Node, LinkOf(point.Edge), point.Penalties)).Order(),
                plan.PointsOfFailure.Select(point => (point.Node, point.Edge, point.Penalties)).Order()
            );

            int? LinkOf(int? position) => position is { } i ? plan.Links[i] : null;
        }
    }

    [Fact]
    public void Implicit_pairs_are_renumbered_too()
    {
        var withPairsLetIn = 0;
        for (var seed = 0; seed < 12; seed++)
        {
            var villages = new Villages(seed, size: 6);
            SolveOptions exact = new() { Method = SolveMethod.Exact, Threads = 1 };
            var solution = SolveCopy(villages.Implicit, exact);

            Assert.Equal(Solver.Solve(villages.AllPairs(), exact).Objective, solution.Objective, precision: 5);
            withPairsLetIn += solution.Instance == villages.Implicit ? 0 : 1;
        }

        Assert.InRange(withPairsLetIn, 1, 12);
    }

    [Fact]
    public void A_start_is_carried_to_the_copy()
    {
        foreach (var (instance, optimum, start) in SolvedInstance.First(30).Where(solved => solved.Plan is not null))
        {
            Assert.Equal(optimum, SolveCopy(instance, new() { Start = start, TimeLimit = TimeSpan.Zero }).Objective);
        }
    }

    [Fact]
    public void With_no_time_a_large_instance_still_gets_a_spanning_tree()
    {
        var (grid, optimum) = LargeInstances.Grid(seed: 2);
        var solution = Solver.Solve(grid, new() { TimeLimit = TimeSpan.Zero });

        Assert.Equal((optimum, StopReason.TimeLimit), (solution.Objective, solution.StoppedBy));
        Assert.Equal(optimum, solution.Plan!.Links.Sum(e => grid.Edges[e].Cost));
    }

    [Fact]
    public void Most_edges_of_the_copy_join_near_numbers()
    {
        var edges = new Renumbering(LargeInstances.Grid(seed: 3).Instance).Copy.Edges;

        Assert.InRange(edges.Count(edge => Math.Abs(edge.U - edge.V) < 256), 0.8 * edges.Length, edges.Length);
    }

    private static Solution SolveCopy(Instance instance, SolveOptions options) =>
        RenumberedSolve.Run(instance, options, (copy, ofCopy) => Solver.Solve(copy, ofCopy));
}
