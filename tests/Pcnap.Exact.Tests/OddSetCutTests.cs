using Pcnap.Modeling;
using Pcnap.Modeling.Formulations;
using static Pcnap.Tests.Solvers;

namespace Pcnap.Exact.Tests;

public sealed class OddSetCutTests
{
    private const int Nodes = 6;

    [Fact]
    public void They_cut_off_the_two_half_triangles_of_a_prism()
    {
        var builder = new InstanceBuilder();
        for (var i = 0; i < 3; i++)
        {
            builder.AddEdge($"a{i}", $"a{(i + 1) % 3}", power: 0, cost: 10);
            builder.AddEdge($"b{i}", $"b{(i + 1) % 3}", power: 0, cost: 10);
            builder.AddEdge($"a{i}", $"b{i}", power: 0, cost: 1);
            builder.AddTerminal($"a{i}").AddTerminal($"b{i}");
        }

        var lifted = new LiftedModel(builder.SetSubsetRequirement(2).Build(), LiftedKind.Closed);
        double[] point = [.. lifted.Model.Costs.Select(cost => cost == 1 ? 1 : 0.5)];
        Assert.Empty(lifted.FindCuts(point, new()));

        lifted.AddOddSetCuts();
        Assert.Equal([0.5, 0.5], lifted.FindCuts(point, new()).Select(cut => cut.Violation(point)));
    }

    [Fact]
    public void No_feasible_set_of_edges_violates_one()
    {
        var checkedCount = 0;
        foreach (var seed in Enumerable.Range(0, 40))
        {
            var lifted = new LiftedModel(Dense(seed), LiftedKind.Closed);
            var cuts = CutsAtRandomPoints(lifted, new(seed));
            foreach (var point in FeasiblePoints(lifted))
            {
                Assert.DoesNotContain(cuts, cut => cut.Violation(point) > 0);
                checkedCount += cuts.Count;
            }
        }

        Assert.InRange(checkedCount, 10_000, int.MaxValue);
    }

    [Fact]
    public void The_exact_method_agrees_with_enumeration()
    {
        foreach (var instance in Enumerable.Range(0, 40).Select(Dense))
        {
            AssertProves(
                BruteForce.Optimum(instance),
                new PcnapSolver(Backend("highs")).Solve(instance, new() { Method = SolveMethod.Exact })
            );
        }
    }

    /// <summary>
    /// A ring with chords, some of them parallel. Some nodes are optional, and some need only one path.
    /// </summary>
    private static Instance Dense(int seed)
    {
        var random = new Random(seed);
        var builder = new InstanceBuilder(seed % 2 == 0 ? Connectivity.Edge : Connectivity.Node);
        for (var i = 0; i < Nodes + 4; i++)
        {
            var step = i < Nodes ? 1 : random.Next(1, Nodes);
            builder.AddEdge($"{i % Nodes}", $"{(i + step) % Nodes}", power: 0, cost: random.Next(1, 20));
        }

        for (var i = 1; i < Nodes; i++)
        {
            double? penalty = i > 2 && random.Next(4) == 0 ? 15 : null;
            _ =
                seed % 4 < 2
                    ? builder.AddTerminal($"{i}", penalty)
                    : builder.AddDemand("0", $"{i}", requirement: i > 1 && random.Next(4) == 0 ? 1 : 2, penalty);
        }

        return (seed % 4 < 2 ? builder.SetSubsetRequirement(2) : builder).Build();
    }

    private static List<Constraint> CutsAtRandomPoints(LiftedModel lifted, Random random)
    {
        var cuts = OddSetCuts.For(lifted.Capacities)!;
        var points = Enumerable
            .Range(0, 50)
            .Select(_ => random.GetItems<double>([0, 0.25, 0.5, 1, 1], lifted.Model.Variables.Count));
        return [.. points.SelectMany(point => cuts.Find(point, leastViolation: 0))];
    }

    private static IEnumerable<double[]> FeasiblePoints(LiftedModel lifted)
    {
        var instance = lifted.Instance;
        return from set in Enumerable.Range(0, 1 << instance.Edges.Length)
            let edges = Enumerable.Range(0, instance.Edges.Length).Where(edge => (set >> edge & 1) == 1)
            let served = instance.Subset?.Terminals.Select(terminal => terminal.IsMandatory).ToArray()
            let plan = Evaluator.Evaluate(instance, new double[Nodes], edges, served)
            where plan.Violation is null
            select lifted.PointOf(plan);
    }
}
