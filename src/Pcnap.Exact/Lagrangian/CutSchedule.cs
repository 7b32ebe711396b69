using Pcnap.Modeling.Formulations;

namespace Pcnap.Exact;

/// <summary>
/// Which cuts a <see cref="LagrangianRoot"/> looks for in each round. Flows take most of its time, so the search starts
/// with quick ones, and is complete only once those stop helping.
/// </summary>
internal sealed class CutSchedule(LiftedModel lifted, RelaxAndCut relaxation, CancellationToken token)
{
    // The point misses even the known rows by a little, so smaller violations are passed over. But they add up to a
    // part of the bound, so at a narrow gap the least one that counts is a multiple of that gap.
    private const double UsualViolation = 1.0 / 32;
    private const double FinestViolation = 1.0 / 256;
    private const double ViolationPerGap = 3;

    /// <summary>A unit of the flows' work takes as long as so many of the iterations'.</summary>
    private const int FlowWork = 20;

    /// <summary>A complete search may take this multiple of the work of its round's iterations.</summary>
    private const int WorkOfCutsPerIterations = 4;

    /// <summary>Every commodity is checked at least once in so many rounds.</summary>
    private const int LongestStride = 16;

    /// <summary>The <see cref="CutEffort.Patience"/> of the quick searches.</summary>
    public const long Patience = 5_000;

    /// <summary>The requests times the arcs.</summary>
    private const long LongSearch = 2_000_000;

    private int _round;
    private int _stride = 1;

    /// <summary>In the units of the iterations' work.</summary>
    public long Work { get; private set; }

    /// <summary>
    /// Whether one complete search may take seconds, since each of many flows may cross the whole graph.
    /// </summary>
    public bool MayTakeLong => (long)lifted.Instance.RequestCount * lifted.Levels.Graph.ArcCount > LongSearch;

    /// <summary>It is cleared once a quick search finds no cut.</summary>
    public bool IsQuick { get; set; }

    /// <summary>Adds a round's cuts. True if it has checked all commodities in full, and found no cut.</summary>
    /// <param name="iterationWork">That of the round's iterations.</param>
    /// <param name="threads">Those that may look.</param>
    /// <param name="gap">As a share of the plan's cost.</param>
    public bool Separate(long iterationWork, int threads, double gap = 1)
    {
        _round++;
        var added = lifted.SharesWeights ? Search(CutSearch.NodeDisjoint, stride: 2, Patience) : 0;
        if (IsQuick)
        {
            IsQuick = added + Search(CutSearch.Anchored, stride: 1, Patience) > 0;
            return false;
        }

        // A long search checks only some commodities, since cuts are worth more at a fresher point.
        var (stride, workBefore) = (_stride, Work);
        added += Search(CutSearch.Complete, stride, long.MaxValue);
        var balanced = (Work - workBefore) * stride / Math.Max(1, WorkOfCutsPerIterations * iterationWork);
        _stride = added == 0 ? 1 : (int)Math.Clamp(balanced, 1, Math.Min(LongestStride, 4 * stride));
        return added == 0 && stride == 1;

        int Search(CutSearch search, int stride, long patience)
        {
            var effort = new CutEffort
            {
                Search = search,
                LeastViolation = Math.Clamp(ViolationPerGap * gap, FinestViolation, UsualViolation),
                Patience = patience,
                Threads = threads,
                Stride = stride,
                Offset = _round,
                Token = token,
            };
            var count = relaxation.Separate(effort);
            Work += FlowWork * effort.Work;
            return count;
        }
    }
}
