using System.Text;

namespace Pcnap.Cli.Tests;

/// <summary>A process's surroundings, held in memory.</summary>
internal sealed class FakeShell : IShell
{
    private readonly StringBuilder _error = new();

    public FakeShell() => Error = TextWriter.Synchronized(new StringWriter(_error) { NewLine = "\n" });

    public Stream Input { get; init; } = Stream.Null;

    public Stream Output { get; init; } = new MemoryStream();

    public bool IsOutputRedirected { get; init; }

    public TextWriter Error { get; }

    public int? TerminalWidth { get; init; }

    public TimeSpan Age { get; set; }

    public Dictionary<string, string> Variables { get; init; } = [];

    public IEnumerable<string> VariableNames => Variables.Keys;

    /// <summary>Called when the solve is about to begin.</summary>
    public Func<CancellationToken> Interrupts { get; init; } = () => default;

    public string ErrorText
    {
        get
        {
            // The synchronized writer locks itself.
            lock (Error)
            {
                return _error.ToString();
            }
        }
    }

    public static MemoryStream Piped(string text) => new(Encoding.UTF8.GetBytes(text));

    public string? Variable(string name) => Variables.GetValueOrDefault(name);

    public CancellationToken CatchInterrupts() => Interrupts();

    public T KeepOutputClean<T>(Func<T> solve) => solve();

    public Outcome Run(params string[] args)
    {
        var code = CommandLine.Run(args, this);
        return new(code, Encoding.UTF8.GetString(((MemoryStream)Output).ToArray()).ReplaceLineEndings("\n"), ErrorText);
    }
}
