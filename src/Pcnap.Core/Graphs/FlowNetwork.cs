using System.Diagnostics;

namespace Pcnap;

/// <summary>
/// Maximum flows on fractional capacities, by Dinic's blocking flows. It searches backwards from the sinks, so that
/// the work stays near them. It is refilled for each use and allocates only to grow. Arc a's reverse is a ^ 1.
/// </summary>
/// <remarks>
/// Unit flows use <see cref="ResidualSearch"/>. That takes one search for each path, and with fractional
/// capacities the requirement does not limit the number of paths.
/// </remarks>
internal sealed class FlowNetwork
{
    private readonly List<int> _sources = [];
    private readonly List<int> _sinks = [];
    private readonly List<int> _pushed = [];
    private readonly List<int> _path = [];
    private Vertex[] _vertices = new Vertex[64];
    private int[] _queue = new int[64];
    private Arc[] _arcs = new Arc[64];
    private int _vertexCount;
    private int _arcCount;
    private int _reachedCount;
    private int _search;
    private double _leastResidual;

    // Each vertex lists its latest arcs first, so a search for ample arcs can stop at the first thin one.
    private int _firstAmpleArc;
    private int _firstSearchedArc;

    /// <summary>
    /// The vertices of the last search: those that reach a sink if a flow fell short, or else see
    /// <see cref="ReachFromSources"/>.
    /// </summary>
    public ReadOnlySpan<int> Reached => _queue.AsSpan(0, _reachedCount);

    /// <summary>The vertices that all searches so far have reached: a measure of time that repeats.</summary>
    public long Work { get; private set; }

    /// <summary>A push that takes more work than this gives up, and claims that all has arrived.</summary>
    public long Patience { get; set; } = long.MaxValue;

    public bool IsReached(int vertex) => _vertices[vertex].SeenIn == _search;

    public bool IsSource(int vertex) => _vertices[vertex].IsSource;

    public void Clear(int vertexCount)
    {
        _vertexCount = 0;
        _arcCount = 0;
        _firstAmpleArc = 0;
        _sources.Clear();
        _sinks.Clear();
        _pushed.Clear();
        while (_vertexCount < vertexCount)
        {
            AddVertex();
        }
    }

    public int AddVertex()
    {
        if (_vertexCount == _vertices.Length)
        {
            Array.Resize(ref _vertices, 2 * _vertexCount);
            _queue = new int[2 * _vertexCount];
        }

        _vertices[_vertexCount] = new() { FirstIn = -1 };
        return _vertexCount++;
    }

    /// <summary>How many vertices and arcs there are.</summary>
    public (int Vertices, int Arcs) Size => (_vertexCount, _arcCount);

    /// <summary>Removes what was added since the network had this size. There must be no flow.</summary>
    public void ShrinkTo((int Vertices, int Arcs) size)
    {
        Debug.Assert(_pushed.Count == 0, "The flow is drained first.");
        for (; _arcCount > size.Arcs; _arcCount--)
        {
            var last = _arcCount - 1;
            _vertices[_arcs[last ^ 1].Tail].FirstIn = _arcs[last].NextIn;
        }

        _vertexCount = size.Vertices;
    }

    /// <summary>There must be no flow.</summary>
    public void SetCapacity(int arc, double capacity) => _arcs[arc].Capacity = _arcs[arc].Residual = capacity;

    /// <summary>Returns the arc's number.</summary>
    public int AddArc(int from, int to, double capacity)
    {
        if (_arcCount == _arcs.Length)
        {
            Array.Resize(ref _arcs, 2 * _arcCount);
        }

        _arcs[_arcCount] = new()
        {
            Tail = from,
            NextIn = _vertices[to].FirstIn,
            Capacity = capacity,
            Residual = capacity,
        };
        _vertices[to].FirstIn = _arcCount++;
        _arcs[_arcCount] = new() { Tail = to, NextIn = _vertices[from].FirstIn };
        _vertices[from].FirstIn = _arcCount++;
        return _arcCount - 2;
    }

    /// <summary>Says that no arc so far is ample, in the sense of <see cref="PushInTwoScales"/>.</summary>
    public void EndThinArcs() => _firstAmpleArc = _arcCount;

    public void AddSource(int vertex)
    {
        _vertices[vertex].IsSource = true;
        _sources.Add(vertex);
    }

    public void AddSink(int vertex) => _sinks.Add(vertex);

    /// <summary>Keeps only so many of the earliest sources.</summary>
    public void ClearSources(int kept = 0)
    {
        while (_sources.Count > kept)
        {
            _vertices[_sources[^1]].IsSource = false;
            _sources.RemoveAt(_sources.Count - 1);
        }
    }

    /// <summary>Removes the flow and the sinks.</summary>
    public void Drain()
    {
        foreach (var arc in _pushed)
        {
            _arcs[arc].Residual = _arcs[arc].Capacity;
            _arcs[arc ^ 1].Residual = _arcs[arc ^ 1].Capacity;
        }

        _pushed.Clear();
        _sinks.Clear();
    }

    /// <summary>Adds to the flow until so much more arrives, or no more can. Returns the amount added.</summary>
    public double Push(double wanted) => Push(wanted, CoreTolerances.Saturated);

