using Pcnap.Exact;
using Pcnap.Modeling.Backends;
using Pcnap.Modeling.Formulations;

namespace Pcnap;

/// <summary>Solves network activation instances by the method that the options name. It is thread-safe.</summary>
/// <param name="backend">The solver behind every method but <see cref="SolveMethod.Fast"/>.</param>
public sealed class PcnapSolver(IBackend backend)
{
    private readonly IBackend _backend = backend ?? throw new ArgumentNullException(nameof(backend));

    /// <summary>
    /// Finds a plan and a lower bound. A limit or a cancellation returns the best so far, not an exception.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The options have both a budget and a share, or one of them and the spider algorithm.
    /// </exception>
    public Solution Solve(
        Instance instance,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        options = Checked(options);
        CheckSideConstraint(options);
        List<string> notes = [];
        var hasSideConstraint = (options.Budget ?? options.Share) is not null;
        (instance, options) = Prepared(hasSideConstraint ? Weighed(instance, notes) : instance, options);
        return RenumberedSolve.Suits(instance, options)
            ? RenumberedSolve.Run(instance, options, Run)
            : Run(instance, options);

        Solution Run(Instance instance, SolveOptions options)
        {
            using var run = new SolveRun(instance, options, progress, cancellationToken);
            if (run.Blocked is null)
            {
                notes.AddRange(Starts.Offer(run));
                if (hasSideConstraint)
                {
                    new ConstrainedSolver(instance, _backend, isCurve: false).Solve(run);
                }
                else
                {
                    Methods.Run(run, _backend);
                    TrimIfUntouched(run);
                }
            }

            notes.ForEach(run.Note);
            return run.Finish(BackendName(options));
        }
    }

    /// <summary>
    /// Solves an exact model with whatever rows were added to it. The status and the bound are the extended model's,
    /// which has no implicit edges, and a demand is served only if the model says so. Of the options, only the time
    /// limit and the gap apply.
    /// </summary>
    /// <exception cref="Modeling.ModelException">The model's objective was changed.</exception>
    /// <exception cref="ArgumentException">The options have a budget or a share.</exception>
    public Solution Solve(
        ExactFormulation formulation,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(formulation);
        options = Checked((options ?? new()) with { Method = SolveMethod.Exact });
        if ((options.Budget ?? options.Share) is not null)
        {
            throw new ArgumentException(
                "A formulation takes a budget or a share as a row of its own.",
                nameof(options)
            );
        }

        return OpenSolver.Solve(formulation, _backend, options, progress, cancellationToken);
    }

    /// <summary>
    /// Finds the curve of spending against what is served: a plan and a bound for each of a row of budgets. They share
    /// the options' time limit. A limit or a cancellation returns the best so far for every budget.
    /// </summary>
    /// <exception cref="ArgumentException">The options have a share, or name the spider algorithm.</exception>
    public Tradeoff Tradeoff(
        Instance instance,
        TradeoffOptions? curve = null,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        curve = Checked(curve);
        options = Checked(options);
        CheckSideConstraint(options with { Budget = options.Budget ?? 0 });
        List<string> notes = [];
        (instance, options) = Prepared(Weighed(instance, notes), options);
        return new TradeoffSolver(instance, options, _backend, progress, cancellationToken).Run(
            curve,
            BackendName(options),
            notes
        );
    }

    private string? BackendName(SolveOptions options) => options.Method == SolveMethod.Fast ? null : _backend.Name;

    /// <summary>
    /// A limit may end before a large instance has any plan but the one with every edge on. That one's links alone are
    /// a far better plan, and take less time to find than the whole would to write.
    /// </summary>
    private static void TrimIfUntouched(SolveRun run)
    {
        if (run.HasHitLimit && run.Best == run.EverythingOn && run.Instance.Nodes.Length >= LocalityOrder.LeastNodes)
        {
            run.Offer(LinkSelection.Trimmed(run.Best));
        }
    }

    private static Instance Weighed(Instance instance, List<string> notes)
    {
        var weighed = instance.WithSomethingToWeigh();
        if (weighed != instance)
        {
            notes.Add("no demand has a penalty, so each is worth 1, and what counts is how many are served");
        }

        return weighed;
    }

    /// <summary>The start on the instance, which then lists the implicit pairs that the start builds.</summary>
    private static (Instance, SolveOptions) Prepared(Instance instance, SolveOptions options)
    {
        var start = options.Start is null ? null : instance.Match(options.Start);
        return (start?.Instance ?? instance, options with { Start = start });
    }

    private static TradeoffOptions Checked(TradeoffOptions? curve)
    {
        curve ??= new();
        var count = curve.Budgets.IsDefaultOrEmpty ? curve.Points : curve.Budgets.Length;
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 1, nameof(curve.Points));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, TradeoffOptions.MostPoints, nameof(curve.Points));
        foreach (var budget in curve.Budgets.IsDefault ? [] : curve.Budgets)
        {
            CheckRange(budget, InstanceLimits.Amount, nameof(curve.Budgets));
        }

        return curve;
    }

    private static void CheckSideConstraint(SolveOptions options)
    {
        CheckRange(options.Budget ?? 0, InstanceLimits.Amount, nameof(options.Budget));
        CheckRange(options.Share ?? 0, 1, nameof(options.Share));
        if (options is { Budget: not null, Share: not null })
        {
            throw new ArgumentException("A solve has a budget or a share, but not both.", nameof(options));
        }

        if (options.Method == SolveMethod.Spider && (options.Budget ?? options.Share) is not null)
        {
            throw new ArgumentException(
                "The spider algorithm's guarantee does not cover a budget or a share.",
                nameof(options)
            );
        }
    }

    /// <summary>Not a number compares as less than all, so it is refused too.</summary>
    private static void CheckRange(double value, double most, string name)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(value, 0, name);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(value, most, name);
    }

    private static SolveOptions Checked(SolveOptions? options)
    {
        options ??= new();
        ArgumentOutOfRangeException.ThrowIfLessThan(
            options.TimeLimit ?? TimeSpan.Zero,
            TimeSpan.Zero,
            nameof(options.TimeLimit)
        );
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Gap, 0, nameof(options.Gap));
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Threads ?? 1, 1, nameof(options.Threads));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(
            (uint)options.Method,
            (uint)SolveMethod.Fast,
            nameof(options.Method)
        );
        return options with { TimeLimit = options.EffectiveTimeLimit };
    }
}
