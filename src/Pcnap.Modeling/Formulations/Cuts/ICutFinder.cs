namespace Pcnap.Modeling.Formulations;

/// <summary>Runs flows on buffers of its own, and turns the cuts that stop them into rows.</summary>
internal interface ICutFinder
{
    /// <summary>
    /// How many cuts that share no arc are taken for one commodity. More rows for each LP save rounds.
    /// </summary>
    const int NestedCuts = 8;

    /// <summary>The work of its flows so far.</summary>
    long Work { get; }

    /// <summary>
    /// Finds rows for a share of the commodities. A commodity's rows depend on the list, but not on the share, so
    /// finders can divide the work in any way and get the same result. Between them they find a row if there is one.
    /// </summary>
    /// <param name="values">The point.</param>
    /// <param name="commodities">By falling served share.</param>
    /// <param name="isAssigned">Whether the commodity at an index is in this finder's share.</param>
    /// <param name="effort">How thoroughly.</param>
    /// <param name="found">Receives the rows, by commodity.</param>
    void Find(
        double[] values,
        List<Commodity> commodities,
        Predicate<int> isAssigned,
        CutEffort effort,
        List<Constraint>?[] found
    );
}