    /// <summary>
    /// As <see cref="Push(double)"/>, by capacity scaling in two steps. The flow over arcs with
    /// <paramref name="ample"/> residual capacity comes first. Those arcs then count as unbounded: all that they join
    /// to a sink or a source stands in for it, so the many small paths stay short.
    /// </summary>
    public double PushInTwoScales(double wanted, double ample)
    {
        _firstSearchedArc = _firstAmpleArc;
        var pushed = Push(wanted, ample);
        if (pushed >= wanted - CoreTolerances.Saturated)
        {
            _firstSearchedArc = 0;
            return pushed;
        }

        _sinks.Clear();
        _sinks.AddRange(Reached);
        ReachFromSources(ample);
        _firstSearchedArc = 0;
        var count = _sources.Count;
        foreach (var vertex in Reached)
        {
            if (!IsSource(vertex))
            {
                AddSource(vertex);
            }
        }

        pushed += Push(wanted - pushed, CoreTolerances.Saturated);
        ClearSources(count);
        return pushed;
    }

    /// <summary>
    /// Makes <see cref="Reached"/> the vertices that the sources reach over arcs with more than this residual capacity.
    /// </summary>
    public void ReachFromSources(double leastResidual = CoreTolerances.Saturated)
    {
        StartSearch(_sources);
        for (var next = 0; next < _reachedCount; next++)
        {
            for (var arc = _vertices[_queue[next]].FirstIn; arc >= _firstSearchedArc; arc = _arcs[arc].NextIn)
            {
                if (_arcs[arc ^ 1].Residual > leastResidual && !IsReached(_arcs[arc].Tail))
                {
                    Visit(_arcs[arc].Tail, 0);
                }
            }
        }
    }

    private double Push(double wanted, double leastResidual)
    {
        _leastResidual = leastResidual;
        var pushed = 0.0;
        var workBefore = Work;
        while (pushed < wanted - CoreTolerances.Saturated && BuildLayers())
        {
            if (Work - workBefore > Patience)
            {
                return wanted;
            }

            foreach (var sink in _sinks)
            {
                pushed += PushBlockingFlow(sink, wanted - pushed);
            }
        }

        return pushed;
    }

    /// <summary>
    /// Numbers the vertices by their distance to a sink, up to the nearest source. False if there is none.
    /// </summary>
    private bool BuildLayers()
    {
        StartSearch(_sinks);
        var sourceDepth = int.MaxValue;
        for (var next = 0; next < _reachedCount; next++)
        {
            var depth = _vertices[_queue[next]].Depth;
            if (depth >= sourceDepth)
            {
                break;
            }

            for (var arc = _vertices[_queue[next]].FirstIn; arc >= _firstSearchedArc; arc = _arcs[arc].NextIn)
            {
                var tail = _arcs[arc].Tail;
                if (_arcs[arc].Residual > _leastResidual && !IsReached(tail))
                {
                    Visit(tail, depth + 1);
                    if (IsSource(tail))
                    {
                        sourceDepth = depth + 1;
                    }
                }
            }
        }

        return sourceDepth != int.MaxValue;
    }

    /// <summary>Follows the layers from the sink back to sources, and saturates each path found.</summary>
    private double PushBlockingFlow(int sink, double wanted)
    {
        var pushed = 0.0;
        _path.Clear();
        while (pushed < wanted - CoreTolerances.Saturated)
        {
            var vertex = _path.Count == 0 ? sink : _arcs[_path[^1]].Tail;
            if (IsSource(vertex))
            {
                pushed += AugmentPath(wanted - pushed);
                continue;
            }

            var arc = NextAdmissibleArc(ref _vertices[vertex]);
            if (arc >= 0)
            {
                _path.Add(arc);
            }
            else if (_path.Count > 0)
            {
                // A dead end leaves the layers.
                _vertices[vertex].Depth = -1;
                _path.RemoveAt(_path.Count - 1);
            }
            else
            {
                break;
            }
        }

        return pushed;
    }

    private int NextAdmissibleArc(ref Vertex vertex)
    {
        for (; vertex.CurrentArc >= _firstSearchedArc; vertex.CurrentArc = _arcs[vertex.CurrentArc].NextIn)
        {
            ref var arc = ref _arcs[vertex.CurrentArc];
            if (arc.Residual > _leastResidual && IsReached(arc.Tail) && _vertices[arc.Tail].Depth == vertex.Depth + 1)
            {
                break;
            }
        }

        return vertex.CurrentArc >= _firstSearchedArc ? vertex.CurrentArc : -1;
    }

    private double AugmentPath(double most)
    {
        foreach (var arc in _path)
        {
            most = Math.Min(most, _arcs[arc].Residual);
        }

        foreach (var arc in _path)
        {
            _arcs[arc].Residual -= most;
            _arcs[arc ^ 1].Residual += most;
            Debug.Assert(_arcs[arc].Residual >= 0, "No arc carries more than its capacity.");
        }

        _pushed.AddRange(_path);
        _path.Clear();
        return most;
    }

    private void StartSearch(List<int> from)
    {
        _reachedCount = 0;
        _search++;
        foreach (var vertex in from)
        {
            if (!IsReached(vertex))
            {
                Visit(vertex, 0);
            }
        }
    }

    private void Visit(int vertex, int depth)
    {
        ref var at = ref _vertices[vertex];
        at.SeenIn = _search;
        at.Depth = depth;
        at.CurrentArc = at.FirstIn;
        _queue[_reachedCount++] = vertex;
        Work++;
    }

    private struct Vertex
    {
        public int FirstIn;
        public int CurrentArc;
        public int SeenIn;
        public int Depth;
        public bool IsSource;
    }

    private struct Arc
    {
        public int Tail;
        public int NextIn;
        public double Capacity;
        public double Residual;
    }
}
