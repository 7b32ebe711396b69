using Pcnap.Heuristics;
using static Pcnap.Tests.Solvers;

namespace Pcnap.Exact.Tests;

public sealed class DynamicProgrammingTests
{
    private const int Count = 300;

    [Fact]
    public void It_finds_the_optimum_from_the_plan_with_every_edge_on()
    {
        foreach (var seed in Enumerable.Range(0, Count))
        {
            var instance = SteinerGraphs.Create(seed, hasPrizes: false, hasWeights: seed % 2 == 0);
            if (instance.RequestCount <= 11)
            {
                using var run = new SolveRun(instance, new());
                DynamicProgramming.Run(instance, new(run));
                AssertProves(SteinerGraphs.Optimum(instance).Objective, run.Finish(backend: null));
            }
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_labels_and_the_whole_table_each_find_the_optimum(bool isWholeTable)
    {
        var instances = Enumerable
            .Range(0, Count)
            .Select(seed => SteinerGraphs.Create(seed, hasPrizes: false, hasWeights: seed % 2 == 0));
        var few = instances
            .Where(instance => instance.RequestCount <= 9 && DynamicProgramming.Suits(instance))
            .ToList();
        Assert.InRange(few.Count, 30, Count);
        foreach (var instance in few)
        {
            var (rooting, digraph) = (Rooting.Of(instance)!, LevelDigraph.Of(instance.LevelGraph));
            var root = digraph.Graph.Ground(rooting.Root);
            int[] terminals = [.. rooting.Nodes.Select(digraph.Graph.Ground).Except([root])];

            var (bound, arcs) = isWholeTable
                ? new DreyfusWagner(digraph, terminals).Solve(root, default)
                : new DijkstraSteiner(digraph, root, terminals, double.PositiveInfinity, default).Search(
                    (_, _) => true,
                    default
                );

            var plan = TreePlans.Of(instance, arcs!.ConvertAll(arc => digraph.Origins[arc]));
            Assert.Null(plan.Violation);
            Assert.Equal(SteinerGraphs.Optimum(instance).Objective, bound, 1e-6);
            Assert.Equal(bound, plan.Objective, 1e-6);
        }
    }

    [Fact]
    public void It_agrees_with_enumeration_or_leaves_the_instance_alone()
    {
        var solved = 0;
        foreach (var known in SolvedInstance.First(1500).Where(known => known.Plan is not null))
        {
            using var run = new SolveRun(known.Instance, new());
            using var work = new Workspace(run, Backend("highs"));
            ProofStages.SolveFewTerminals.TryRun(work);
            if (run.LowerBound > 0)
            {
                AssertProves(known.Optimum, run.Finish(backend: null));
                solved++;
            }
        }

        Assert.InRange(solved, 10, 1500);
    }

    [Theory]
    [InlineData(90, false)]
    [InlineData(30, true)]
    public void It_goes_on_only_while_a_proof_is_in_sight(double gapAfterDoubling, bool lasts)
    {
        var patience = new Patience(levels: 100);
        Assert.True(patience.Lasts(work: 1_000_000, gap: 100));
        Assert.Equal(lasts, patience.Lasts(work: 2_000_000, gapAfterDoubling));
    }
}
