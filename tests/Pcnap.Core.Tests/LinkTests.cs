namespace Pcnap.Core.Tests;

public class LinkTests
{
    [Fact]
    public void Links_serve_the_same_with_none_to_spare_by_enumeration()
    {
        var withSpareEdges = 0;
        for (var seed = 0; seed < 600; seed++)
        {
            var plan = Evaluator.EverythingOn(RandomInstances.Create(seed, maxNodes: 8));
            var (instance, links) = (plan.Instance, plan.Links);
            if (plan.Violation is null)
            {
                AssertMinimal(plan, edges =>
                    Pairs(plan).All(p => BruteForce.Paths(instance, edges, p.S, p.T) >= p.Paths)
                );
                withSpareEdges += links.Length > 0 && links.Length < plan.ActiveEdges.Length ? 1 : 0;
            }
        }

        Assert.InRange(withSpareEdges, 100, 600);
    }

    /// <summary>On larger graphs the searches end at anchors, which flows between each pair alone never do.</summary>
    [Fact]
    public void Links_of_larger_networks_are_minimal_by_plain_flows()
    {
        for (var seed = 0; seed < 54; seed++)
        {
            var plan = Evaluator.EverythingOn(Band(seed));
            Assert.Null(plan.Violation);
            AssertMinimal(plan, edges =>
            {
                var paths = new PathCounter(plan.Instance, [.. edges]);
                return Pairs(plan).All(pair => paths.Count(pair.S, pair.T, pair.Paths) == pair.Paths);
            });
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3_000)]
    [InlineData(long.MaxValue)]
    public void The_way_of_large_plans_always_serves_and_is_minimal_given_the_work(long work)
    {
        var plans = Enumerable
            .Range(0, 354)
            .Select(seed => Evaluator.EverythingOn(seed < 54 ? Band(seed) : RandomInstances.Create(seed, maxNodes: 8)));
        foreach (var plan in plans.Where(plan => plan.Violation is null && plan.Instance.MaxRequirement > 1))
        {
            var instance = plan.Instance;
            int[] served = [.. Enumerable.Range(0, plan.Served.Length).Where(i => plan.Served[i])];
            var tests = instance.Subset is { } subset
                ? FlowTest.OfSubset(instance, served.Select(i => subset.Terminals[i].Node), subset.Requirement).Tests
                : [.. FlowTest.OfDemands(instance, served)];
            var edges = plan.ActiveEdges.RemoveAll(e => instance.Edges[e].U == instance.Edges[e].V);
            var links = BoundedDeletion.Of(plan, edges, tests, work);

            Assert.True(Serves(links));
            Assert.True(work < long.MaxValue || !links.Any(link => Serves(links.Where(e => e != link))));

            bool Serves(IEnumerable<int> part)
            {
                var paths = new PathCounter(instance, [.. part]);
                return Pairs(plan).All(pair => paths.Count(pair.S, pair.T, pair.Paths) == pair.Paths);
            }
        }
    }

    [Fact]
    public void Of_two_ways_the_cheaper_is_built_and_dead_ends_are_not()
    {
        var builder = new InstanceBuilder().AddEdge("a", "b", power: 3).AddEdge("a", "c", power: 1);
        var instance = builder.AddEdge("c", "b", power: 1).AddEdge("c", "d").AddDemand("a", "b").Build();

        Assert.Equal<int>([1, 2], Evaluator.EverythingOn(instance).Links);
    }

    private static void AssertMinimal(Plan plan, Func<IReadOnlyList<int>, bool> serves)
    {
        Assert.Equal(plan.ActiveEdges.Intersect(plan.Links), plan.Links);
        Assert.True(serves(plan.Links));
        Assert.All(plan.Links, link => Assert.False(serves(plan.Links.Remove(link))));
    }

    private static IEnumerable<(int S, int T, int Paths)> Pairs(Plan plan)
    {
        if (plan.Instance.Subset is not { } subset)
        {
            return plan.Instance.Demands.Where((_, i) => plan.Served[i]).Select(d => (d.S, d.T, d.Requirement));
        }

        var nodes = subset.Terminals.Where((_, i) => plan.Served[i]).Select(terminal => terminal.Node).ToList();
        return nodes.SelectMany(s => nodes.Where(t => t < s).Select(t => (s, t, subset.Requirement)));
    }

    /// <summary>A ring with chords to the next three nodes, and a subset, a star or scattered pairs on it.</summary>
    private static Instance Band(int seed)
    {
        const int Size = 30;
        var random = new Random(seed);
        var builder = new InstanceBuilder((Connectivity)(seed % 3));
        var (paths, shape) = (1 + seed / 3 % 3, seed / 9 % 3);
        for (var node = 0; node < Size; node++)
        {
            for (var step = 1; step <= 3; step++)
            {
                builder.AddEdge($"{node}", $"{(node + step) % Size}", power: random.Next(9));
            }
        }

        foreach (var node in Enumerable.Range(1, Size - 1).Where(_ => random.Next(2) == 0))
        {
            if (shape == 0)
            {
                builder.AddTerminal($"{node}").SetSubsetRequirement(paths);
            }
            else
            {
                builder.AddDemand(shape == 1 ? "0" : $"{random.Next(node)}", $"{node}", random.Next(1, paths + 1));
            }
        }

        return builder.Build();
    }
}
