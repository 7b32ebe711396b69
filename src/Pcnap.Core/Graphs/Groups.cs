namespace Pcnap;

/// <summary>The numbers 0..n-1 grouped by a key, in one flat array. Within a group they rise.</summary>
internal sealed class Groups
{
    private readonly int[] _start;
    private readonly int[] _members;

    public Groups(int groupCount, ReadOnlySpan<int> keys)
    {
        // A counting sort. The counts stand two places up, so that placing the members leaves each start in its own.
        _start = new int[groupCount + 2];
        _members = new int[keys.Length];
        foreach (var key in keys)
        {
            _start[key + 2]++;
        }

        for (var group = 2; group < _start.Length; group++)
        {
            _start[group] += _start[group - 1];
        }

        for (var member = 0; member < keys.Length; member++)
        {
            ref var place = ref _start[keys[member] + 1];
            _members[place] = member;
            place++;
        }
    }

    public ReadOnlySpan<int> this[int group] => Between(group, group + 1);

    /// <summary>How many members the earlier groups have.</summary>
    public int Start(int group) => _start[group];

    /// <summary>
    /// The members of the groups from <paramref name="first"/> up to but without <paramref name="end"/>.
    /// </summary>
    public ReadOnlySpan<int> Between(int first, int end) => _members.AsSpan(_start[first], _start[end] - _start[first]);
}
