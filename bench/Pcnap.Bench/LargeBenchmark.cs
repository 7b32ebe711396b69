using Pcnap.Backends.Highs;
using Pcnap.Formats;
using static System.FormattableString;

namespace Pcnap.Bench;

/// <summary>
/// What a limited time of the auto method adds to the fast one, on networks that are too large to prove.
/// </summary>
internal static class LargeBenchmark
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(20);

    private static readonly (Family Family, int Nodes, int Requirement, Connectivity Connectivity)[] Cases =
    [
        (Family.Sensors, 10_000, 1, Connectivity.Edge),
        (Family.Masts, 3_000, 1, Connectivity.Edge),
        (Family.Sensors, 3_000, 2, Connectivity.Edge),
        (Family.Fibre, 3_000, 2, Connectivity.Node),
        (Family.Masts, 1_000, 2, Connectivity.Node),
    ];

    public static void Run()
    {
        var solver = new PcnapSolver(new HighsBackend());
        Console.WriteLine("| Instance | `fast` | Proved gap | Time, s | `auto` | Proved gap |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|");
        foreach (var (family, nodes, requirement, connectivity) in Cases)
        {
            var instance = InstanceFamilies.Create(family, nodes, seed: 1, requirement, connectivity);
            var fast = solver.Solve(instance, new() { Method = SolveMethod.Fast });
            var auto = solver.Solve(instance, new() { TimeLimit = TimeLimit });
            Console.WriteLine(
                Invariant($"| {instance.Name} | {Cells(fast)} | {fast.Elapsed.TotalSeconds:F1} | {Cells(auto)} |")
            );
        }
    }

    private static string Cells(Solution solution) => Invariant($"{solution.Objective:N0} | {100 * solution.Gap:F1}%");
}
