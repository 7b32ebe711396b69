namespace Pcnap.Heuristics;

/// <summary>
/// A set of levels that the tree must enter if it serves the request. It holds the ground of the request's node, not
/// that of the root, and every level above one that it holds.
/// </summary>
internal sealed record AscentCut(int Request, ReadOnlyMemory<int> Levels, double Dual);
