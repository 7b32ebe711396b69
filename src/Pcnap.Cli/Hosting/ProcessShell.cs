using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Pcnap.Cli;

/// <summary>The real process.</summary>
internal sealed class ProcessShell : IShell, IDisposable
{
    /// <summary>
    /// The runtime measures the window through standard output, so it cannot when that is redirected.
    /// </summary>
    private const int UsualWidth = 80;

    /// <summary>
    /// Programs such as <c>timeout</c> deliver one interrupt twice, which must not count as insisting.
    /// </summary>
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(1);

    private readonly Stopwatch _age = Stopwatch.StartNew();
    private readonly CancellationTokenSource _interrupt = new();
    private readonly Stopwatch _sinceInterrupt = new();
    private readonly List<PosixSignalRegistration> _registrations = [];

    public Stream Input => Console.OpenStandardInput();

    public Stream Output => Console.OpenStandardOutput();

    public bool IsOutputRedirected => Console.IsOutputRedirected;

    public TextWriter Error => Console.Error;

    public int? TerminalWidth
    {
        get
        {
            if (Console.IsErrorRedirected || Variable("TERM") == "dumb")
            {
                return null;
            }

            return !Console.IsOutputRedirected && Console.WindowWidth is > 0 and var width ? width : UsualWidth;
        }
    }

    /// <summary>Counted from the program's first line, since asking the system would slow every start.</summary>
    public TimeSpan Age => _age.Elapsed;

    public IEnumerable<string> VariableNames => Environment.GetEnvironmentVariables().Keys.Cast<string>();

    public string? Variable(string name) => Environment.GetEnvironmentVariable(name);

    public CancellationToken CatchInterrupts()
    {
        // Batch schedulers send SIGTERM some seconds before they kill a job: time enough to write the plan.
        _registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt));
        _registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt));
        return _interrupt.Token;
    }

    public T KeepOutputClean<T>(Func<T> solve)
    {
        using var diversion = new NativeOutputDiversion();
        return solve();
    }

    public void Dispose()
    {
        _registrations.ForEach(registration => registration.Dispose());
        _interrupt.Dispose();
    }

    private void Interrupt(PosixSignalContext signal)
    {
        signal.Cancel = _sinceInterrupt.Elapsed < Echo;
        _sinceInterrupt.Start();
        _interrupt.Cancel();
    }
}
