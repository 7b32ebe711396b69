namespace Pcnap.Exact;

/// <summary>One side of a cut, and the cut's dual.</summary>
internal readonly record struct PricedCut(int[] Side, double Dual);

/// <summary>
/// The reduced costs of the pairs that an instance does not list. Such a pair would carry one path across each cut that
/// parts its ends, so it would be in that cut's row with the coefficient 1.
/// </summary>
internal sealed class PairPrices
{
    /// <summary>Twice the largest relative error of one addition.</summary>
    private const double Roundoff = 2.3e-16;

    private readonly Instance _listed;
    private readonly PricedCut[] _cuts;

    /// <summary>For each node, the cuts whose smaller side holds it, and the sum of their duals.</summary>
    private readonly List<int>[] _cutsAround;
    private readonly double[] _dualsAround;

    public PairPrices(Instance listed, IEnumerable<PricedCut> cuts)
    {
        var nodes = Enumerable.Range(0, listed.Nodes.Length);
        _listed = listed;
        _cuts =
        [
            .. cuts.Select(cut =>
                2 * cut.Side.Length <= listed.Nodes.Length ? cut : cut with { Side = [.. nodes.Except(cut.Side)] }
            ),
        ];
        _cutsAround = [.. nodes.Select(_ => new List<int>())];
        foreach (var (index, cut) in _cuts.Index())
        {
            Array.ForEach(cut.Side, node => _cutsAround[node].Add(index));
        }

        _dualsAround = Array.ConvertAll(_cutsAround, around => around.Sum(cut => _cuts[cut].Dual));
    }

    /// <summary>
    /// For each site, its unlisted pairs with later sites whose reduced cost is below the limit. No reduced cost is
    /// overstated.
    /// </summary>
    /// <exception cref="OperationCanceledException">The token was set.</exception>
    public List<(int Other, double ReducedCost)>[] Below(double limit, int threads, CancellationToken token)
    {
        var found = new List<(int, double)>[_listed.ImplicitEdges!.SiteCount];
        WorkSharing.For(
            found.Length,
            site => found[site] = token.IsCancellationRequested ? [] : Below(limit, site),
            threads
        );
        token.ThrowIfCancellationRequested();
        return found;
    }

    private List<(int, double)> Below(double limit, int site)
    {
        var shared = new double[_listed.Nodes.Length];
        foreach (var (side, dual) in _cutsAround[site].Select(cut => _cuts[cut]))
        {
            foreach (var node in side)
            {
                shared[node] += dual;
            }
        }

        var graph = _listed.LevelGraph;
        var isListed = new bool[shared.Length];
        foreach (var arc in graph.ArcsFrom(site))
        {
            isListed[graph.HeadNode(arc)] = true;
        }

        var found = new List<(int, double)>();
        for (var other = site + 1; other < _listed.ImplicitEdges!.SiteCount; other++)
        {
            if (!isListed[other] && _listed.ImplicitEdges.Between(site, other) is { OptionCount: > 0, Cost: var cost })
            {
                var around = _dualsAround[site] + _dualsAround[other];
                var error = Roundoff * (_cuts.Length + 4) * (cost + (2 * around));
                var reduced = cost - (around - (2 * shared[other])) - error;
                if (reduced < limit)
                {
                    found.Add((other, reduced));
                }
            }
        }

        return found;
    }
}
