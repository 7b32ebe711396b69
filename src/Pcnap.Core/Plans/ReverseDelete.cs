using System.Diagnostics;

namespace Pcnap;

/// <summary>
/// The links for several paths: each edge in turn is deleted unless a <see cref="FlowTest"/> then fails. Every test
/// keeps the edges of its last flow, so a deletion repeats only the tests that used the edge. Edges are named by their
/// positions in the list given.
/// </summary>
internal sealed class ReverseDelete
{
    private readonly Instance _instance;
    private readonly ImmutableArray<int> _edges;
    private readonly List<FlowTest> _tests;
    private readonly PathCounter _paths;
    private readonly int[][] _flowOf;
    private readonly HashSet<int>?[] _testsUsing;
    private readonly int[] _degree;
    private readonly int[] _leastDegree;
    private readonly bool[] _isDeleted;
    private readonly long _mostWork;

    private ReverseDelete(Instance instance, ImmutableArray<int> edges, List<FlowTest> tests, long mostWork)
    {
        _mostWork = mostWork;
        _instance = instance;
        _edges = edges;
        _tests = tests;
        _paths = new PathCounter(instance, edges);
        _flowOf = [.. tests.Select(_ => Array.Empty<int>())];
        _testsUsing = new HashSet<int>?[edges.Length];
        _degree = new int[instance.Nodes.Length];
        _leastDegree = new int[instance.Nodes.Length];
        foreach (var edge in edges.Select(e => instance.Edges[e]))
        {
            _degree[edge.U]++;
            _degree[edge.V]++;
        }

        _isDeleted = new bool[edges.Length];
        DeleteBypassed(tests.Count == 0 ? 0 : tests.Max(test => test.Requirement));
        foreach (var (index, test) in tests.Index().TakeWhile(_ => HasWorkLeft))
        {
            _leastDegree[test.Source] = Math.Max(_leastDegree[test.Source], test.Requirement);
            var passes = TryRoute(index);
            Debug.Assert(passes, "The plan serves what it says.");
        }
    }

    private bool HasWorkLeft => _paths.Work < _mostWork;

    /// <param name="instance">The problem.</param>
    /// <param name="edges">The edges to choose from, the preferred ones first. None is a loop.</param>
    /// <param name="tests">What must go on passing.</param>
    /// <param name="mostWork">Once it has scanned so many arcs, it keeps the edges that are left.</param>
    public static List<int> Of(
        Instance instance,
        ImmutableArray<int> edges,
        List<FlowTest> tests,
        long mostWork = long.MaxValue
    )
    {
        var search = new ReverseDelete(instance, edges, tests, mostWork);
        var links = new List<int>();
        for (var position = edges.Length - 1; position >= 0; position--)
        {
            if (!search._isDeleted[position] && !search.TryDelete(position))
            {
                links.Add(edges[position]);
            }
        }

        return links;
    }

    /// <summary>
    /// Thins a dense plan before any test is routed. An edge whose ends have enough paths without it is in no small
    /// cut, and between ends of high degree those paths are short.
    /// </summary>
    private void DeleteBypassed(int requirement)
    {
        for (var position = _edges.Length - 1; position >= 0 && HasWorkLeft; position--)
        {
            var edge = _instance.Edges[_edges[position]];
            if (
                Math.Min(_degree[edge.U], _degree[edge.V]) > requirement + 1
                && !_instance.IsHelperEdge(_edges[position])
            )
            {
                _paths.SetPresent(position, false);
                if (_paths.Count(edge.U, edge.V, requirement) == requirement)
                {
                    Delete(position);
                }
                else
                {
                    _paths.SetPresent(position, true);
                }
            }
        }
    }

    private bool TryDelete(int position)
    {
        var edge = _instance.Edges[_edges[position]];
        if (!HasWorkLeft || _degree[edge.U] == _leastDegree[edge.U] || _degree[edge.V] == _leastDegree[edge.V])
        {
            return false;
        }

        // The shortest flows are the quickest to repeat, and one failure is enough.
        _paths.SetPresent(position, false);
        int[] affected = [.. (_testsUsing[position] ?? []).OrderBy(test => _flowOf[test].Length)];
        if (!Array.TrueForAll(affected, test => HasWorkLeft && TryRoute(test)))
        {
            _paths.SetPresent(position, true);
            return false;
        }

        Delete(position);
        return true;
    }

    private void Delete(int position)
    {
        _isDeleted[position] = true;
        _degree[_instance.Edges[_edges[position]].U]--;
        _degree[_instance.Edges[_edges[position]].V]--;
    }

    private bool TryRoute(int test)
    {
        if (!_tests[test].PassesOn(_paths))
        {
            return false;
        }

        foreach (var position in _flowOf[test])
        {
            _testsUsing[position]!.Remove(test);
        }

        _flowOf[test] = _paths.UsedPositions();
        foreach (var position in _flowOf[test])
        {
            (_testsUsing[position] ??= []).Add(test);
        }

        return true;
    }
}
