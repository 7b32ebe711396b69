using static System.FormattableString;

namespace Pcnap.Modeling.Formulations;

/// <summary>
/// A directed Steiner forest within the plan, which tightens an undirected model. Each tree is rooted at the first node
/// of its first served group, and h(k,l) says that group l hangs from the root of group k.
/// </summary>
/// <remarks>
/// With one set of arcs for all trees, the LP lets several fractional roots share each arc. A set for each root
/// (Schmidt, Zey and Margot, "Stronger MIP formulations for the Steiner forest problem", 2021) is too large. But most
/// plans have one large tree, so the first group's tree has one set, and all other trees share a second.
/// </remarks>
internal sealed class DirectedForest
{
    /// <summary>The variables h grow with the square of this.</summary>
    private const int MostGroups = 100;

    private readonly LinearModel _model;
    private readonly LevelVariables _levels;
    private readonly List<DemandGroup> _groups;
    private readonly ForestPart _first;
    private readonly ForestPart _others;

    /// <summary>At [l][k], for k up to l: the root of group k, with the column h(k,l).</summary>
    private readonly Supply[][] _roots;

    /// <summary>For each group, the column of 1 - h(0,l).</summary>
    private readonly int[] _apart;

    /// <summary>Adds the variables and the rows of the groups and nodes to the model.</summary>
    public DirectedForest(LinearModel model, LevelVariables levels, PenaltyVariables penalties, int threads)
    {
        _model = model;
        _levels = levels;
        _groups = DemandGroups.DearestFirst(levels.Instance);
        _first = new(model, levels.Instance, "1", threads);
        _others = new(model, levels.Instance, "2", threads);
        _roots = new Supply[_groups.Count][];
        _apart = new int[_groups.Count];
        FirstRootColumn = model.Variables.Count;
        foreach (var (l, group) in _groups.Index())
        {
            var label = penalties.Label(group.Request);
            AddRootChoice(penalties, l);
            _first.Require(model, group, label, _roots[0], [_apart[l]]);
            if (l > 0)
            {
                _others.Require(
                    model,
                    group,
                    label,
                    _roots[l][1..],
                    [.. penalties.Of(group.Request), _roots[l][0].Column]
                );
            }
        }

        _first.Orientation.AddNodeRows(_roots[0]);
        _others.Orientation.AddNodeRows([.. _roots[1..].Select(roots => roots[^1])]);
        AddLevelLinks();
    }

    /// <summary>The variables that choose the roots begin here, and end the model.</summary>
    public int FirstRootColumn { get; }

    public ForestPart[] Parts => [_first, _others];

    /// <summary>Whether the instance asks for a forest, of few enough groups to direct it.</summary>
    public static bool Suits(Instance instance) =>
        instance is { MaxRequirement: 1, Subset: null }
        && Rooting.Of(instance) is null
        && DemandGroups.Of(instance).Count is > 0 and <= MostGroups;

    /// <summary>Adds the rows of the edges. The arcs use no more of an edge than its own variables allow.</summary>
    /// <param name="edgeColumns">Each arc's variable z or o, or a negative number.</param>
    public void AddEdgeRows(int[] edgeColumns)
    {
        _first.Orientation.AddEdgeRows();
        _others.Orientation.AddEdgeRows();
        var row = new RowBuilder();
        for (var arc = 0; arc < edgeColumns.Length; arc += 2)
        {
            if (edgeColumns[arc] >= 0)
            {
                foreach (var part in Parts)
                {
                    row.Add(part.Orientation.ArcColumns[arc]).Add(part.Orientation.ArcColumns[LevelGraph.Reverse(arc)]);
                }

                _model.AddConstraint(row.Add(edgeColumns[arc], -1).AtMost(0, $"bought({_levels.ArcLabel(arc)})"));
            }
        }
    }

    /// <summary>Sets the variables to a forest within a feasible plan. It serves what the plan does.</summary>
    public void Assign(double[] values, ActiveGraph active)
    {
        int[] served = [.. Enumerable.Range(0, _groups.Count).Where(l => active.Plan.Served[_groups[l].Request])];
        var trees = served.GroupBy(l => served.First(k => active.AreConnected(_groups[k].Root, _groups[l].Root)));
        foreach (var tree in trees)
        {
            var root = _groups[tree.Key].Root;
            var part = tree.Key == 0 ? _first : _others;
            part.Orientation.Assign(values, root, active.Arborescence(root, tree.SelectMany(l => _groups[l].Nodes)));
            foreach (var l in tree)
            {
                values[_roots[l][tree.Key].Column] = 1;
            }
        }

        for (var l = 0; l < _apart.Length; l++)
        {
            values[_apart[l]] = 1 - values[_roots[l][0].Column];
        }

        _first.AssignClimbs(values, active.Plan);
        _others.AssignClimbs(values, active.Plan);
    }

    /// <summary>A served group hangs from one root: its own, or that of an earlier group which is a root.</summary>
    private void AddRootChoice(PenaltyVariables penalties, int l)
    {
        var row = new RowBuilder();
        var label = penalties.Label(_groups[l].Request);
        _roots[l] = new Supply[l + 1];
        for (var k = 0; k <= l; k++)
        {
            var pair = $"{penalties.Label(_groups[k].Request)},{label}";
            _roots[l][k] = new(_groups[k].Root, _model.AddBinary($"h({pair})").Index);
            if (k < l)
            {
                row.Add(_roots[l][k].Column).Add(_roots[k][k].Column, -1);
                _model.AddConstraint(row.AtMost(0, $"hangs({pair})"));
            }
        }

        Array.ForEach(_roots[l], root => row.Add(root.Column));
        penalties.AddServed(row, _groups[l].Request, -1);
        _model.AddConstraint(row.Between(0, 0, $"rooted({label})"));

        _apart[l] = _model.AddVariable($"apart({label})", 0, 1).Index;
        _model.AddConstraint(row.Add(_apart[l]).Add(_roots[l][0].Column).Between(1, 1, $"joins({label})"));
    }

    /// <summary>A node lies in one tree at most, so the two parts share out each of its levels.</summary>
    private void AddLevelLinks()
    {
        var graph = _levels.Graph;
        var row = new RowBuilder();
        for (var level = 0; level < graph.LevelCount; level++)
        {
            if (graph.IsGround(level))
            {
                var node = graph.NodeOf(level);
                row.Add(_first.Orientation.NodeColumns[node]).Add(_others.Orientation.NodeColumns[node]);
                _model.AddConstraint(row.AtMost(1, Invariant($"oneTree({_levels.Instance.Nodes[node].Id})")));
            }
            else
            {
                _others.Climbs.AddReach(_first.Climbs.AddReach(row, level), level);
                _model.AddConstraint(_levels.AddReach(row, level, -1).AtMost(0, $"within({_levels.Label(level)})"));
            }
        }
    }
}
