namespace Pcnap.Heuristics;

/// <summary>Improves the plan of a <see cref="Subproblem"/>, with the seed that it is given.</summary>
internal delegate Plan WindowSolver(Plan start, int seed);

/// <summary>
/// Large neighbourhood search: the best plan is fixed outside a window, and the <see cref="Subproblem"/> is solved.
/// Windows that do not touch are solved at once, and then spliced in one by one, so the result is the same on any
/// number of threads.
/// </summary>
/// <param name="run">Has the plan, and receives the better ones.</param>
/// <param name="seed">That of the windows' places, and of their searches.</param>
/// <param name="token">Cuts it short.</param>
internal sealed class WindowSearch(SolveRun run, int seed, CancellationToken token)
{
    /// <summary>Local search gains most for its work on windows of about so many nodes.</summary>
    public const int UsualSize = 60;

    /// <summary>On fewer nodes a window would be much of the network.</summary>
    private const int LeastNodes = 250;

    /// <summary>Where the rim is larger than this multiple of the window, few of its edges lie within it.</summary>
    private const int WidestRim = 2;
    private const int SampledWindows = 10;

    private const int BatchSize = 8;

    /// <summary>A batch is closed once so many windows have been tried for it.</summary>
    private const int MostTries = 4 * BatchSize;

    /// <summary>
    /// Making a subproblem takes a pass over the whole plan. So a network of more windows than this is first divided
    /// into <em>regions</em>, which are large windows with sweeps of their own.
    /// </summary>
    private const int MostWindows = 100;
    private const int Regions = 12;

    private readonly LevelGraph _graph = run.Instance.LevelGraph;
    private readonly Random _random = new(seed);

    /// <summary>Whether the instance is large enough, and its neighbours are near each other.</summary>
    public static bool Suits(Instance instance)
    {
        if (instance is not { MaxRequirement: <= Subproblem.MostPaths, Nodes.Length: >= LeastNodes and var count })
        {
            return false;
        }

        var centres = Enumerable.Range(0, SampledWindows).Select(i => i * (count / SampledWindows));
        var windows = centres.Select(centre => Window.Around(instance.LevelGraph, centre, UsualSize));
        return windows.Average(window => window.Nodes.Length - window.InnerCount) <= WidestRim * UsualSize;
    }

    /// <summary>Local search, with so much work for each window.</summary>
    public WindowSolver Annealing(long work) =>
        (start, seed) => new LocalSearch(start.Instance, seed).Improve(start, work, token);

    /// <summary>Solves windows of about this many nodes, until each node has been in one.</summary>
    public void Sweep(int size, WindowSolver solve, int threads)
    {
        var centres = Enumerable.Range(0, _graph.NodeCount).ToArray();
        _random.Shuffle(centres);
        if (_graph.NodeCount > (long)MostWindows * size)
        {
            Cover([.. centres], _graph.NodeCount / Regions, SweepRegion, threads);
        }
        else
        {
            Cover([.. centres], size, solve, threads);
        }

        Plan SweepRegion(Plan start, int seed)
        {
            using var region = new SolveRun(run, start);
            new WindowSearch(region, seed, token).Sweep(size, solve, threads: 1);
            return region.Best;
        }
    }

    /// <summary>
    /// Solves one batch of windows around the first of these nodes, and takes their nodes off the list.
    /// </summary>
    public void SolveBatch(List<int> centres, int size, WindowSolver solve, int threads)
    {
        var windows = NextBatch(centres, size);
        var (plan, batchSeed) = (run.Best, _random.Next());
        var changes = new (Subproblem Subproblem, Plan Part)?[windows.Count];
        WorkSharing.For(windows.Count, SolveWindow, threads);

        // Each change relies on the plan outside its window, so it may clash with an earlier one, and is then refused.
        foreach (var (subproblem, part) in changes.OfType<(Subproblem, Plan)>())
        {
            run.Offer(subproblem.Splice(run.Best, part));
        }

        var covered = windows.SelectMany(window => window.Nodes.Take(window.InnerCount)).ToHashSet();
        centres.RemoveAll(covered.Contains);

        void SolveWindow(int index)
        {
            if (!token.IsCancellationRequested)
            {
                var subproblem = new Subproblem(plan, windows[index]);
                var part = solve(subproblem.Start, batchSeed);
                changes[index] = part.Objective < subproblem.Start.Objective ? (subproblem, part) : null;
            }
        }
    }

    private void Cover(List<int> centres, int size, WindowSolver solve, int threads)
    {
        while (centres.Count > 0 && !token.IsCancellationRequested)
        {
            SolveBatch(centres, size, solve, threads);
        }
    }

    private List<Window> NextBatch(List<int> centres, int size)
    {
        var batch = new List<Window>();
        var taken = new HashSet<int>();
        var tried = centres.Where(node => !taken.Contains(node)).Take(MostTries);
        foreach (var centre in tried.TakeWhile(_ => batch.Count < BatchSize))
        {
            var window = Window.Around(_graph, centre, size);
            if (!taken.Overlaps(window.Nodes))
            {
                batch.Add(window);
                taken.UnionWith(window.Nodes);
            }
        }

        return batch;
    }
}
