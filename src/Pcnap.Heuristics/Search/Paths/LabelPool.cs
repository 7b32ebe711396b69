using System.Runtime.CompilerServices;

namespace Pcnap.Heuristics;

/// <summary>The best way to a state in one search. The arc is -1 for a step up within a node.</summary>
internal readonly record struct Label(double Distance, int From, int Arc);

/// <summary>
/// The labels of a <see cref="PathSearch"/>. A node gets room for its states when the search first labels one, so a
/// small search of a large graph takes little memory, and the same as the search before it.
/// </summary>
internal sealed class LabelPool(LevelGraph graph)
{
    /// <summary>By node, the last search that gave it room, and what a level's number is short of its place.</summary>
    private readonly (int Search, int Shift)[] _rooms = new (int, int)[graph.NodeCount];
    private (Label Label, int Search)[] _places = [];
    private int _placeCount;
    private int _search = 1;

    /// <summary>The label of a state that has one.</summary>
    public Label this[int state] =>
        _places[PlaceOf(state < graph.LevelCount ? graph.NodeOf(state) : state - graph.LevelCount, state)].Label;

    public void Clear()
    {
        _placeCount = 0;
        _search++;
        if (_search == int.MaxValue)
        {
            Array.Clear(_rooms);
            Array.Clear(_places);
            _search = 1;
        }
    }

    /// <summary>Gives one of the node's states the label, unless it has one that is as near.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryLower(int node, int state, Label label)
    {
        if (_rooms[node].Search != _search)
        {
            MakeRoom(node);
        }

        ref var place = ref _places[PlaceOf(node, state)];
        if (place.Search == _search && place.Label.Distance <= label.Distance)
        {
            return false;
        }

        place = (label, _search);
        return true;
    }

    /// <summary>A node's entrance comes after its levels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PlaceOf(int node, int state) =>
        _rooms[node].Shift + (state < graph.LevelCount ? state : graph.Top(node) + 1);

    private void MakeRoom(int node)
    {
        _rooms[node] = (_search, _placeCount - graph.Ground(node));
        _placeCount += graph.Top(node) - graph.Ground(node) + 2;
        if (_placeCount > _places.Length)
        {
            Array.Resize(ref _places, (int)Math.Min(2L * _placeCount, graph.LevelCount + graph.NodeCount));
        }
    }
}
