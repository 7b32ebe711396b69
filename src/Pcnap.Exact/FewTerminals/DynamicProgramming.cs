using Pcnap.Heuristics;

namespace Pcnap.Exact;

/// <summary>
/// Solves one tree with few terminals, all mandatory: by <see cref="DijkstraSteiner"/> while its pruning pays, and then
/// by <see cref="DreyfusWagner"/> if that table is small.
/// </summary>
internal static class DynamicProgramming
{
    /// <summary>A set is one word.</summary>
    private const int MostTerminals = 63;

    /// <summary>The future costs take three tables with an entry for each terminal and level.</summary>
    private const long MostTableEntries = 5_000_000;

    /// <summary>About a second's worth. It keeps the whole table below 200 MB.</summary>
    private const double MostTableWork = 1.5e9;

    /// <summary>The labels get this share of the whole table's work first.</summary>
    private const double ShareForLabels = 0.3;

    public static bool Suits(Instance instance) =>
        instance.PenaltySum == 0
        && Rooting.Of(instance) is { Root: >= 0 } rooting
        && TerminalsOf(rooting).Length is > 0 and <= MostTerminals and var count
        && (long)count * instance.LevelGraph.LevelCount <= MostTableEntries;

    /// <summary>Gives the incumbent an optimal plan unless that would take long, and a bound in any case.</summary>
    /// <param name="instance">One that <see cref="Suits"/>.</param>
    /// <param name="incumbent">Its cutoff prunes the labels.</param>
    public static void Run(Instance instance, Incumbent incumbent)
    {
        var rooting = Rooting.Of(instance)!;
        var (digraph, token) = (LevelDigraph.Of(instance.LevelGraph), incumbent.Run.Token);
        var (root, terminals) = (digraph.Graph.Ground(rooting.Root), TerminalsOf(rooting));
        var tableWork = DreyfusWagner.WorkFor(digraph, terminals.Length);
        var hasTable = tableWork <= MostTableWork;
        var patience = new Patience(digraph.LevelCount);

        var labels = new DijkstraSteiner(digraph, root, terminals, incumbent.Cutoff, token);
        Take(labels.Search(hasTable ? (work, _) => work < ShareForLabels * tableWork : patience.Lasts, token));
        if (hasTable && !incumbent.Run.ShouldStop)
        {
            Take(new DreyfusWagner(digraph, terminals).Solve(root, token));
        }

        void Take((double Bound, List<int>? Arcs) result)
        {
            if (result.Arcs is { } arcs)
            {
                incumbent.Offer(TreePlans.Of(instance, arcs.ConvertAll(arc => digraph.Origins[arc])));
            }

            incumbent.RaiseBound(result.Bound * (1 - ExactTolerances.KeySum), "dynamic programming");
        }
    }

    /// <summary>Their ground levels.</summary>
    private static int[] TerminalsOf(Rooting rooting) =>
        [
            .. rooting
                .Nodes.Where((node, i) => node != rooting.Root && rooting.Instance.PenaltyOf(i) > 0)
                .Distinct()
                .Select(rooting.Instance.LevelGraph.Ground),
        ];
}
