namespace Pcnap.Heuristics;

/// <summary>
/// A set of levels that the tree must enter if it serves a terminal. It starts with the terminal's ground level, does
/// not hold that of the root, and holds every level above one that it holds.
/// </summary>
internal sealed record AscentCut(ReadOnlyMemory<int> Levels, double Dual);
