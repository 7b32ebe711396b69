using System.Diagnostics;
using System.Text.Json;
using static System.FormattableString;

namespace Pcnap.Bench;

/// <summary>
/// The whole command, from the start of its process to its last byte, on 100,000 and on a million radios.
/// </summary>
internal static class MillionBenchmark
{
    private static readonly int[] Sizes = [100_000, 1_000_000];
    private static readonly TimeSpan MemoryInterval = TimeSpan.FromMilliseconds(100);

    public static void Run(string executable)
    {
        var folder = Directory.CreateTempSubdirectory("pcnap-bench-");
        var instance = Path.Join(folder.FullName, "instance.json");
        var solution = Path.Join(folder.FullName, "solution.json");
        try
        {
            Console.WriteLine("| Nodes | File, MB | Seconds | Peak memory, MB | Proved gap |");
            Console.WriteLine("|--:|--:|--:|--:|--:|");
            foreach (var nodes in Sizes)
            {
                RunCommand(executable, instance, "generate", "power", "--nodes", Invariant($"{nodes}"));
                var (seconds, bytes) = RunCommand(
                    executable,
                    solution,
                    "solve",
                    instance,
                    "--method",
                    "fast",
                    "--json",
                    "--quiet"
                );
                var sizes = Invariant($"{nodes:N0} | {new FileInfo(instance).Length / 1e6:F0}");
                Console.WriteLine(
                    Invariant($"| {sizes} | {seconds:F1} | {bytes / 1e6:N0} | {100 * GapOf(solution):F2}% |")
                );
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static double GapOf(string solution)
    {
        using var file = File.OpenRead(solution);
        using var document = JsonDocument.Parse(file);
        return document.RootElement.GetProperty("gap").GetDouble();
    }

    private static (double Seconds, long PeakBytes) RunCommand(string command, string output, params string[] arguments)
    {
        using var file = File.Create(output);
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(new ProcessStartInfo(command, arguments) { RedirectStandardOutput = true })!;
        var copying = process.StandardOutput.BaseStream.CopyToAsync(file);
        var peak = 0L;
        while (!process.WaitForExit(MemoryInterval))
        {
            peak = Math.Max(peak, PeakMemoryOf(process));
        }

        copying.GetAwaiter().GetResult();
        return process.ExitCode == 0
            ? (clock.Elapsed.TotalSeconds, peak)
            : throw new InvalidOperationException($"{command} {arguments[0]} ended with {process.ExitCode}.");
    }

    /// <summary>The system keeps the peak only while the process lives.</summary>
    private static long PeakMemoryOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }
}
