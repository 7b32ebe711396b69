namespace Pcnap.Cli;

/// <summary>The last stages of a command that solves: checking its plans, and writing them.</summary>
internal sealed class Results(IShell shell, Schedule schedule, bool isQuiet)
{
    /// <summary>Works out the links and the points of failure, which every form of a result shows.</summary>
    public void Check(IEnumerable<Solution> solutions)
    {
        using (ProgressDisplay.Of("checking the plan", shell, isQuiet))
        {
            Garbage.CollectIfMuch();
            foreach (var solution in solutions)
            {
                _ = solution.Plan?.PointsOfFailure;
            }
        }

        schedule.EndStage("checking the plan");
    }

    public Action Writing(OutputFile? file, Action<OutputFile> write) =>
        () =>
        {
            if (file is not null)
            {
                using var display = ProgressDisplay.Of($"writing {Wording.Printable(file.Name)}", shell, isQuiet);
                write(file);
            }
        };

    /// <summary>Progress must not run into a result that appears on the same screen.</summary>
    public Action Printing(Action print) =>
        () =>
        {
            using var display = ProgressDisplay.Of("writing", shell, isQuiet || !shell.IsOutputRedirected);
            print();
        };

    public void Deliver(params ReadOnlySpan<Action> deliveries)
    {
        Delivery.ToAll(deliveries);
        schedule.EndStage("writing");
        shell.TellNotes(isQuiet ? [] : schedule.Notes());
    }
}
