namespace Pcnap.Cli;

/// <summary>Frees memory between the stages of a command.</summary>
internal static class Garbage
{
    private const long MuchMemory = 500_000_000;

    /// <summary>
    /// The runtime cannot know that a file's bytes or a search's arrays have just died, and would first take as much
    /// again for the next stage.
    /// </summary>
    public static void CollectIfMuch()
    {
        if (GC.GetTotalMemory(forceFullCollection: false) > MuchMemory)
        {
            GC.Collect();
        }
    }
}
