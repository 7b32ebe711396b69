namespace Pcnap.Modeling.Formulations;

/// <summary>
/// A quick search for undirected cuts, which may miss some. Every end that has had its turn feeds all later ones,
/// whatever its own source, so each flow stays near its sink. A set that is entered too little is still found, by its
/// first end, unless that end's source lies inside too.
/// </summary>
/// <param name="capacities">Those of an integer model.</param>
/// <param name="sharesNoNodes">
/// Whether the flows let only one path through each node. Under edge-connectivity, that leads to the cuts that the
/// failure of one edge would leave too thin.
/// </param>
internal sealed class AnchoredCuts(Capacities capacities, bool sharesNoNodes) : ICutFinder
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
        List<int> anchors = [];
        var byRequirement = commodities.Index().GroupBy(entry => entry.Item.Requirement);
        foreach (
            var group in byRequirement
                .Where(group => group.Key > 1 || !sharesNoNodes)
                .OrderByDescending(group => group.Key)
        )
        {
            var any = group.First().Item with { Source = Commodity.NoSource, SharesNoNodes = sharesNoNodes };
            _cuts.Network.Build(any, ceiling: 1);
            anchors.ForEach(Flow.AddSource);
            foreach (var (index, commodity) in group.TakeWhile(_ => !effort.Token.IsCancellationRequested))
            {
                var rows = isAssigned(index) ? found[index] = [] : null;
                TakeTurn(commodity, rows);
                TakeTurn(commodity with { Source = commodity.Sink, Sink = commodity.Source }, rows);
            }
        }

        void TakeTurn(Commodity commodity, List<Constraint>? rows)
        {
            if (Flow.IsSource(commodity.Sink))
            {
                return;
            }

            if (rows is not null)
            {
                if (!Flow.IsSource(commodity.Source))
                {
                    Flow.AddSource(commodity.Source);
                }

                rows.AddRange(_cuts.Of(commodity, effort.LeastViolation, withBackCut: false, sharesNoNodes));
                Flow.ClearSources(kept: anchors.Count);
            }

            Flow.AddSource(commodity.Sink);
            anchors.Add(commodity.Sink);
        }
    }
}
