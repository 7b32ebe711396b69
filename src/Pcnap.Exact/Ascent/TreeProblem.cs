using Pcnap.Heuristics;

namespace Pcnap.Exact;

/// <summary>
/// A prize-collecting Steiner arborescence problem: what branching and fixing have left of an instance.
/// </summary>
/// <param name="Digraph">Its weights are those beyond what has been paid.</param>
/// <param name="Root">A ground level.</param>
/// <param name="Terminals">By rising level.</param>
/// <param name="Paid">The weights and the penalties that all its plans pay.</param>
internal sealed record TreeProblem(LevelDigraph Digraph, int Root, TreeTerminal[] Terminals, double Paid)
{
    /// <summary>The whole of an instance that has a root.</summary>
    public static TreeProblem Of(Instance instance)
    {
        var (graph, requests) = (instance.LevelGraph, new RequestTable(instance));
        return new(LevelDigraph.Of(graph), graph.Ground(requests.Root), TreeTerminal.AllOf(graph, requests), Paid: 0);
    }

    /// <summary>By level, whether it is the root or a mandatory terminal.</summary>
    public bool[] SureLevels()
    {
        var isSure = new bool[Digraph.LevelCount];
        isSure[Root] = true;
        Array.ForEach(Terminals, terminal => isSure[terminal.Level] = terminal.IsMandatory);
        return isSure;
    }

    /// <summary>The problem in which the terminals at these places are mandatory.</summary>
    public TreeProblem Requiring(Predicate<int> isRequired) =>
        this with
        {
            Terminals =
            [
                .. Terminals.Select(
                    (terminal, i) => isRequired(i) ? terminal with { Penalty = double.PositiveInfinity } : terminal
                ),
            ],
        };

    /// <summary>The problem without the other arcs.</summary>
    public TreeProblem Keeping(bool[] isKept) => Compacted(isKept, reached: null);

    /// <summary>The trees that reach neither this level nor one above it.</summary>
    public TreeProblem Avoiding(int level, bool[] isKept)
    {
        isKept = [.. isKept];
        for (var end = Digraph.EndOf(level); level < end; level++)
        {
            isKept.AsSpan(Digraph.FirstInto[level]..Digraph.FirstInto[level + 1]).Clear();
            foreach (var arc in Digraph.ArcsByTail[level])
            {
                isKept[arc] = false;
            }
        }

        return Keeping(isKept);
    }

    /// <summary>The trees that reach this level.</summary>
    public TreeProblem Reaching(int level, bool[] isKept)
    {
        var ground = Digraph.GroundOf(level);
        if (ground == Root)
        {
            return Compacted(isKept, level);
        }

        TreeTerminal[] terminals =
        [
            .. Terminals.Where(terminal => terminal.Level < ground),
            new(ground, double.PositiveInfinity),
            .. Terminals.Where(terminal => terminal.Level > ground),
        ];
        return (this with { Terminals = terminals }).Compacted(isKept, level);
    }

    /// <summary>
    /// Drops the levels without arcs, and pays for those that every tree reaches, which merge with the ground.
    /// </summary>
    private TreeProblem Compacted(bool[] isKept, int? reached)
    {
        var (isUsed, isEntered) = Digraph.LevelsOf(isKept);
        isUsed[Root] = true;
        var map = new int[Digraph.LevelCount];
        var weights = ImmutableArray.CreateBuilder<double>(Digraph.LevelCount);
        var terminals = new List<TreeTerminal>(Terminals.Length);
        var paid = Paid;
        var next = 0;
        for (int ground = 0, end; ground < map.Length; ground = end)
        {
            end = Digraph.EndOf(ground);
            TreeTerminal? terminal =
                next < Terminals.Length && Terminals[next].Level == ground ? Terminals[next++] : null;
            if (!isUsed.AsSpan(ground..end).Contains(true))
            {
                paid += terminal?.Penalty ?? 0;
                continue;
            }

            var floor = ground <= reached && reached < end ? reached.Value : ground;
            if (terminal is { } kept)
            {
                terminals.Add(kept with { Level = weights.Count });
                var lowestEntry = ground + isEntered.AsSpan(ground..end).IndexOf(true);
                floor = kept.IsMandatory ? Math.Max(floor, lowestEntry) : floor;
            }

            paid += Digraph.Weights[floor];
            weights.Add(0);
            for (var level = ground; level < end; level++)
            {
                if (Digraph.Weights[level] > Digraph.Weights[floor] && isUsed[level])
                {
                    weights.Add(Digraph.Weights[level] - Digraph.Weights[floor]);
                }

                map[level] = weights.Count - 1;
            }
        }

        return new(Digraph.Restricted(isKept, map, weights.ToImmutable()), map[Root], [.. terminals], paid);
    }
}
