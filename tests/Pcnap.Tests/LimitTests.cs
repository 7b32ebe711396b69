using Pcnap.Formats;
using Pcnap.Modeling.Backends;
using static Pcnap.Tests.Solvers;

namespace Pcnap.Tests;

/// <summary>Whenever a run ends, it has a plan and a true bound.</summary>
public class LimitTests
{
    private static readonly PcnapSolver Solver = new(Backend("highs"));
    private static readonly Instance Network = InstanceFamilies.Create(
        Family.Sensors,
        nodes: 30,
        seed: 1,
        requirement: 2
    );
    private static readonly double Optimum = Solver.Solve(Network).Objective;

    public static TheoryData<SolveMethod> Methods => [.. Enum.GetValues<SolveMethod>()];

    [Theory]
    [MemberData(nameof(Methods))]
    public void No_time_at_all_still_gives_a_plan(SolveMethod method) =>
        AssertStopped(
            StopReason.TimeLimit,
            Solver.Solve(Network, new() { Method = method, TimeLimit = TimeSpan.Zero })
        );

    [Theory]
    [InlineData(SolveMethod.Exact, "reductions")]
    [InlineData(SolveMethod.Exact, "relax-and-cut")]
    [InlineData(SolveMethod.Auto, "relax-and-cut")]
    [InlineData(SolveMethod.Fast, "dual ascent")]
    public void An_interrupt_in_any_phase_gives_a_plan(SolveMethod method, string phase) =>
        AssertStopped(StopReason.Interrupt, InterruptedIn(phase, Network, method));

    [Theory]
    [InlineData(SolveMethod.Exact)]
    [InlineData(SolveMethod.Fast)]
    public void An_interrupt_in_relax_and_cut_gives_a_plan(SolveMethod method)
    {
        var larger = InstanceFamilies.Create(Family.Sensors, nodes: 400, seed: 1, requirement: 2);
        var solution = InterruptedIn("relax-and-cut", larger, method);
        Assert.Equal((SolutionStatus.Feasible, StopReason.Interrupt), (solution.Status, solution.StoppedBy));
    }

    [Fact]
    public void A_gap_ends_the_search_once_it_is_proved()
    {
        var solution = Solver.Solve(Network, new() { Method = SolveMethod.Exact, Gap = 0.5 });
        AssertStopped(StopReason.Gap, solution);
        Assert.InRange(solution.Gap, 0, 0.5);
    }

    [Fact]
    public void Progress_only_improves_and_brackets_the_optimum()
    {
        var reports = new List<SolveProgress>();
        Solver.Solve(Network, new() { Threads = 2 }, new Watcher(reports.Add));
        Assert.All(reports, report => Assert.InRange(Optimum, report.LowerBound, report.Objective));
        Assert.Equal(
            reports.Select(report => report.Objective).OrderDescending(),
            reports.Select(report => report.Objective)
        );
        Assert.Contains(reports, report => report.LowerBound > 0);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Auto_starts_no_LP_that_is_too_large_for_its_time(int threads)
    {
        var large = InstanceFamilies.Create(Family.Masts, nodes: 3000, seed: 1);
        var solution = new PcnapSolver(new Unusable()).Solve(
            large,
            new() { TimeLimit = TimeSpan.FromSeconds(1.5), Threads = threads }
        );
        Assert.Equal((SolutionStatus.Feasible, StopReason.TimeLimit), (solution.Status, solution.StoppedBy));
    }

    private static Solution InterruptedIn(string phase, Instance instance, SolveMethod method)
    {
        using var interrupt = new CancellationTokenSource();
        var watcher = new Watcher(progress =>
        {
            if (progress.Phase.EndsWith(phase, StringComparison.Ordinal))
            {
                interrupt.Cancel();
            }
        });
        return Solver.Solve(instance, new() { Method = method }, watcher, interrupt.Token);
    }

    private static void AssertStopped(StopReason reason, Solution solution)
    {
        Assert.Equal((SolutionStatus.Feasible, reason), (solution.Status, solution.StoppedBy));
        Assert.InRange(Optimum, solution.LowerBound, solution.Objective);
    }

    private sealed class Watcher(Action<SolveProgress> see) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => see(value);
    }

    /// <summary>With no capability, it fails on any model.</summary>
    private sealed class Unusable : IBackend
    {
        public string Name => "unusable";
    }
}
