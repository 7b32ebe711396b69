using static Pcnap.CellStages;
using static Pcnap.CostLimitStages;
using static Pcnap.FinalStages;
using static Pcnap.PairStages;
using static Pcnap.ProofStages;
using static Pcnap.RouteStages;
using static Pcnap.SearchStages;
using static Pcnap.Steps;

namespace Pcnap;

/// <summary>
/// What runs when. A stage is passed over if the run has ended, if a side constraint breaks one of its assumptions, or
/// if it does not suit the instance.
/// </summary>
internal static class Pipeline
{
    /// <summary>A quick bound that holds for the pairs that are not listed, too.</summary>
    public static readonly IStep AllPairsBound = InOrder(BoundByCells, AscendOnStars);

    /// <summary>A plan at once, to see whether the rules that were added to a formulation bind.</summary>
    public static readonly IStep FirstPlan = InOrder(Construct, AnnealBriefly, Ascend);

    /// <summary>A good plan and a bound, for a fixed amount of work.</summary>
    public static readonly IStep Estimate = InOrder(
        FindBlockedDemands,
        InOrder(FindEnds, SearchSlopes, BoundByMultipliers),
        InOrder(BoundByCells, PlaceBridges, FindTour),
        OnListedPairs(Construct),
        AscendOnStars,
        OnListedPairs(
            AnnealBriefly,
            Together(Ascend, Anneal),
            When(LacksBackbone, FirstOf(AnnealWindows, AnnealLonger))
        ),
        After(BuildLayers, OnLayers(FixByReducedCosts))
    );

    /// <summary>What needs no LP. Many instances end here.</summary>
    private static readonly IStep Presolve = InOrder(
        SearchAscentTree,
        When(HasFewRequests, FixByReducedCosts, When(HasVeryFewRequests, SolveFewTerminals)),
        WhileShrinking(Reduce, Contract, FixByReducedCosts),
        SolveFewTerminals
    );

    /// <summary>The searches of the exact model, if its LP is small enough for the time that is left.</summary>
    private static readonly IStep Branching = When(
        ModelFits,
        TryBranchAndCut,
        SolveLagrangianRoot,
        Dive,
        FirstOf(SearchLagrangianTree, FinishBranchAndCut)
    );

    /// <summary>The exact search alone, on one thread and without a fallback: for windows, and for debugging.</summary>
    public static readonly IStep BareSearch = InOrder(Presolve, Branching);

    /// <summary>Prices between cells are few and far apart, which suits a simplex method.</summary>
    public static readonly IStep CellSearch = FirstOf(
        When(IsFast, Construct, AnnealBriefly, RelaxAndCutBriefly),
        When(HasFewCells, Presolve, FinishBranchAndCut),
        BareSearch
    );

    private static readonly IStep Bridging = OnListedPairs(Construct, Anneal);
    private static readonly IStep Polishing = After(RelaxAndCutBriefly, AnnealWindows);
    private static readonly IStep Pricing = After(GenerateColumns, FindTour, OnListedPairs(AnnealWindows));
    private static readonly IStep Tightening = While(Widen, AnnealNewPairs, AscendOnStars);
    private static readonly IStep Improving = TakingTurns(SweepWindows, SolveWindows, AnnealOn);

    private static readonly IStep SearchLayers = OnLayers(
        WhileShrinking(FixByReducedCosts),
        When(HasSingleRoutes, Branching)
    );

    /// <summary>Under limits on routes, the layered graph gives a proof for single routes, and else a bound.</summary>
    private static readonly IStep Layering = InOrder(
        When(HasMostlyRings, BoundLinks),
        BuildLayers,
        When(HasLooseHops, SearchLayers, DeepenLayers),
        SearchLayers,
        When(LacksSearchedLayers, FlattenLayers, OnLayers(BoundLayers)),
        BoundLinks
    );

    private static readonly IStep ExactSearch = Beside(
        Improving,
        InOrder(
            Presolve,
            Layering,
            After(BoundForest, When(IsFarFromProof, Improving)),
            FirstOf(Branching, InOrder(Polishing, Improving))
        )
    );

    /// <summary>The exact search, after whatever makes its bounds hold for the pairs that are not listed.</summary>
    public static readonly IStep Proof = InOrder(
        When(LacksPairs, FirstOf(FixPairsByAscent, After(Pricing, FixPairsByPrices))),
        When(LacksCells, BoundByCells),
        While(SearchCells, Bridging),
        When(LacksPairs, After(BoundByFinerCells, After(PlaceBridges, Bridging))),
        When(LacksPairs, new StarProof(ExactSearch, InOrder(AnnealNewPairs, AscendOnStars)), Tightening),
        OnListedPairs(ExactSearch)
    );

    public static readonly IStep Tidying = InOrder(BreakTies, CleanUp);
    public static readonly IStep Conclusion = InOrder(KeepBuiltPairs, DropSpareEdges, ShortenRoutes);

    private static readonly IStep Fast = InOrder(
        Estimate,
        After(SearchCells, Bridging),
        FirstOf(
            When(RelaxAndCutBriefly.Applies, Pricing),
            InOrder(OnListedPairs(Polishing), Tightening, When(RelaxAndCutBriefly.Applies, OnStars(Polishing)))
        )
    );

    private static readonly IStep Exact = InOrder(When(NeedsEstimate, Estimate), Proof);

    private static readonly IStep Spider = InOrder(
        AllPairsBound,
        OnListedPairs(CoverWithSpiders),
        While(Widen, AscendOnStars),
        ConfirmGuarantee
    );

    /// <summary>
    /// The auto method is the exact one, with a time limit and a second thread <see cref="Beside"/> it.
    /// </summary>
    public static IStep Of(SolveMethod method) =>
        InOrder(
            ListSpanningTree,
            method switch
            {
                SolveMethod.Fast => Fast,
                SolveMethod.Spider => Spider,
                _ => Exact,
            },
            Tidying,
            Conclusion
        );
}
