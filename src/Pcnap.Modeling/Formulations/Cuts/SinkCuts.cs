namespace Pcnap.Modeling.Formulations;

/// <summary>
/// Sends a flow into one sink of a <see cref="SupportNetwork"/>, and makes rows of the cuts that stop it.
/// </summary>
/// <remarks>
/// Nested cuts and back cuts are those of Koch and Martin, "Solving Steiner tree problems in graphs to optimality",
/// 1998.
/// </remarks>
internal sealed class SinkCuts
{
    private readonly CutRow _cutRow;

    public SinkCuts(Capacities capacities)
    {
        Support = new(capacities);
        Network = new(capacities, Support);
        _cutRow = new(capacities, Support, Network);
    }

    public Support Support { get; }

    /// <summary>The caller builds it, and sets its sources.</summary>
    public SupportNetwork Network { get; }

    private FlowNetwork Flow => Network.Flow;

    /// <summary>
    /// Takes the least cut next to the sink, then further ones outwards that share no arc with the last.
    /// </summary>
    /// <param name="commodity">The rows are its.</param>
    /// <param name="leastViolation">A flow that lacks no more than this is enough.</param>
    /// <param name="withBackCut">Whether to take the least cut next to the sources too.</param>
    /// <param name="sharesNoNodes">
    /// Whether the network was built so. A cut that stops the flow may then be met all the same.
    /// </param>
    public List<Constraint> Of(Commodity commodity, double leastViolation, bool withBackCut, bool sharesNoNodes = false)
    {
        var rows = new List<Constraint>();
        var spared = leastViolation - CutTolerances.Violation;
        var needed = (commodity.Requirement * commodity.ServedShare(Support.Values)) - spared;
        var isLast = false;
        Network.SetSink(commodity with { SharesNoNodes = sharesNoNodes });
        Flow.AddSink(commodity.Sink);
        for (var nested = 0; nested < ICutFinder.NestedCuts && !isLast; nested++)
        {
            needed -= Flow.Push(needed);
            if (needed <= CutTolerances.Shortfall)
            {
                break;
            }

            if (_cutRow.Build(commodity, isSinkSide: true) is { } row)
            {
                rows.Add(row);
            }
            else if (!sharesNoNodes)
            {
                break;
            }

            if (sharesNoNodes && _cutRow.BuildForEnds(commodity, leastViolation) is { } ofEnds)
            {
                rows.Add(ofEnds);
            }

            isLast = _cutRow.Beyond.Count == 0;
            foreach (var node in _cutRow.Beyond)
            {
                isLast |= Flow.IsSource(node) || Flow.IsSource(Network.OutSide(node));
                Flow.AddSink(node);
                Flow.AddSink(Network.OutSide(node));
            }

            if (nested == 0 && withBackCut)
            {
                Flow.ReachFromSources();
                if (_cutRow.Build(commodity, isSinkSide: false) is { } nearSource)
                {
                    rows.Add(nearSource);
                }
            }
        }

        return rows;
    }
}
