using Pcnap.Heuristics;
using Pcnap.Modeling;
using Pcnap.Modeling.Backends;
using Pcnap.Modeling.Formulations;
using Pcnap.Tests;
using static Pcnap.Tests.Solvers;

namespace Pcnap.Exact.Tests;

/// <summary>The models by themselves: no heuristic or reduction can cover for a wrong row here.</summary>
public class LiftedModelTests
{
    private static readonly SolvedInstance[] Forests =
    [
        .. Enumerable
            .Range(0, 500)
            .Select(seed => RandomInstances.Create(seed, shape: DemandShape.Pairs, maxRequirement: 1))
            .Where(DirectedForest.Suits)
            .Select(SolvedInstance.Of),
    ];

    [Theory]
    [MemberData(nameof(BackendNames), MemberType = typeof(Solvers))]
    public void The_open_model_has_the_optimum_of_enumeration(string backend) =>
        Assert.All(Known(500), known => AssertProves(known.Optimum, SolveByRows(Backend(backend), known.Instance)));

    [Fact]
    public void The_closed_model_has_the_optimum_of_enumeration() =>
        Assert.All(SolvedInstance.First(1500), known =>
            AssertHasOptimum(known, new(known.Instance, LiftedKind.Closed))
        );

    [Fact]
    public void A_directed_forest_has_the_optimum_of_enumeration()
    {
        Assert.InRange(Forests.Length, 100, 500);
        Assert.All(Forests, known => AssertHasOptimum(known, new(known.Instance, LiftedKind.ClosedForest)));
    }

    [Fact]
    public void The_cuts_of_the_dual_ascent_keep_the_optimum()
    {
        var count = 0;
        foreach (var known in SolvedInstance.First(1500).Where(known => known.Plan is not null))
        {
            if (Rooting.Of(known.Instance) is not null)
            {
                var lifted = new LiftedModel(known.Instance, LiftedKind.Closed);
                var cuts = DualAscent.CutsOfTree(known.Instance, default);
                lifted.AddCuts(cuts.Select(cut => cut.Levels), nonzeros: 1000);
                AssertHasOptimum(known, lifted);
                count += cuts.Count;
            }
        }

        Assert.InRange(count, 500, int.MaxValue);
    }

    /// <summary>
    /// With everything on, a plan has cycles, dead ends and parallel edges, which no directed point has.
    /// </summary>
    [Fact]
    public void Every_plan_has_a_feasible_point_that_costs_no_more()
    {
        var models = SolvedInstance
            .First(600)
            .SelectMany(known =>
                new[] { (Known: known, Kind: LiftedKind.Open), (Known: known, Kind: LiftedKind.Closed) }
            )
            .Concat(Forests.Select(known => (Known: known, Kind: LiftedKind.ClosedForest)));
        Assert.All(models.Where(model => model.Known.Plan is not null), model =>
        {
            var lifted = new LiftedModel(model.Known.Instance, model.Kind);
            foreach (var plan in new[] { model.Known.Plan!, Evaluator.EverythingOn(lifted.Instance) })
            {
                var values = lifted.PointOf(plan);
                Assert.All(lifted.Model.Variables, x => Assert.InRange(values[x.Index], x.Lower, x.Upper));
                Assert.DoesNotContain(lifted.Model.Constraints, row => row.Violation(values) > 0);
                var separation = new Separation(lifted.Model, Problem.Of(lifted.Model), new());
                Assert.Empty(separation.Ask(values, isIntegral: true, CancellationToken.None));
                var cost = values.Zip(lifted.Model.Costs, (value, price) => value * price).Sum();
                Assert.InRange(cost, model.Known.Optimum, plan.Objective);
                Assert.Equal(cost, lifted.PlanAt(values).Objective);
            }
        });
    }

    [Fact]
    public void The_closed_models_keep_their_optimum_when_written_out()
    {
        var backend = Backend("highs");
        Assert.All(SolvedInstance.First(200), known => AssertSame(known, LiftedKind.Closed));
        Assert.All(Forests.Take(100), known => AssertSame(known, LiftedKind.ClosedForest));

        void AssertSame(SolvedInstance known, LiftedKind kind) =>
            Assert.Equal(
                known.Optimum,
                backend.Solve(new LiftedModel(known.Instance, kind).Model.Expand()).Objective,
                1e-6
            );
    }

    [Fact]
    public void The_flow_form_has_the_same_optimum()
    {
        var backend = Backend("highs");
        Assert.All(Known(200), known =>
            Assert.Equal(
                known.Optimum,
                backend.Solve(new ExactFormulation(known.Instance).Model.WithLazyRows(long.MaxValue)).Objective,
                1e-6
            )
        );
    }

    [Theory]
    [MemberData(nameof(BackendNames), MemberType = typeof(Solvers))]
    public void The_relaxation_is_a_bound_and_equals_its_flow_form(string name)
    {
        var backend = Backend(name);
        Assert.All(Known(500).Where(known => double.IsFinite(known.Optimum)), known =>
        {
            var model = new LiftedModel(known.Instance, LiftedKind.Relaxed).Model;
            var value = backend.Solve(model).Objective;
            Assert.InRange(value, 0, known.Optimum + 1e-6);
            Assert.Equal(backend.Solve(model.WithLazyRows(long.MaxValue)).Objective, value, 1e-5);
        });
    }

    /// <summary>
    /// Solves with the debug solution on, so that a bad row is named even if another optimum survives it.
    /// </summary>
    private static void AssertHasOptimum(SolvedInstance known, LiftedModel lifted)
    {
        var options = new ModelOptions { DebugSolution = known.Plan is null ? null : lifted.PointOf(known.Plan) };
        Assert.Equal(known.Optimum, Backend("highs").Solve(lifted.Model, options).Objective, 1e-9);
    }
}
