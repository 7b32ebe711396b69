namespace Pcnap;

/// <summary>
/// Sizes past which an instance is refused, so that a mistaken file fails at once instead of exhausting memory.
/// </summary>
internal static class InstanceLimits
{
    public const int Nodes = 2_000_000;
    public const int Edges = 25_000_000;
    public const int Options = 100_000_000;
    public const int Demands = 5_000_000;
    public const int Levels = 10_000;
    public const int Requirement = 1_000;

    /// <summary>
    /// The largest weight, cost or penalty: far enough from overflow that no sum of them is infinite.
    /// </summary>
    public const double Amount = 1e100;
}
