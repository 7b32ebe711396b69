using System.Globalization;
using Pcnap.Backends.Highs;
using Pcnap.Formats;
using static System.FormattableString;

namespace Pcnap.Bench;

/// <summary>
/// The fast method with two node-disjoint paths on TSPLIB's points, where the optimal tour is a plan.
/// </summary>
internal static class TsplibBenchmark
{
    private static readonly ImportOptions TwoPaths = new()
    {
        Model = LinkModel.Cost,
        Requirement = 2,
        Connectivity = Connectivity.Node,
    };

    /// <param name="optima">A file with lines such as "a280 : 2579".</param>
    /// <param name="files">The instances, named as there.</param>
    public static void Run(string optima, string[] files)
    {
        var lines = File.ReadLines(optima)
            .Select(line => line.Split([' ', ':'], StringSplitOptions.RemoveEmptyEntries));
        var tours = lines.Where(words => words.Length > 1).ToDictionary(words => words[0], words => words[1]);
        var solver = new PcnapSolver(new HighsBackend());
        Console.WriteLine("| Instance | Above the tour | Proved gap | Time, s |");
        Console.WriteLine("|---|--:|--:|--:|");
        foreach (var file in files)
        {
            var name = Path.GetFileNameWithoutExtension(file);
            var solution = solver.Solve(
                InstanceFile.Import(file, TwoPaths).Instance,
                new() { Method = SolveMethod.Fast }
            );
            var excess = (solution.Objective / double.Parse(tours[name], CultureInfo.InvariantCulture)) - 1;
            Console.WriteLine(
                Invariant(
                    $"| {name} | {100 * excess:F2}% | {100 * solution.Gap:F2}% | {solution.Elapsed.TotalSeconds:F1} |"
                )
            );
        }
    }
}
