namespace Pcnap.Modeling.Formulations;

/// <summary>The cuts of a model whose edges have no direction, for any requirement and connectivity.</summary>
internal sealed class UndirectedCuts(Capacities capacities) : ICutFinder
{
    private readonly SinkCuts _cuts = new(capacities);

    public long Work => Flow.Work;

    private FlowNetwork Flow => _cuts.Network.Flow;

    public void Find(
        double[] values,
        List<Commodity> commodities,
        Predicate<int> isAssigned,
        CutEffort effort,
        List<Constraint>?[] found
    )
    {
        _cuts.Support.Read(values);
        Flow.Patience = effort.Patience;
        var sinksBefore = new Dictionary<(int Source, int Requirement), List<int>>();
        Commodity? built = null;
        for (var i = 0; i < commodities.Count && !effort.Token.IsCancellationRequested; i++)
        {
            var commodity = commodities[i];
            sinksBefore.TryAdd((commodity.Source, commodity.Requirement), []);
            var earlier = sinksBefore[(commodity.Source, commodity.Requirement)];
            if (isAssigned(i))
            {
                if (built is null || !SharesNetwork(built, commodity))
                {
                    _cuts.Network.Build(commodity, Ceiling(commodity));
                    built = commodity;
                }

                SetSources(commodity, earlier);
                found[i] = _cuts.Of(commodity, effort.LeastViolation, withBackCut: earlier.Count == 0);
            }

            if (MayFeedOthers(commodity))
            {
                earlier.Add(commodity.Sink);
            }
        }
    }

    /// <summary>
    /// Under node-connectivity that can hide a cut at a fractional point, so a relaxation, which needs every one, does
    /// without.
    /// </summary>
    private bool MayFeedOthers(Commodity commodity) =>
        commodity.ResidualArcs is null
        && (
            capacities.IsInteger
            || commodity.Requirement == 1
            || !capacities.Levels.Instance.HasUnitCapacity(commodity.Sink)
        );

    /// <summary>
    /// An earlier sink receives at least what this one needs, or has its row already. So it may feed this one, as far
    /// as paths may pass through it, and the flow stays local.
    /// </summary>
    private void SetSources(Commodity commodity, List<int> earlierSinks)
    {
        Flow.ClearSources();
        Flow.AddSource(_cuts.Network.OutSide(commodity.Source));
        foreach (var sink in earlierSinks)
        {
            if (sink != commodity.Sink)
            {
                Flow.AddSource(sink);
            }
        }
    }

    /// <summary>With binary variables, no term serves a commodity further than the commodity is served.</summary>
    private double Ceiling(Commodity commodity) =>
        capacities.IsInteger && commodity.Requirement > 1 ? commodity.ServedShare(_cuts.Support.Values) : 1;

    private bool SharesNetwork(Commodity a, Commodity b) =>
        a.Requirement == b.Requirement
        && a.ResidualArcs is null
        && b.ResidualArcs is null
        && Ceiling(a) == Ceiling(b)
        && (a.Source == b.Source || a.Requirement == 1 || !capacities.Levels.Instance.HasUnitCapacity(a.Source));
}
