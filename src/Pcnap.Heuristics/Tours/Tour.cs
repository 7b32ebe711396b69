namespace Pcnap.Heuristics;

/// <summary>A cyclic order of nodes in an array, whose changes can be undone.</summary>
internal sealed class Tour
{
    private readonly int[] _order;
    private readonly int[] _place;
    private readonly DeterministicClock _clock;
    private readonly Stack<(int First, int Last)> _reversals = new();

    /// <summary>
    /// 1 or -1. Reversing all but a stretch, and the direction, is the same as reversing the stretch.
    /// </summary>
    private int _direction = 1;

    public Tour(int[] order, DeterministicClock clock)
    {
        _order = order;
        _clock = clock;
        _place = new int[order.Length];
        for (var place = 0; place < order.Length; place++)
        {
            _place[order[place]] = place;
        }
    }

    public int Count => _order.Length;

    /// <summary>A point that <see cref="RollBack"/> can return to.</summary>
    public int Mark => _reversals.Count;

    public int Next(int node) => _order[Wrap(_place[node] + _direction)];

    public int Previous(int node) => _order[Wrap(_place[node] - _direction)];

    /// <summary>How many steps forwards lead from one node to the other.</summary>
    public int StepsBetween(int from, int to) => Wrap(_direction * (_place[to] - _place[from]));

    /// <summary>Reverses the stretch that runs forwards from one node to another.</summary>
    public void Reverse(int first, int last)
    {
        Flip(first, last);
        _reversals.Push((first, last));
    }

    /// <summary>Reverses the whole tour, which takes no time.</summary>
    public void TurnAround() => Reverse(_order[0], Previous(_order[0]));

    public void RollBack(int mark)
    {
        while (_reversals.Count > mark)
        {
            var (first, last) = _reversals.Pop();
            Flip(last, first);
        }
    }

    public void Commit() => _reversals.Clear();

    private int Wrap(int place) => place < 0 ? place + Count : (place >= Count ? place - Count : place);

    private void Flip(int first, int last)
    {
        var (left, right) = _direction > 0 ? (_place[first], _place[last]) : (_place[last], _place[first]);
        var length = Wrap(right - left) + 1;
        if (2 * length > Count)
        {
            (left, right, length) = (Wrap(right + 1), Wrap(left - 1), Count - length);
            _direction = -_direction;
        }

        _clock.Advance(1 + (length / 16));
        for (var swaps = length / 2; swaps > 0; swaps--)
        {
            (_order[left], _order[right]) = (_order[right], _order[left]);
            _place[_order[left]] = left;
            _place[_order[right]] = right;
            (left, right) = (Wrap(left + 1), Wrap(right - 1));
        }
    }
}
