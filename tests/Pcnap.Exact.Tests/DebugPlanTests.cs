using Pcnap.Heuristics;
using Pcnap.Modeling;
using Pcnap.Modeling.Formulations;
using Pcnap.Tests;
using static Pcnap.Tests.Solvers;

namespace Pcnap.Exact.Tests;

/// <summary>The debug mode names each planted fault, and accuses no step that keeps an optimum.</summary>
public class DebugPlanTests
{
    /// <summary>The optimum of 3 has weight 1 at s, m and t. The edge from s to t needs 4 at both.</summary>
    private static readonly Instance Triangle = new InstanceBuilder()
        .AddEdge("s", "m", power: 1)
        .AddEdge("m", "t", power: 1)
        .AddEdge("s", "t", power: 4)
        .AddDemand("s", "t")
        .Build();

    [Theory]
    [MemberData(nameof(BackendNames), MemberType = typeof(Solvers))]
    public void No_step_of_the_exact_method_excludes_an_optimum(string backend)
    {
        var steps = new List<string>();
        var replacements = 0;
        Assert.All(SolvedInstance.First(1000).Where(known => known.Plan is not null), known =>
        {
            // The ascent tree would settle most trees before any other step saw them.
            var debug = new DebugPlan(known.Plan!, Backend(backend));
            AssertProves(known.Optimum, debug.Solve(skippedStage: ProofStages.SearchAscentTree.Name));
            steps.AddRange(debug.Checked);
            replacements += debug.Replacements;
        });

        string[] expected = ["forced weights", "the bound of dual ascent", "reduced costs", "rows and fixings"];

        Assert.All(expected, step => Assert.InRange(steps.Count(step.Equals), 400, 1000));
        Assert.InRange(replacements, 1, 1000);
    }

    [Fact]
    public void No_bound_of_the_ascent_tree_excludes_an_optimum()
    {
        var steps = new List<string>();
        foreach (
            var known in SolvedInstance
                .First(1500)
                .Where(known => known.Plan is not null && AscentTree.Suits(known.Instance))
        )
        {
            var debug = new DebugPlan(known.Plan!, Backend("highs"));
            AssertProves(known.Optimum, debug.Solve());
            steps.AddRange(debug.Checked);
        }

        Assert.InRange(steps.Count("the bound of the ascent tree".Equals), 10, 1500);
    }

    [Fact]
    public void A_plan_that_is_not_optimal_raises_no_alarm() =>
        Assert.All(SolvedInstance.First(300).Where(known => known.Plan is not null), known =>
        {
            var greedy = new LocalSearch(known.Instance, seed: 0).Construct(default);
            foreach (var plan in new[] { greedy, Evaluator.EverythingOn(known.Instance) })
            {
                AssertProves(known.Optimum, new DebugPlan(plan, Backend("highs")).Solve());
            }
        });

    [Fact]
    public void An_infeasible_plan_is_refused() =>
        Assert.Throws<ArgumentException>(() =>
            new DebugPlan(Evaluator.Evaluate(Triangle, [0, 0, 0], []), Backend("highs"))
        );

    [Fact]
    public void A_bad_reduction_is_named_with_the_edges_that_it_takes()
    {
        var withoutFirstEdge = Triangle.KeepOptions(arc => Triangle.LevelGraph.EdgeOf(arc) != 0);
        AssertNames(
            "the reduction 'planted': the optimum rises from 3 to 8, and the plan loses the edges 0 (s-m)",
            () => DebugPlanOf(Triangle).CheckReduction("planted", withoutFirstEdge)
        );
    }

    [Fact]
    public void Deleting_an_edge_is_called_a_fault_exactly_if_the_optimum_rises()
    {
        var faults = 0;
        var replacements = 0;
        foreach (var known in SolvedInstance.First(400).Where(known => known.Plan?.ActiveEdges.Length > 0))
        {
            var edge = known.Plan!.ActiveEdges[0];
            var reduced = known.Instance.KeepOptions(arc => known.Instance.LevelGraph.EdgeOf(arc) != edge);
            var debug = new DebugPlan(known.Plan, Backend("highs"));
            var alarm = Record.Exception(() => debug.CheckReduction("planted", reduced));
            Assert.Equal(
                (known.Instance.Name, BruteForce.Optimum(reduced) > known.Optimum),
                (known.Instance.Name, alarm?.Message.Contains("the reduction 'planted'") == true)
            );
            faults += alarm is null ? 0 : 1;
            replacements += debug.Replacements;
        }

        Assert.InRange(faults, 50, 400);
        Assert.InRange(replacements, 10, 400);
    }

