using Pcnap.Heuristics;
using Pcnap.Modeling.Formulations;

namespace Pcnap.Exact;

/// <summary>Builds the models that the exact method searches.</summary>
internal static class ExactModel
{
    /// <summary>Only the flows are shared out, and with more threads the LP would be nearly all that is left.</summary>
    private const int MostThreads = 4;

    /// <summary>The dual ascent's cuts start the pool of rows, up to this size.</summary>
    private const long FirstCutNonzeros = 300_000;

    public static LiftedKind TightestKind(Instance instance) =>
        DirectedForest.Suits(instance) ? LiftedKind.ClosedForest : LiftedKind.Closed;

    /// <summary>
    /// The model with the forced weights and, for a tree, the cuts of a dual ascent on penalties times the multiplier.
    /// A goal that a closed model would not suit gets an open one, whatever the kind. With ranks it is the
    /// <see cref="RankedForest"/>. Null if cancelled.
    /// </summary>
    public static LiftedModel? Build(
        Instance instance,
        LiftedKind kind,
        Goal goal,
        double multiplier,
        int threads,
        CancellationToken token,
        RootRanks? ranks = null
    )
    {
        try
        {
            kind = goal.NeedsOwnLinks ? LiftedKind.OwnLinks : kind;
            var lifted = new LiftedModel(instance, kind, Math.Min(threads, MostThreads), ranks, token);
            lifted.Levels.Require(lifted.Model, ForcedWeights.Of(instance));
            if (!goal.NeedsOwnLinks && Rooting.Of(instance) is not null)
            {
                var cuts = DualAscent.CutsOfTree(instance.WithScaledPenalties(multiplier), token);
                lifted.AddCuts(cuts.Select(cut => cut.Levels), FirstCutNonzeros);
            }

            lifted.AddOddSetCuts();
            lifted.Pursue(goal);
            return lifted;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }
}
