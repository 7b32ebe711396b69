using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Pcnap;

/// <summary>
/// The distance labels and the heap of Dijkstra's algorithm; the caller scans the arcs. A label that falls leaves its
/// old entry in the heap, to be skipped later. Clearing takes time only for the vertices that were labelled, so many
/// small searches of a large graph are cheap.
/// </summary>
internal sealed class DijkstraQueue
{
    private readonly double[] _distance;
    private readonly List<int> _labelled = [];
    private readonly PriorityQueue<int, double> _heap = new();

    public DijkstraQueue(int vertexCount)
    {
        _distance = new double[vertexCount];
        Array.Fill(_distance, double.PositiveInfinity);
    }

    /// <summary>Each vertex's label, which is infinite until the vertex is reached.</summary>
    public ReadOnlySpan<double> Distances => _distance;

    public double this[int vertex] => _distance[vertex];

    /// <summary>Lowers the vertex's label and queues it. False if the label is that low already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Relax(int vertex, double distance)
    {
        if (distance < _distance[vertex])
        {
            Label(vertex, distance);
            _heap.Enqueue(vertex, distance);
            return true;
        }

        return false;
    }

    /// <summary>Lowers the label of a vertex that the caller will scan at once, and so need not be queued.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Label(int vertex, double distance)
    {
        Debug.Assert(double.IsFinite(distance) && distance <= _distance[vertex], "Labels only fall.");
        if (_distance[vertex] == double.PositiveInfinity)
        {
            _labelled.Add(vertex);
        }

        _distance[vertex] = distance;
    }

    /// <summary>Takes the nearest queued vertex, if its distance is below the limit.</summary>
    public bool TrySettle(out int vertex, double limit = double.PositiveInfinity)
    {
        while (_heap.TryPeek(out vertex, out var distance) && distance < limit)
        {
            _heap.Dequeue();
            if (distance == _distance[vertex])
            {
                return true;
            }
        }

        return false;
    }

    public void Clear()
    {
        foreach (var vertex in CollectionsMarshal.AsSpan(_labelled))
        {
            _distance[vertex] = double.PositiveInfinity;
        }

        _labelled.Clear();
        _heap.Clear();
    }
}
