namespace Pcnap.Heuristics.Tests;

public class LargeGraphTests
{
    private static readonly CancellationToken Never = CancellationToken.None;

    [Fact]
    public void Bounds_and_plans_bracket_the_optimum_of_a_padded_instance()
    {
        var (bounds, unpadded) = (0.0, 0.0);
        var trees = SolvedInstances.Feasible.Where(solved => Rooting.Of(solved.Instance) is not null);
        foreach (var (small, optimum) in trees.Take(40))
        {
            var instance = LargeInstances.Padded(small);
            var search = new LocalSearch(instance, 1);
            var plan = search.Improve(search.Construct(Never), 50_000, Never);
            var bound = DualAscent.Bound(instance, double.PositiveInfinity, Never);

            Assert.InRange(optimum, bound, plan.Objective);
            Assert.Null(plan.Violation);
            bounds += bound;
            unpadded += DualAscent.Bound(small, double.PositiveInfinity, Never);
        }

        Assert.InRange(bounds / unpadded, 0.98, 1.02);
    }

    [Fact]
    public void Construction_and_ascent_both_meet_a_minimum_spanning_tree()
    {
        var (grid, optimum) = LargeInstances.Grid(seed: 1);

        Assert.Equal(optimum, new LocalSearch(grid, 0).Construct(Never).Objective);
        Assert.Equal(optimum, DualAscent.Bound(grid, double.PositiveInfinity, Never));
    }
}
