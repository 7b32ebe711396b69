namespace Pcnap.Heuristics;

/// <summary>
/// One step of destroy-and-repair search: it perturbs the costs, lets a move take a part of the working solution
/// apart, and repairs that within randomly drawn limits.
/// </summary>
internal sealed class Neighbourhood(WorkingSolution solution, SearchParameters parameters)
{
    /// <summary>The work of a step that changes nothing.</summary>
    private const int StepWork = 20;

    private readonly Random _random = solution.Random;
    private readonly SearchParameters _small = parameters.WithSmallMoves();
    private readonly long _endOfSmallMoves =
        solution.Graph.IsLarge && solution.Instance.MaxRequirement == 1
            ? parameters.SmallMovesWorkPerNode * solution.Graph.NodeCount
            : 0;

    public MoveContext Context { get; } = new(solution);

    private SearchParameters Parameters => solution.Clock.Now < _endOfSmallMoves ? _small : parameters;

    /// <summary>
    /// Makes a random move at the node, and repairs it. If that fails or leaves <see cref="Subgraph.Delta"/> above
    /// <paramref name="maxDelta"/>, it returns false and the caller must undo it.
    /// </summary>
    public bool TryMove(int node, double maxDelta, bool mayDrop, CancellationToken token)
    {
        solution.Clock.Advance(StepWork);
        solution.PathSearch.Arcs = DrawArcs();
        PerturbCosts();
        return TryDestroy(new(node, Context.RandomRequestAt(node), mayDrop))
            && solution.Repair(DrawLimits(maxDelta, mayDrop), token)
            && solution.Subgraph.Delta <= maxDelta;
    }

    private ArcTable DrawArcs()
    {
        var all = solution.AllArcs;
        var candidates = Context.Candidates;
        var seesAll = candidates == all || _random.Chance(Parameters.AllEdgesWorkRatio * candidates.Count / all.Count);
        return seesAll ? all : candidates;
    }

    private void PerturbCosts()
    {
        var noise = _random.Chance(Parameters.NoNoiseProbability) ? 0 : Parameters.MostNoise * _random.NextDouble();
        var discountedShare = Parameters.MostDiscountedShare * _random.NextSkewed(Parameters.DiscountSkew);
        solution.Costs.Perturb(noise, discountedShare);
    }

    private bool TryDestroy(MoveSite site)
    {
        foreach (var move in Parameters.Moves)
        {
            if (move.TryDestroy(site, Context))
            {
                return true;
            }
        }

        return false;
    }

    private RepairLimits DrawLimits(double maxDelta, bool mayDrop)
    {
        var penaltyFactor = mayDrop ? DrawPenaltyFactor() : double.PositiveInfinity;
        var nodeLimit = (int)Math.Min(Parameters.LeastNodeLimit * _random.NextPareto(), Parameters.MostNodeLimit);
        var keepsPaths = _random.Chance(Parameters.KeepPathsProbability);
        return new(maxDelta, penaltyFactor, nodeLimit, mayDrop, keepsPaths);
    }

    private double DrawPenaltyFactor()
    {
        if (_random.Chance(Parameters.InfinitePenaltiesProbability))
        {
            return double.PositiveInfinity;
        }

        var isInflated = _random.Chance(Parameters.InflatedPenaltiesProbability);
        return isInflated ? 1 + (Parameters.MostPenaltyFactor - 1) * _random.NextDouble() : 1;
    }
}
