using System.Runtime.InteropServices;
using Pcnap.Heuristics;

namespace Pcnap.Exact;

/// <summary>
/// Dynamic programming over sets of terminals, in the order of an A* search (Hougardy, Silvanus and Vygen, "Dijkstra
/// meets Steiner: a fast exact goal-oriented Steiner tree algorithm", 2017). A <em>label</em> is the cheapest
/// arborescence from a level to a set of terminals. It grows by an arc into its level, or by another label there.
/// </summary>
/// <remarks>
/// Invariant: keys leave the queue in rising order, and each is a bound on the plans below the cutoff.
/// </remarks>
internal sealed class DijkstraSteiner
{
    /// <summary>The work of looking up a label, in comparisons of two sets.</summary>
    private const int LookupWork = 40;

    private readonly ulong _all;
    private readonly LevelDigraph _digraph;
    private readonly ArcLengths _costs;
    private readonly FutureCosts _future;
    private readonly int _rootLevel;
    private readonly double _cutoff;
    private readonly List<Label> _labels = [];
    private readonly Dictionary<ulong, TerminalSet> _sets = [];
    private readonly PriorityQueue<int, double> _queue = new();

    /// <summary>For each level, the sets of its final labels, and those labels.</summary>
    private readonly (List<ulong> Sets, List<int> Labels)?[] _settled;
    private long _work;

    /// <summary>The root and the terminals are ground levels.</summary>
    public DijkstraSteiner(LevelDigraph digraph, int root, int[] terminals, double cutoff, CancellationToken token)
    {
        _all = (1UL << terminals.Length) - 1;
        _digraph = digraph;
        _costs = digraph.NewCosts();
        _rootLevel = root;
        _future = new(digraph, root, terminals, token);
        _cutoff = cutoff * (1 + ExactTolerances.KeySum);
        _settled = new (List<ulong>, List<int>)?[digraph.LevelCount];
        foreach (var (index, terminal) in terminals.Index())
        {
            Relax(new(terminal, SetOf(1UL << index), Cost: 0, Arc: -1, First: -1, Second: -1));
        }
    }

    /// <summary>A bound on the trees below the cutoff, and the arcs of one that reaches it if that is found.</summary>
    /// <param name="mayGoOn">Is asked with the work so far, and with what the bound lacks of the cutoff.</param>
    /// <param name="token">Cuts it short.</param>
    public (double Bound, List<int>? Arcs) Search(Func<long, double, bool> mayGoOn, CancellationToken token)
    {
        while (_queue.TryDequeue(out var index, out var key))
        {
            var label = _labels[index];
            if (label.Level == _rootLevel && label.Set.Members == _all)
            {
                return (key, ArcsOf(index));
            }

            if (!mayGoOn(_work, _cutoff - key) || token.IsCancellationRequested)
            {
                return (key, null);
            }

            if (label.Set.LabelAt[label.Level] == index && !IsDominated(label))
            {
                Settle(label, index);
            }
        }

        return (double.PositiveInfinity, null);
    }

    /// <summary>A plan with this label would be cheaper if its terminals hung from another terminal instead.</summary>
    private static bool IsDominated(Label label) => label.Cost > label.Set.Reattachment * (1 + ExactTolerances.KeySum);

    private void Settle(Label label, int index)
    {
        var set = label.Set;
        var (distance, source) = _future.NearestOutside(set.Members, label.Level);
        set.OfferReattachment(label.Cost + distance, source);
        if (!_digraph.IsGround(label.Level + 1))
        {
            Relax(new(label.Level + 1, set, label.Cost, Arc: -1, index, Second: -1));
        }

        if (!_digraph.IsGround(label.Level))
        {
            Relax(new(label.Level - 1, set, label.Cost + _costs.OfClimb[label.Level], Arc: -1, index, Second: -1));
        }

        for (var arc = _digraph.FirstInto[label.Level]; arc < _digraph.FirstInto[label.Level + 1]; arc++)
        {
            Relax(new(_digraph.Tails[arc], set, label.Cost + _costs.OfArc[arc], arc, index, Second: -1));
        }

        var (sets, labels) = _settled[label.Level] ??= ([], []);
        var members = CollectionsMarshal.AsSpan(sets);
        _work += members.Length;
        for (var i = 0; i < members.Length; i++)
        {
            if ((members[i] & set.Members) == 0)
            {
                Merge(label, index, labels[i]);
            }
        }

        sets.Add(set.Members);
        labels.Add(index);
    }

    private void Merge(Label label, int index, int otherIndex)
    {
        _work += LookupWork / 4;
        var other = _labels[otherIndex];
        var cost = label.Cost + other.Cost;
        var members = label.Set.Members | other.Set.Members;

        // The keys of disjoint sets add up, but for the part that they share.
        if (IsDominated(other) || label.Key + other.Key - _future.Of(0, label.Level) >= _cutoff)
        {
            return;
        }

        // Two sets hang from outside their union if one of them does, and the other from that or from the first.
        var (first, second) = (label.Set, other.Set);
        var areOutside = (first.Sources & second.Members) == 0 || (second.Sources & first.Members) == 0;
        var reattachment = areOutside ? first.Reattachment + second.Reattachment : double.PositiveInfinity;
        if (cost <= reattachment * (1 + ExactTolerances.KeySum))
        {
            var union = SetOf(members);
            union.OfferReattachment(reattachment, (first.Sources | second.Sources) & ~members);
            Relax(new(label.Level, union, cost, Arc: -1, index, otherIndex));
        }
    }

    private void Relax(Label label)
    {
        _work += LookupWork;
        if (IsDominated(label))
        {
            return;
        }

        if (label.Set.LabelAt.TryGetValue(label.Level, out var known) && _labels[known].Cost <= label.Cost)
        {
            return;
        }

        var key = label.Cost + _future.Of(label.Set.Members, label.Level);
        if (key < _cutoff)
        {
            _work += 4 * LookupWork;
            label.Set.LabelAt[label.Level] = _labels.Count;
            _queue.Enqueue(_labels.Count, key);
            _labels.Add(label with { Key = key });
        }
    }

    private TerminalSet SetOf(ulong members)
    {
        _work += LookupWork;
        ref var set = ref CollectionsMarshal.GetValueRefOrAddDefault(_sets, members, out _);
        return set ??= new(members);
    }

    private List<int> ArcsOf(int last)
    {
        var arcs = new List<int>();
        var open = new Stack<int>([last]);
        while (open.TryPop(out var index))
        {
            if (index < 0)
            {
                continue;
            }

            var label = _labels[index];
            if (label.Arc >= 0)
            {
                arcs.Add(label.Arc);
            }

            open.Push(label.First);
            open.Push(label.Second);
        }

        return arcs;
    }

    /// <summary>It came from one label by an arc, or from two, or from none. What it lacks is -1.</summary>
    private readonly record struct Label(int Level, TerminalSet Set, double Cost, int Arc, int First, int Second)
    {
        public double Key { get; init; }
    }

    private sealed class TerminalSet(ulong members)
    {
        public ulong Members => members;

        public Dictionary<int, int> LabelAt { get; } = [];

        /// <summary>The cost of some forest that hangs the members from other terminals, or from the root.</summary>
        public double Reattachment { get; private set; } = double.PositiveInfinity;

        /// <summary>Those other terminals.</summary>
        public ulong Sources { get; private set; }

        public void OfferReattachment(double cost, ulong sources)
        {
            if (cost < Reattachment)
            {
                (Reattachment, Sources) = (cost, sources);
            }
        }
    }
}
