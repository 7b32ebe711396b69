namespace Pcnap;

/// <summary>Two nodes whose order does not matter.</summary>
internal static class Pair
{
    /// <summary>The lower first, so that the pair can be a key.</summary>
    public static (int U, int V) Ordered(int u, int v) => (Math.Min(u, v), Math.Max(u, v));
}
