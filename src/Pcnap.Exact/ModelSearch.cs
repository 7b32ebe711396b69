using Pcnap.Heuristics;
using Pcnap.Modeling;
using Pcnap.Modeling.Backends;
using Pcnap.Modeling.Formulations;

namespace Pcnap.Exact;

/// <summary>The searches of one lifted model for plans below the incumbent's cutoff.</summary>
/// <param name="lifted">The model.</param>
/// <param name="incumbent">Receives the plans and bounds.</param>
/// <param name="backend">Solves the LPs that need a simplex method.</param>
/// <param name="search">Makes plans of fractional points.</param>
internal sealed class ModelSearch(LiftedModel lifted, Incumbent incumbent, IBackend backend, IRoundingSearch search)
{
    /// <summary>
    /// Branch-and-cut gives up if its fractional LP solutions, times the model's columns, leave a gap above this.
    /// </summary>
    private static readonly (long Work, double Gap)[] Stalls = [(50_000, 0.02), (150_000, 0.005)];

    private readonly LpRounding _rounding = new(incumbent, lifted, search);

    /// <summary>What <see cref="SolveRoot"/> has left.</summary>
    public RelaxAndCut? Root { get; private set; }

    /// <summary>Whether branch-and-cut has come to its end. Only trouble in the back end then leaves a gap.</summary>
    public bool IsOver { get; private set; }

    private SolveRun Run => incumbent.Run;

    /// <summary>Branch-and-cut on the back end, from what relax-and-cut has learnt if that has run.</summary>
    /// <param name="mayGiveUp">Whether it ends once it stalls, provided that there is a plan.</param>
    public void BranchAndCut(bool mayGiveUp)
    {
        if (Root is not null)
        {
            HandOver(Root, isRoot: true);
            return;
        }

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(Run.Token);
        var guide = new ExactGuide(incumbent, lifted, _rounding)
        {
            AfterFractionalLp = mayGiveUp ? StopIfStalled : null,
        };
        Solve(lifted.Model, guide, incumbent.DebugPlan?.PointIn(lifted, incumbent.Cutoff), stop.Token);
        IsOver = !stop.IsCancellationRequested;

        void StopIfStalled(int lps)
        {
            var work = (long)lps * lifted.Model.Variables.Count;
            if (
                double.IsFinite(incumbent.Cutoff)
                && Array.Exists(Stalls, at => work >= at.Work && incumbent.Gap > at.Gap)
            )
            {
                stop.Cancel();
            }
        }
    }

    /// <summary>Relax-and-cut. There must be a plan already.</summary>
    /// <param name="threads">Those that may look for cuts.</param>
    /// <param name="mostWork">See <see cref="LagrangianRoot.MostWork"/>.</param>
    /// <param name="searchesOn">See <see cref="LagrangianRoot.SearchesOn"/>.</param>
    public void SolveRoot(ThreadShare threads, long mostWork = long.MaxValue, bool searchesOn = true) =>
        Root = new LagrangianRoot(lifted, incumbent, _rounding, Claimable(threads))
        {
            MostWork = mostWork,
            SearchesOn = searchesOn,
        }.Solve();

    /// <summary>Looks for plans below the <see cref="Root"/>.</summary>
    public void Dive() => FractionalDive.Run(lifted, incumbent, _rounding, Root!);

    /// <summary>Branch-and-bound on relax-and-cut, from the <see cref="Root"/>.</summary>
    public void SearchTree(ThreadShare threads)
    {
        threads = Claimable(threads);
        threads.ClaimAllFor(Run);
        new LagrangianTree(lifted, incumbent, _rounding, Root!).Search(threads.Count, node =>
            HandOver(node, isRoot: false)
        );
    }

    /// <summary>Under capacities a proof is rare and rounding is poor, so local search keeps its thread.</summary>
    private ThreadShare Claimable(ThreadShare threads) => lifted.MoreCuts is null ? threads : new(threads.Count);

    private double HandOver(RelaxAndCut relaxation, bool isRoot)
    {
        var handover = new Handover(lifted, relaxation, isRoot);
        var guide = new ExactGuide(incumbent, lifted, _rounding) { Handover = handover };
        return Solve(
            handover.Model,
            guide,
            incumbent.DebugPlan?.PointIn(lifted, incumbent.Cutoff, relaxation.Fixings),
            Run.Token
        );
    }

    /// <summary>Returns the bound that the search ends with.</summary>
    private double Solve(LinearModel model, ExactGuide guide, double[]? debugSolution, CancellationToken token)
    {
        var result = backend.Solve(
            model,
            new() { Guide = guide, DebugSolution = debugSolution },
            cancellationToken: token
        );
        if (result.Limit is ModelLimit.Numerics or ModelLimit.Backend)
        {
            Run.NoteTrouble(result.Limit == ModelLimit.Backend ? StopReason.BackendLimit : StopReason.Numerics);
        }

        return result.Bound;
    }
}
