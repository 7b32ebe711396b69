using System.CommandLine;
using Pcnap.Reports;

namespace Pcnap.Cli;

/// <summary><c>pcnap tradeoff</c>.</summary>
internal sealed class TradeoffCommand : PcnapCommand
{
    private readonly Flag _points = new(
        "--points",
        "N",
        $"How many budgets, evenly spaced. Default: {new TradeoffOptions().Points}."
    );
    private readonly Flag _budget = new("--budget", "B", "The greatest budget. Default: one that serves all it can.");
    private readonly Flag _budgets = new("--budgets", "A,B,C", "The budgets themselves.");
    private readonly Option<bool> _json = new("--json") { Description = "Print the curve as JSON instead of a table." };
    private readonly OutputFlag _output = new(
        "--output",
        "Also write the plans as .json, or their figures as .csv. May be repeated.",
        ".json",
        ".csv"
    )
    {
        Arity = ArgumentArity.OneOrMore,
        HelpName = "FILE",
    };
    private readonly OutputFlag _report = new(
        "--report",
        "Also write a page with the curve, and a map of each point.",
        ".html"
    );
    private readonly Option<bool> _quiet = new("--quiet") { Description = "Show no progress, notes or hints." };
    private readonly SearchFlags _search;
    private readonly BackendFlags _backend;
    private readonly InstanceArgument _instance;

    public TradeoffCommand(IShell shell)
        : base("tradeoff", "Find what each of a range of budgets can serve.", shell)
    {
        Declare(_points, _budget, _budgets);
        _search = new(this, "auto|exact|fast");
        _backend = new(this);
        StartSection("Results");
        Declare(_json, _output, _report, _quiet);
        _instance = new(this, takesStart: true);
    }

    public override string Epilogue =>
        """
            Examples:
              pcnap tradeoff sites.csv --report curve.html
              pcnap tradeoff sites.csv --budgets 20,50 --output curve.json

            The points share one time limit. Ctrl-C stops the search, and the best curve so far is still written.
            """;

    public override ExitCode Run(ParseResult parsed)
    {
        var budgets = BudgetsOf(parsed);
        var options = _search.Options(parsed, hasSideConstraint: true) with { Budget = _budget.Number(parsed) };
        var isQuiet = parsed.GetValue(_quiet);
        string?[] inputs = [.. _instance.Files(parsed), _backend.ConfigFile(parsed)];
        var outputs = _output.PrepareAll(parsed, inputs);
        var report = _report.Prepare(parsed, inputs, [.. outputs]);
        using var loader = new SolverLoader(() => _backend.Open(parsed, Shell), options.Method);
        var imported = _instance.Read(parsed, Shell, isQuiet, options.Threads, hasSideConstraint: true);
        var schedule = new Schedule(Shell, options.EffectiveTimeLimit);
        schedule.EndStage("reading");
        var interrupt = Shell.CatchInterrupts();
        var curve = Shell.KeepOutputClean(() =>
        {
            var solver = loader.Solver;
            using var display = ProgressDisplay.Of("preparing", Shell, isQuiet, "penalties");
            var plans = budgets.Budgets.IsDefaultOrEmpty ? budgets.Points : budgets.Budgets.Length;
            var timeLimit = schedule.TimeToSearch(imported.Instance, plans, outputs.Count + (report is null ? 1 : 2));
            options = options with { TimeLimit = timeLimit, Start = imported.Start };
            return solver.Tradeoff(imported.Instance, budgets, options, display, interrupt);
        });

        schedule.EndStage("solving");
        Shell.TellNotes(isQuiet ? [] : curve.Notes);
        var results = new Results(Shell, schedule, isQuiet);
        results.Check(curve.Points);
        results.Deliver([
            .. outputs.Select(output => results.Writing(output, file => Save(curve, imported, file))),
            results.Printing(() => Print(curve, imported, parsed.GetValue(_json))),
            results.Writing(report, file => file.Write(stream => HtmlReport.WriteTradeoff(curve, stream, imported))),
        ]);

        // If the greatest budget has no plan, none has.
        var last = curve.Points[^1];
        if (last.Plan is null && !isQuiet)
        {
            Shell.Tell("hint", Hints.For(imported, last));
        }

        return interrupt.IsCancellationRequested ? ExitCode.Interrupted : last.ToExitCode();
    }

    private static void Save(Tradeoff curve, ImportedInstance imported, OutputFile output) =>
        output.Write(
            OutputFlag.Is(output.Name, ".csv")
                ? stream => TradeoffFile.WriteCsv(curve, stream)
                : stream => TradeoffFile.WriteJson(curve, stream, imported)
        );

    private void Print(Tradeoff curve, ImportedInstance imported, bool asJson)
    {
        if (asJson)
        {
            TradeoffFile.WriteJson(curve, Shell.Output, imported);
        }
        else
        {
            Shell.Print(TradeoffTable.Lines(curve, imported));
        }
    }

    private TradeoffOptions BudgetsOf(ParseResult parsed)
    {
        var points = _points.Integer(parsed, 1, TradeoffOptions.MostPoints);
        return _budgets.Numbers(parsed) switch
        {
            null => points is { } count ? new() { Points = count } : new(),
            _ when points is not null || _budget.Text(parsed) is not null => throw new UsageException(
                "--budgets lists the budgets itself, so it does not go with --points or --budget"
            ),
            { Length: > TradeoffOptions.MostPoints } => throw new UsageException(
                $"--budgets takes at most {TradeoffOptions.MostPoints} budgets"
            ),
            var listed => new() { Budgets = [.. listed] },
        };
    }
}
