using System.CommandLine;
using Pcnap.Reports;

namespace Pcnap.Cli;

/// <summary><c>pcnap solve</c>.</summary>
internal sealed class SolveCommand : PcnapCommand
{
    private readonly Option<bool> _json = new("--json")
    {
        Description = "Print the solution as JSON instead of a summary.",
    };
    private readonly OutputFlag _output = new(
        "--output",
        "Also write the plan as .json, .csv, .geojson or .kml. May be repeated.",
        ".json",
        ".csv",
        ".geojson",
        ".kml"
    )
    {
        Arity = ArgumentArity.OneOrMore,
        HelpName = "FILE",
    };
    private readonly OutputFlag _report = new(
        "--report",
        "Also write a page with a map, which works offline.",
        ".html"
    );
    private readonly OutputFlag _trace = new("--trace", "Also write the steps of the solve as JSON lines.");
    private readonly Option<bool> _quiet = new("--quiet") { Description = "Show no progress, notes or hints." };
    private readonly GoalFlags _goal;
    private readonly SearchFlags _search;
    private readonly BackendFlags _backend;
    private readonly InstanceArgument _instance;

    public SolveCommand(IShell shell)
        : base("solve", "Find a plan, and a bound on how much cheaper any other can be.", shell)
    {
        _goal = new(this);
        _search = new(this, "auto|exact|spider|fast");
        _backend = new(this);
        StartSection("Results");
        Declare(_json, _output, _report, _trace, _quiet);
        _instance = new(this, takesStart: true);
    }

    public override string Epilogue =>
        """
            Methods:
              auto      A good plan at once, then better plans and bounds until the gap closes or the time is up.
              exact     Branch-and-cut to a proved optimum.
              spider    Fukunaga's approximation algorithm, with its guarantee.
              fast      Local search and a bound without an LP solver, for any size.

            Examples:
              pcnap solve sites.csv --requirement 2 --connectivity node --report plan.html
              pcnap solve valley.json --method exact --json
              pcnap solve sites.csv --budget 40 --output phase1.json
              pcnap solve sites.csv --budget 20 --built phase1.json --output phase2.json

            Ctrl-C stops the search, and the best plan so far is still written.
            """;

    public override ExitCode Run(ParseResult parsed)
    {
        var (budget, share) = _goal.Read(parsed);
        var hasSideConstraint = budget is not null || share is not null;
        var options = _search.Options(parsed, hasSideConstraint) with { Budget = budget, Share = share };
        var isQuiet = parsed.GetValue(_quiet);
        string?[] inputs = [.. _instance.Files(parsed), _backend.ConfigFile(parsed)];
        var outputs = _output.PrepareAll(parsed, inputs);
        var report = _report.Prepare(parsed, inputs, [.. outputs]);
        var trace = _trace.Prepare(parsed, inputs, [.. outputs, report]);
        using var loader = new SolverLoader(() => _backend.Open(parsed, Shell), options.Method);
        var imported = _instance.Read(parsed, Shell, isQuiet, options.Threads, hasSideConstraint);
        RefuseMapsWithoutDegrees(outputs, imported);
        var log = trace is null ? null : new TraceLog(imported.Instance);
        var schedule = new Schedule(Shell, options.EffectiveTimeLimit);
        schedule.EndStage("reading");
        var interrupt = Shell.CatchInterrupts();
        var solution = Shell.KeepOutputClean(() =>
        {
            var solver = loader.Solver;
            using var display = ProgressDisplay.Of("preparing", Shell, isQuiet, NameOfObjective(options));
            var watchers = new Watchers(display, options.Method == SolveMethod.Spider ? null : log);
            options = options with
            {
                TimeLimit = schedule.TimeToSearch(
                    imported.Instance,
                    plans: 1,
                    outputs.Count + (report is null ? 1 : 2)
                ),
                Start = imported.Start,
                Trace = log is null ? null : log.Add,
            };
            return solver.Solve(imported.Instance, options, watchers, interrupt);
        });

        schedule.EndStage("solving");
        Shell.TellNotes(isQuiet ? [] : solution.Notes);
        var results = new Results(Shell, schedule, isQuiet);
        results.Check([solution]);
        results.Deliver([
            .. outputs.Select(output => results.Writing(output, file => Save(solution, imported, file))),
            results.Printing(() => Print(solution, imported, parsed.GetValue(_json))),
            () => trace?.Write(stream => log!.Write(solution, stream)),
            results.Writing(report, file => file.Write(stream => HtmlReport.Write(solution, stream, imported))),
        ]);
        if (solution.Plan is null && !isQuiet)
        {
            Shell.Tell("hint", Hints.For(imported, solution));
        }

        return interrupt.IsCancellationRequested ? ExitCode.Interrupted : solution.ToExitCode();
    }

    private static string NameOfObjective(SolveOptions options) =>
        options switch
        {
            { Budget: not null } => "penalties",
            { Share: not null } => "spending",
            _ => "best",
        };

    private static void RefuseMapsWithoutDegrees(List<OutputFile> outputs, ImportedInstance imported)
    {
        var map = outputs.Find(output => OutputFlag.Is(output.Name, ".geojson") || OutputFlag.Is(output.Name, ".kml"));
        if (map is not null && SitePlanFile.WhyNoMap(imported) is { } reason)
        {
            throw new UsageException($"{map.Name}: {reason}");
        }
    }

    private static void Save(Solution solution, ImportedInstance imported, OutputFile output) =>
        output.Write(
            Path.GetExtension(output.Name).ToLowerInvariant() switch
            {
                ".csv" => stream => SitePlanFile.WriteCsv(solution, stream, imported),
                ".geojson" => stream => SitePlanFile.WriteGeoJson(solution, stream, imported),
                ".kml" => stream => SitePlanFile.WriteKml(solution, stream, imported),
                _ => stream => SolutionFile.WriteJson(solution, stream, imported),
            }
        );

    private void Print(Solution solution, ImportedInstance imported, bool asJson)
    {
        if (asJson)
        {
            SolutionFile.WriteJson(solution, Shell.Output, imported);
        }
        else
        {
            Shell.Print(Summary.Lines(solution, imported));
        }
    }

    private sealed class Watchers(ProgressDisplay? display, TraceLog? log) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value)
        {
            display?.Report(value);
            log?.Add(value);
        }
    }
}
