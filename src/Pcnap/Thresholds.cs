namespace Pcnap;

/// <summary>
/// When each stage is worth running, and how much work it gets. No result's truth depends on any of these. The work of
/// local search is counted on its deterministic clock.
/// </summary>
internal static class Thresholds
{
    // Whether the exact method starts with an estimate

    /// <summary>Up to this many edges, presolve finds its plan about as soon as the estimate would.</summary>
    public const int FewEdges = 20_000;

    /// <summary>Presolve does not come near a good tour of more sites than this.</summary>
    public const int LongTour = 500;

    // Local search

    /// <summary>The search before the first ascent, which aims for the plan's cost.</summary>
    public const long BriefWork = 200_000;

    public const long BaseWork = 15_000_000;
    public const long WorkPerNode = 1_500;

    /// <summary>Beyond this work, a node adds half as much.</summary>
    public const long MostFullWork = 300_000_000;

    // A network with fewer nodes gets less of a fixed amount. Under side constraints even the exact method anneals.
    public const double NodesForFullWork = 30;
    public const double ConstrainedNodesForFullWork = 100;

    // The work that limits on routes add. The fast method gets more, since no later stage improves its plan.
    public const double RouteWorkPerNode = 5_000;
    public const double FastRouteWorkPerNode = 150_000;
    public const double MostRouteWork = 300_000_000;

    // An extra search gets the least of these three amounts at this gap, and less at a narrower one.
    public const double GapForExtraWork = 0.1;
    public const double ExtraMovesPerNode = 150;
    public const double ExtraWorkPerRootOfNodes = 2_500_000;
    public const double MostExtraWork = 400_000_000;

    // Turns. Each starts from the best plan of any thread, so the first ones are short.
    public const double FirstTurnWork = 5e6;
    public const double FirstTurnWorkPerNode = 2_000;
    public const double TurnGrowth = 1.5;
    public const double MostTurnWork = 1e12;
    public const double FirstSweepWorkPerNode = 5_000;
    public const double SweepGrowth = 1.2;
    public const double MostSweepGrowth = 20_000;

    /// <summary>One turn is weak evidence, so each stage gets at least this share of the time.</summary>
    public const double LeastShareOfTurns = 0.1;

    /// <summary>A solve that ends sooner has run on one thread, and so gives the same plan every time.</summary>
    public static readonly TimeSpan SecondThreadDelay = TimeSpan.FromSeconds(2);

    // Brief relax-and-cut

    /// <summary>A narrower gap is left as it is.</summary>
    public const double GapToPolish = 0.03;

    // With more than these, the work would end before the bound passed the ascent's.
    public const int MostLevelsToPolish = 50_000;
    public const int MostArcsToPolish = 250_000;

    // Relax-and-cut gets the less of these, which is some seconds.
    public const long PolishWorkPerArc = 100_000;
    public const long MostPolishWork = 1_500_000_000;

    // The exact search

    /// <summary>
    /// With more options than this for each request, the ascent deletes more than the reductions, and sooner.
    /// </summary>
    public const long OptionsForFewRequests = 20;

    /// <summary>With up to so many, dynamic programming ends sooner than further reductions would.</summary>
    public const int VeryFewRequests = 20;

    /// <summary>With more levels and arcs, the small gaps of an ascent are too many to branch on.</summary>
    public const int MostSizeForAscentTree = 100_000;

    // The ascent tree gets the work of so many ascents on the whole instance, and a little more.
    public const long AscentsOfTree = 15;
    public const long LeastAscentTreeWork = 1_000_000;

    /// <summary>Reductions are repeated while they leave less than this share of the options.</summary>
    public const double WorthRepeating = 0.85;

    /// <summary>
    /// An LP with more levels and arcs than this, for each second left, does not get to beat the ascent.
    /// </summary>
    public const double LpSizePerSecond = 5_000;

    // The same for an LP that starts from the ascent's duals: for each second left, and at all, for its memory.
    public const double WarmSizePerSecond = 15_000;
    public const double MostWarmSize = 1_000_000;

    // Pricing keeps most columns of a dense graph out of the LP, so arcs beyond these count for less.
    public const int FullArcsPerLevel = 5;
    public const double ShareOfFurtherArc = 0.1;

    /// <summary>
    /// The size for each second left that a solver's own search gets. It cannot be stopped while it loads.
    /// </summary>
    public const double OwnSearchSizePerSecond = 1_000;

