namespace Pcnap.Heuristics;

/// <summary>
/// Chained Lin-Kernighan (Lin and Kernighan, 1973; Martin, Otto and Felten, 1991): chains of 2-opt moves that go on
/// while the edges taken out outweigh those put in, and double-bridge kicks out of each local optimum.
/// </summary>
/// <remarks>Invariant: after each kick and its repair, the tour is no longer than before.</remarks>
internal sealed class LinKernighan(Tour tour, TourCosts costs, DeterministicClock clock)
{
    /// <summary>How many neighbours are tried at each step of a chain. Its length is the longest chain.</summary>
    private static readonly int[] Breadth = [3, 2, .. Enumerable.Repeat(1, 22)];

    /// <summary>One kick in so many cuts long edges, which decide the order of the clusters.</summary>
    private const int KicksPerLong = 3;

    /// <summary>A long edge is the longest of so many.</summary>
    private const int SampledEdges = 60;

    /// <summary>The other kicks stay within so many steps between neighbours, so that their repair is local.</summary>
    private const int WalkSteps = 20;

    private readonly Queue<int> _queue = new();
    private readonly bool[] _isQueued = new bool[tour.Count];

    /// <summary>The edges that the chain in hand has put in, and so may not take out again.</summary>
    private readonly List<(int, int)> _added = [];

    /// <summary>Improves the tour until the clock reaches the deadline.</summary>
    public void Run(long deadline, Random random, CancellationToken token)
    {
        bool MayGoOn() => clock.Now < deadline && !token.IsCancellationRequested;
        for (var node = 0; node < tour.Count; node++)
        {
            Enqueue(node);
        }

        Descend(MayGoOn);
        while (MayGoOn())
        {
            tour.Commit();
            if (Kick(random) > Descend(MayGoOn))
            {
                tour.RollBack(0);
            }
        }
    }

    /// <summary>Looks for a chain from each queued node, and returns what they save.</summary>
    private double Descend(Func<bool> mayGoOn)
    {
        var saved = 0.0;
        while (_queue.TryDequeue(out var start) && mayGoOn())
        {
            _isQueued[start] = false;
            for (var side = 0; side < 2; side++)
            {
                saved += Extend(start, costs.Between(start, tour.Next(start)));
                tour.TurnAround();
            }
        }

        return saved;
    }

    /// <summary>
    /// Returns what the first chain that closes with a saving saves. Without one, the tour stays as it is.
    /// </summary>
    /// <param name="start">The edge to its next node counts as taken out.</param>
    /// <param name="gain">What has been taken out, less what has been put in.</param>
    private double Extend(int start, double gain)
    {
        if (_added.Count == Breadth.Length)
        {
            return 0;
        }

        Span<(double Loss, int Near)> steps = stackalloc (double, int)[TourCosts.MostNeighbours];
        var count = ListSteps(start, gain, steps);
        steps[..count].Sort();
        foreach (var (loss, near) in steps[..Math.Min(count, Breadth[_added.Count])])
        {
            if (Exchange(start, near, gain - loss) is > 0 and var saved)
            {
                return saved;
            }
        }

        return 0;
    }

    /// <summary>
    /// The nodes that the chain's end may be joined to, each with that edge's cost less the one it frees.
    /// </summary>
    private int ListSteps(int start, double gain, Span<(double Loss, int Near)> steps)
    {
        var end = tour.Next(start);
        var count = 0;
        foreach (var (near, cost) in costs.Neighbours(end))
        {
            if (cost >= gain)
            {
                break;
            }

            clock.Advance(1);
            var freed = tour.Previous(near);
            if (near != start && freed != end && !_added.Contains((freed, near)) && !_added.Contains((near, freed)))
            {
                steps[count++] = (cost - costs.Between(freed, near), near);
            }
        }

        return count;
    }

    /// <summary>Joins the chain's end to a near node, and then closes the tour or goes on.</summary>
    private double Exchange(int start, int near, double gain)
    {
        var (end, freed, mark) = (tour.Next(start), tour.Previous(near), tour.Mark);
        clock.Advance(4);
        tour.Reverse(end, freed);
        _added.Add((end, near));
        var saved = gain - costs.Between(freed, start);
        saved = saved > Tolerances.Improvement * gain ? saved : Extend(start, gain);
        _added.RemoveAt(_added.Count - 1);
        if (saved > 0)
        {
            Enqueue(start, end, near, freed);
        }
        else
        {
            tour.RollBack(mark);
        }

        return saved;
    }

    /// <summary>
    /// Cuts the tour behind four nearby nodes, and puts the three stretches between them in the opposite order. Returns
    /// what that adds to the tour.
    /// </summary>
    private double Kick(Random random)
    {
        var isLong = random.OneIn(KicksPerLong);
        var start = isLong ? BeforeLongEdge(random) : random.Next(tour.Count);
        var others = new HashSet<int>();
        while (others.Count < 3)
        {
            var from = isLong && random.OneIn(2) ? tour.Next(start) : start;
            var node = isLong && random.OneIn(KicksPerLong) ? BeforeLongEdge(random) : Walk(from, random);

            // A cluster may have too few nodes, and then any other will do.
            while (node == start || !others.Add(node))
            {
                node = tour.Next(node);
            }
        }

        int[] last = [start, .. others.OrderBy(node => tour.StepsBetween(start, node))];
        var first = Array.ConvertAll(last, tour.Next);
        var added = 0.0;
        for (var i = 0; i < last.Length; i++)
        {
            added += costs.Between(last[i], first[(i + 2) % last.Length]) - costs.Between(last[i], first[i]);
        }

        tour.Reverse(first[0], last[1]);
        tour.Reverse(first[1], last[2]);
        tour.Reverse(first[2], last[3]);
        tour.Reverse(last[1], first[2]);
        Enqueue([.. last, .. first]);
        return added;
    }

    private int BeforeLongEdge(Random random)
    {
        clock.Advance(SampledEdges);
        return Enumerable
            .Range(0, SampledEdges)
            .Select(_ => random.Next(tour.Count))
            .MaxBy(node => costs.Between(node, tour.Next(node)));
    }

    /// <summary>Nodes that are near each other may lie far apart on the tour, above all in a cluster.</summary>
    private int Walk(int node, Random random)
    {
        for (var step = 0; step < WalkSteps; step++)
        {
            var neighbours = costs.Neighbours(node);
            node = neighbours[random.Next(neighbours.Length)].Node;
        }

        return node;
    }

    private void Enqueue(params ReadOnlySpan<int> nodes)
    {
        foreach (var node in nodes)
        {
            if (!_isQueued[node])
            {
                _isQueued[node] = true;
                _queue.Enqueue(node);
            }
        }
    }
}
