using System.Diagnostics;

namespace Pcnap.Heuristics;

/// <summary>
/// The active components of a dual ascent: one for each terminal, which grows as the cuts around it are raised. The
/// smallest goes first, since it uses up the least reduced cost for what it gains. One that comes to contain another's
/// terminal is suspended: the other's cuts are smaller and do the same job, until the other's penalty is spent.
/// </summary>
internal sealed class ActiveComponents
{
    /// <summary>Sizes count as about the same if they fall into one class.</summary>
    private const int ClassesPerDoubling = 3;

    private readonly PriorityQueue<int, long> _queue = new();
    private readonly bool _isLarge;
    private readonly State[] _state;
    private readonly long[] _size;

    // The components that are suspended in favour of one form a linked list.
    private readonly int[] _firstSuspended;
    private readonly int[] _nextSuspended;

    /// <summary>In a large graph, for each suspended component one that it contains; -1 for the others.</summary>
    private readonly int[]? _reached;

    /// <param name="count">How many there are.</param>
    /// <param name="isLarge">
    /// Whether those of about one size go in the order of their numbers, which in a large graph saves cache misses.
    /// </param>
    public ActiveComponents(int count, bool isLarge = false)
    {
        _isLarge = isLarge;
        _state = new State[count];
        _size = new long[count];
        _firstSuspended = new int[count];
        _nextSuspended = new int[count];
        Array.Fill(_firstSuspended, -1);
        _reached = isLarge ? [.. _firstSuspended] : null;
        for (var component = 0; component < count; component++)
        {
            _queue.Enqueue(component, PriorityOf(component));
        }
    }

    private enum State : byte
    {
        Active,
        Inactive,
        Connected,
    }

    /// <summary>The size of the smallest in the queue.</summary>
    public long NextSize => _queue.TryPeek(out var next, out _) ? _size[next] : long.MaxValue;

    /// <summary>
    /// The size with which the component was queued last. In a large graph it may be a little above the next one's.
    /// </summary>
    public long SizeOf(int component) => _size[component];

    /// <summary>Takes the smallest. It must then be requeued, suspended, marked as connected or deactivated.</summary>
    public bool TryTake(out int component) => _queue.TryDequeue(out component, out _);

    /// <summary>
    /// The component that stands in for this one: itself, unless the graph is large and it is suspended. Whatever
    /// contains a suspended terminal contains that one's too, which saves searching for it.
    /// </summary>
    public int StandIn(int component)
    {
        var last = component;
        while (_reached?[last] is >= 0 and var next)
        {
            last = next;
        }

        while (component != last)
        {
            var next = _reached![component];
            _reached[component] = last;
            component = next;
        }

        return last;
    }

    /// <summary>Whether others may be suspended in favour of this one.</summary>
    public bool IsActiveOrConnected(int component) => _state[component] != State.Inactive;

    public void Requeue(int component, long size)
    {
        _state[component] = State.Active;
        _size[component] = size;
        _reached?[component] = -1;
        _queue.Enqueue(component, PriorityOf(component));
    }

    /// <summary>Stops the component for as long as the one that it has reached is not deactivated.</summary>
    public void Suspend(int component, int reached)
    {
        Debug.Assert(component != reached && IsActiveOrConnected(reached), "Suspensions form no cycle.");
        if (_state[reached] == State.Connected)
        {
            MarkConnected(component);
            return;
        }

        _state[component] = State.Inactive;
        _reached?[component] = reached;
        _nextSuspended[component] = _firstSuspended[reached];
        _firstSuspended[reached] = component;
    }

    /// <summary>The component has reached its target, and has no cut left to raise.</summary>
    public void MarkConnected(int component) => _state[component] = State.Connected;

    /// <summary>The component stops short of its target, so those that were suspended for it go on.</summary>
    public void Deactivate(int component)
    {
        _state[component] = State.Inactive;
        for (var other = _firstSuspended[component]; other >= 0; other = _nextSuspended[other])
        {
            Requeue(other, _size[other]);
        }

        _firstSuspended[component] = -1;
    }

    private long PriorityOf(int component)
    {
        var size = _size[component];
        return _isLarge ? (long)(ClassesPerDoubling * Math.Log2(1 + size)) << 32 | (uint)component : size;
    }
}
