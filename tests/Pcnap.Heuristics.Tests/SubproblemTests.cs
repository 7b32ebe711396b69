namespace Pcnap.Heuristics.Tests;

/// <summary>
/// A subproblem against the evaluator on the whole instance, on sparse graphs with many chains and blocks.
/// </summary>
public class SubproblemTests
{
    [Theory]
    [InlineData(Connectivity.Edge)]
    [InlineData(Connectivity.Element)]
    [InlineData(Connectivity.Node)]
    public void Any_change_in_the_window_changes_both_objectives_alike(Connectivity connectivity)
    {
        var (changes, shrunk) = (0, 0);
        for (var seed = 0; seed < 600; seed++)
        {
            var random = new Random(seed);
            var instance = Sparse(random, connectivity, paths: seed % 3 == 0 ? 1 : 2, isSubset: seed % 4 == 0);
            var plan = RandomPlan(instance, random, edgeShare: 0.9);
            var subproblem = new Subproblem(plan, Window.Around(instance.LevelGraph, 0, random.Next(1, 5)));
            Assert.Equal(plan.Objective, subproblem.Splice(plan, subproblem.Start).Objective);
            for (var trial = 0; trial < 5 && plan.Violation is null; trial++)
            {
                var part = RandomPlan(subproblem.Instance, random, random.NextDouble());
                var change = subproblem.Splice(plan, part).Objective - plan.Objective;
                Assert.True(change == part.Objective - subproblem.Start.Objective, $"seed {seed}, trial {trial}");
                changes += part.Served.SequenceEqual(subproblem.Start.Served) ? 0 : 1;
            }

            shrunk += subproblem.Instance.Nodes.Length < instance.Nodes.Length ? 1 : 0;
        }

        Assert.InRange(changes, 1000, int.MaxValue);
        Assert.InRange(shrunk, 300, int.MaxValue);
    }

    [Fact]
    public void A_rise_at_the_rim_reaches_its_level_whatever_the_rounding()
    {
        // 0.2 + (0.9 - 0.2) is less than 0.9.
        var instance = new InstanceBuilder()
            .AddEdge("a", "b", 0.9)
            .AddEdge("b", "c", 0.2)
            .AddDemand("a", "c", penalty: 9)
            .Build();
        var plan = Evaluator.Evaluate(instance, [0, 0.2, 0.2], []);
        var subproblem = new Subproblem(plan, new(instance.LevelGraph, [0]));

        var spliced = subproblem.Splice(plan, Evaluator.EverythingOn(subproblem.Instance));

        Assert.Equal<double>([0.9, 0.9, 0.2], spliced.Weights);
    }

    /// <summary>A long, thin tree with a few more edges. In a subset, node 0 is the one mandatory terminal.</summary>
    private static Instance Sparse(Random random, Connectivity connectivity, int paths, bool isSubset)
    {
        const int Count = 40;
        var builder = new InstanceBuilder(connectivity).AddNode("0");
        for (var node = 1; node < Count; node++)
        {
            AddEdge(node, random.Next(4) == 0 ? random.Next(node) : node - 1);
        }

        for (var extra = 0; extra < 14; extra++)
        {
            var node = random.Next(3, Count);
            AddEdge(node, extra < 3 ? 0 : node - random.Next(1, 4));
        }

        if (isSubset)
        {
            builder.SetSubsetRequirement(paths).AddTerminal("0");
        }

        foreach (var node in Enumerable.Range(1, Count - 1).Where(_ => random.Next(2) == 0))
        {
            var other = random.Next(2) == 0 ? random.Next(node) : Math.Max(0, node - random.Next(1, 4));
            _ = isSubset
                ? builder.AddTerminal($"{node}", random.Next(1, 99))
                : builder.AddDemand($"{other}", $"{node}", random.Next(1, paths + 1), random.Next(1, 99));
        }

        return builder.Build();

        // A rise at the rim could switch on a free edge outside, which the subproblem does not count on.
        void AddEdge(int u, int v) => builder.AddEdge($"{u}", $"{v}", random.Next(3), cost: random.Next(1, 4));
    }

    /// <summary>Of a subset it serves those that are connected well enough to the mandatory terminal.</summary>
    private static Plan RandomPlan(Instance instance, Random random, double edgeShare)
    {
        var graph = instance.LevelGraph;
        var levels = Enumerable
            .Range(0, graph.NodeCount)
            .Select(node => Math.Max(graph.Ground(node), graph.Top(node) - (random.NextDouble() < edgeShare ? 0 : 1)));
        double[] weights = [.. levels.Select(graph.Weight)];
        var chosen = Enumerable.Range(0, instance.Edges.Length).Where(_ => random.NextDouble() < edgeShare);
        var bought = Evaluator.Evaluate(instance, weights, chosen).ActiveEdges;
        var plan = Evaluator.Evaluate(instance, weights, bought);
        if (instance.Subset is not { } subset)
        {
            return plan;
        }

        var served = subset.Terminals.Select(terminal => terminal.IsMandatory).ToArray();
        for (var i = 0; i < served.Length; i++)
        {
            served[i] = true;
            served[i] = Evaluator.Evaluate(instance, weights, bought, served).Violation is null;
        }

        return Evaluator.Evaluate(instance, weights, bought, served);
    }
}