    [Fact]
    public void Presolve_checks_the_reductions_that_it_runs()
    {
        // The edge is gone before presolve starts, so the first reduction is the first step seen without it.
        var debug = DebugPlanOf(Triangle);
        using var run = new SolveRun(Triangle, new() { SkippedStage = ProofStages.SearchAscentTree.Name });
        var withoutFirstEdge = Triangle.KeepOptions(arc => Triangle.LevelGraph.EdgeOf(arc) != 0);
        using var work = new Workspace(run, Backend("highs")) { DebugPlan = debug, Reduced = withoutFirstEdge };
        AssertNames("the reduction 'implied demands'", () => Pipeline.BareSearch.TryRun(work));
    }

    [Fact]
    public void A_false_bound_is_named()
    {
        using var run = new SolveRun(Triangle, new());
        var incumbent = new Incumbent(run, DebugPlanOf(Triangle));
        incumbent.RaiseBound(3, "a true step");
        AssertNames("the bound 4 of a planted step", () => incumbent.RaiseBound(4, "a planted step"));
    }

    [Fact]
    public void A_bad_forced_weight_is_named() =>
        AssertNames("'forced(s,4)'", () =>
            Search(Triangle, "highs", lifted => lifted.Levels.Require(lifted.Model, [4, 0, 0]))
        );

    [Theory]
    [MemberData(nameof(BackendNames), MemberType = typeof(Solvers))]
    public void A_bad_row_of_a_separator_is_named(string backend) =>
        AssertNames("'planted'", () => Search(Triangle, backend, lifted =>
            {
                var climb = lifted.Model.Variables.Single(variable => variable.Name == "c(s,1)");
                lifted.Model.AddLazyConstraints((_, rows) => rows.Add(climb <= 0, "planted"));
            }));

    [Fact]
    public void A_bad_fixing_in_presolve_is_named()
    {
        var direct = Evaluator.Evaluate(Triangle, [4, 0, 4], []);
        var pruned = ReducedCostFixing.Prune(direct, DualAscent.Run(Triangle, direct.Objective, default), cutoff: 2);
        AssertNames("'reduced costs'", () => DebugPlanOf(Triangle).CheckReduction("reduced costs", pruned));
    }

    /// <summary>
    /// The search is misled at one reading of the cutoff, each in turn. One of them is the one that it fixes by.
    /// </summary>
    [Fact]
    public void A_bad_fixing_in_the_search_is_named()
    {
        var alarms = new List<string>();
        for (var reading = 0; reading < 100; reading++)
        {
            var lifted = new LiftedModel(Triangle, LiftedKind.Closed);
            var options = new ModelOptions
            {
                Guide = new WrongOnce(reading),
                DebugSolution = DebugPlanOf(Triangle).PointIn(lifted, double.PositiveInfinity)!,
            };
            alarms.Add(Record.Exception(() => Backend("highs").Solve(lifted.Model, options))?.Message ?? "");
        }

        Assert.Contains(alarms, alarm => alarm.Contains("fixing") && alarm.Contains("'c(s,1)'"));
    }

    [Fact]
    public void Once_an_equally_good_plan_is_in_hand_the_known_one_may_go()
    {
        using var run = new SolveRun(Triangle, new());
        var incumbent = new Incumbent(run, DebugPlanOf(Triangle));
        var optimal = BruteForce.Solve(Triangle).Plan!;

        Assert.False(incumbent.OfferHeuristic(optimal));
        Assert.NotNull(incumbent.DebugPlan);
        Assert.InRange(incumbent.Cutoff, 3.00001, 3.001);

        Assert.True(incumbent.Offer(optimal));
        Assert.Null(incumbent.DebugPlan);
    }

    private static DebugPlan DebugPlanOf(Instance instance) => new(BruteForce.Solve(instance).Plan!, Backend("highs"));

    /// <summary>The method's own search, on its own model with a fault planted in it.</summary>
    private static void Search(Instance instance, string backend, Action<LiftedModel> plant)
    {
        using var run = new SolveRun(instance, new());
        var lifted = ExactModel.Build(instance, LiftedKind.Closed, Goal.Sum, multiplier: 1, threads: 1, default)!;
        plant(lifted);
        var incumbent = new Incumbent(run, DebugPlanOf(instance));
        new ModelSearch(lifted, incumbent, Backend(backend), new LocalSearch(instance, seed: 0)).BranchAndCut(
            mayGiveUp: true
        );
    }

    private static void AssertNames(string culprit, Action step)
    {
        var message = Assert.Throws<InvalidOperationException>(step).Message;
        Assert.StartsWith("The debug solution is excluded by ", message);
        Assert.Contains(culprit, message);
    }

    /// <summary>Gives a true cutoff for the triangle, except at one reading.</summary>
    private sealed class WrongOnce(int wrongReading) : ISearchGuide
    {
        private int _readings;

        public double Cutoff => _readings++ == wrongReading ? 0.5 : 3.5;

        public int PriorityOf(int column) => 0;

        public void RaiseBound(double bound) { }

        public void Visit(Point point) { }
    }
}
