namespace Pcnap.Exact;

/// <summary>
/// Decides how long dynamic programming goes on. Its bound rises by about the same amount each time that its work
/// doubles, so the work that a proof would take can be foreseen.
/// </summary>
/// <param name="levels">How many there are.</param>
internal sealed class Patience(int levels)
{
    /// <summary>Branch-and-cut takes about this much work to get going.</summary>
    private const double FirstWorkPerLevel = 20_000;

    /// <summary>It is seldom slower than this.</summary>
    private const double MostWorkPerLevel = 1_000_000;

    /// <summary>Some seconds' worth, which also limits the memory.</summary>
    private const double MostWork = 3e9;

    private double _nextLook = FirstWorkPerLevel * levels / 2;
    private double? _lastGap;

    /// <param name="work">The work so far.</param>
    /// <param name="gap">What the bound lacks of the cutoff.</param>
    public bool Lasts(long work, double gap)
    {
        if (work < _nextLook)
        {
            return work < 2 * MostWork;
        }

        var doublings = _lastGap is { } last ? gap / (last - gap) : 0;
        (_nextLook, _lastGap) = (2.0 * work, gap);
        return doublings >= 0 && work * Math.Pow(2, doublings) <= Math.Min(MostWorkPerLevel * levels, MostWork);
    }
}