    // Under a budget or a share, a few LPs are tried first: up to so many levels and arcs, or below this gap.
    public const int SmallModel = 4_000;
    public const double GapForFewLps = 0.0075;

    /// <summary>
    /// What relax-and-cut leaves below this gap is better closed by a simplex method, whose bounds are exact.
    /// </summary>
    public const double GapForSimplex = 0.025;

    /// <summary>Below this gap, branch-and-cut finds the best plan sooner than a dive does.</summary>
    public const double GapForDiving = 0.002;

    /// <summary>With more fractional columns than this for each link, a simplex method takes too many pivots.</summary>
    public const int MostFractionalPerLink = 5;

    // Implicit pairs

    // The edges of a cell relaxation: for each site, at least and at most.
    public const int CellEdgesPerSite = 2;
    public const int LeastCellEdges = 20_000;
    public const int MostCellEdges = 100_000;

    // The search of cells: the gap at which it ends, and its share of the time that is left.
    public const double GapOfCells = 0.002;
    public const double ShareForCells = 0.4;

    /// <summary>Finer cells have about so many times as many links.</summary>
    public const int CellRefinement = 5;

    /// <summary>Branch-and-cut solves cells with up to so many levels and arcs.</summary>
    public const int MostSizeOfFewCells = 15_000;

    /// <summary>A smaller instance that lists all its edges is solved as soon as its cells would be.</summary>
    public const int LeastNodesForCells = 30;

    /// <summary>The local search on a cell relaxation, for each edge.</summary>
    public const long WorkPerCellEdge = 500;

    /// <summary>Cells bound the links within them loosely, which matters only beyond this share of the bound.</summary>
    public const double MinorShareOfBound = 0.1;

    /// <summary>A gap that could hide a much better plan among the unlisted pairs.</summary>
    public const double GapToDistrustPairs = 0.25;

    /// <summary>How many more pairs each site lists at first. Each later widening doubles it.</summary>
    public const int FirstWidening = 8;

    /// <summary>The most edges that are listed only for a bound.</summary>
    public const int MostEdgesForBound = 100_000;

    // Widening ends when the bound lacks no more of the listed pairs' own than this share of itself, or of the gap.
    public const double ShortfallOfBound = 0.003;
    public const double ShortfallOfGap = 0.25;

    /// <summary>The local search that follows a widening, for each edge.</summary>
    public const long WorkPerListedEdge = 100;

    // The most pairs that one dual ascent prices: for each second left, and at all.
    public const double PricedPairsPerSecond = 50_000;
    public const double MostPricedPairs = 600_000;

    // The most edges on which a proof by stars is tried: for each second left, and at all.
    public const double ProofEdgesPerSecond = 5_000;
    public const double MostProofEdges = 2_000_000;

    /// <summary>A tour starts from the pairs of which a relaxation buys more than this.</summary>
    public const double LeastValueForTour = 0.1;

    // Limits on routes

    /// <summary>Once a layered graph has so many options, its next layer is its last.</summary>
    public const long MostLayeredOptions = 150_000;

    /// <summary>From this hop limit on, a single layer is searched first.</summary>
    public const int LooseHops = 10;

    /// <summary>The size for each second left that relax-and-cut gets if no search follows it.</summary>
    public const double RootSizePerSecond = 10_000;

    // Budgets and shares

    // The local search at one slope.
    public const long SlopeWork = 1_500_000;
    public const long SlopeWorkPerNode = 400;

    // The exact search for a cheaper plan among equals gets this share of the time so far, or else the least time.
    public const double TieBreakShare = 0.5;
    public static readonly TimeSpan LeastTieBreak = TimeSpan.FromSeconds(1);

    /// <summary>How long the clean-up may go on after the time limit.</summary>
    public static readonly TimeSpan CleanUpGrace = TimeSpan.FromSeconds(0.25);

    /// <summary>The part of a fixed amount of work that a network gets.</summary>
    public static long ScaledToSize(long work, Instance instance, double nodesForAll = ConstrainedNodesForFullWork) =>
        (long)(work * Math.Min(1, Math.Pow(instance.Nodes.Length / nodesForAll, 2)));

    /// <summary>The share of a formulation's time for its relaxation, if a first plan breaks its rules.</summary>
    public const double TrialShare = 1.0 / 3;

    /// <summary>The share once a plan keeps them. The rest is for finding the values of the user's variables.</summary>
    public const double RelaxationShare = 0.9;

    /// <summary>How many of a run's best plans a formulation is offered.</summary>
    public const int MostOfferedPlans = 10;
}
