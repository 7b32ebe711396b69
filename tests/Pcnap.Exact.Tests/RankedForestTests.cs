using Pcnap.Formats;
using Pcnap.Heuristics;
using Pcnap.Modeling;
using Pcnap.Modeling.Formulations;
using static Pcnap.Tests.Solvers;

namespace Pcnap.Exact.Tests;

public sealed class RankedForestTests
{
    [Fact]
    public void With_any_ranks_neither_the_ascent_nor_the_model_passes_the_optimum()
    {
        var (count, tight) = (0, 0);
        foreach (var seed in Enumerable.Range(0, 500))
        {
            var known = SolvedInstance.Of(RandomInstances.Create(seed, shape: DemandShape.Pairs, maxRequirement: 1));
            if (known.Plan is null || Rooting.Of(known.Instance) is not null)
            {
                continue;
            }

            var random = new Random(seed);
            int[] ofNode =
                seed % 3 == 0 && Dissection.Ranks(known.Instance, mostShare: 1, default) is { } dissected
                    ? dissected
                    : [.. known.Instance.Nodes.Select(_ => random.Next(5))];
            var ranks = RootRanks.For(known.Instance, ofNode);
            var lifted = new LiftedModel(known.Instance, LiftedKind.Closed, ranks: ranks);
            var relaxed = Backend("highs").Solve(lifted.Model).Objective;
            var started = new RelaxAndCut(lifted, typicalCost: 1);
            AscentStart.Apply(lifted, started, new LocalSearch(known.Instance, seed: 0), default);

            Assert.InRange(ForestBound.Of(known.Instance, ranks, default), 0, relaxed + 1e-9);
            Assert.InRange(started.DualBound, -1e-9, relaxed + 1e-9);
            Assert.InRange(relaxed, -1e-9, known.Optimum + 1e-9);
            count++;
            tight += known.Optimum > 0 && relaxed > known.Optimum - 1e-9 ? 1 : 0;
        }

        Assert.InRange(count, 150, 500);
        Assert.InRange(tight, 10, count);
    }

    [Fact]
    public void On_a_map_with_many_pairs_the_directed_ascent_beats_the_undirected_one()
    {
        var instance = InstanceFamilies.Create(Family.Masts, nodes: 1500, seed: 1);
        var undirected = new UndirectedAscent(instance, new(instance), goal: double.PositiveInfinity);
        undirected.Run(default);
        var plan = new LocalSearch(instance, seed: 0).Construct(default);

        Assert.InRange(DualAscent.Bound(instance, plan.Objective, default), 1.05 * undirected.Bound, plan.Objective);
    }

    [Fact]
    public void A_random_graph_has_no_small_separators()
    {
        var (random, builder) = (new Random(0), new InstanceBuilder());
        for (var node = 1; node < 1000; node++)
        {
            Array.ForEach([random.Next(node), random.Next(node), random.Next(node)], other =>
                builder.AddEdge($"{node}", $"{other}", power: 1)
            );
            builder.AddDemand($"{node}", $"{random.Next(node)}", penalty: 5);
        }

        Assert.Null(RootRanks.Of(builder.Build(), default));
    }
}
