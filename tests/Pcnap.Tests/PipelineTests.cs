using Pcnap.Formats;
using static Pcnap.Tests.Solvers;

namespace Pcnap.Tests;

public sealed class PipelineTests
{
    private static readonly PcnapSolver Solver = new(Backend("highs"));

    [Theory]
    [InlineData(SolveMethod.Exact)]
    [InlineData(SolveMethod.Fast)]
    [InlineData(SolveMethod.Spider)]
    public void The_gains_of_the_stages_add_up_to_the_answer(SolveMethod method)
    {
        var instance = InstanceFamilies.Create(Family.Sensors, nodes: 20, seed: 1);
        var solution = Solver.Solve(instance, new() { Method = method });
        var first = Math.Min(Evaluator.EverythingOn(instance).Objective, Evaluator.EverythingOff(instance).Objective);

        Assert.Equal(first - solution.Objective, solution.Stages.Sum(stage => stage.ObjectiveGain), 1e-6);
        Assert.Equal(solution.LowerBound, solution.Stages.Sum(stage => stage.BoundGain), 1e-9 * solution.Objective);
        Assert.InRange(solution.Stages.Sum(stage => stage.Elapsed.Ticks), 1, solution.Elapsed.Ticks);
    }

    [Theory]
    [InlineData("reductions")]
    [InlineData("reduced costs")]
    [InlineData("relax-and-cut")]
    public void A_stage_that_is_left_out_costs_no_proof(string name)
    {
        foreach (var (instance, optimum) in Known(30))
        {
            var solution = Solver.Solve(instance, new() { Method = SolveMethod.Exact, SkippedStage = name });
            AssertProves(optimum, solution);
            Assert.DoesNotContain(solution.Stages, stage => stage.Name == name);
        }
    }
}
