namespace Pcnap.Modeling.Formulations;

/// <summary>
/// A flow that must fit into the level graph: <paramref name="Requirement"/> units, times the share that is served.
/// </summary>
/// <param name="Name">For the names of rows and variables.</param>
/// <param name="Source">The node where it starts, or <see cref="NoSource"/>.</param>
/// <param name="Sink">The node where it ends.</param>
/// <param name="Requirement">The number of paths.</param>
/// <param name="PenaltyColumns">The penalty variables y. If any one is 1, it need not be served.</param>
internal sealed record Commodity(string Name, int Source, int Sink, int Requirement, int[] PenaltyColumns)
{
    public const int NoSource = Rooting.NoRoot;

    /// <summary>
    /// In a directed model, the nodes where a flow without a source may start, each up to the value of a column.
    /// </summary>
    public ReadOnlyMemory<Supply> Supplies { get; init; }

    /// <summary>
    /// For a round, where the requirement is 1: the residual arcs of the bought graph, of unbounded capacity, between
    /// vertices 2v (node v's in-side) and 2v + 1 (its out-side). They alone then join the two sides of a node. Null
    /// outside rounds.
    /// </summary>
    public (int From, int To)[]? ResidualArcs { get; init; }

    /// <summary>Whether only one of its paths may pass through a node, even where the instance allows more.</summary>
    public bool SharesNoNodes { get; init; }

    /// <summary>1, less the values of the penalty variables.</summary>
    public double ServedShare(double[] values)
    {
        var share = 1.0;
        foreach (var penalty in PenaltyColumns)
        {
            share -= values[penalty];
        }

        return share;
    }
}

/// <summary>A node that supplies flow up to the value of a column.</summary>
internal readonly record struct Supply(int Node, int Column);
