namespace Pcnap.Cli.Tests;

public sealed class ConfigurationTests : Workspace
{
    [Theory]
    [InlineData("", "", "highs")]
    [InlineData("--config pcnap.json", "", "glop")]
    [InlineData("--config pcnap.json", "SCIP", "scip")]
    [InlineData("--config pcnap.json --backend highs", "scip", "highs")]
    public void The_flag_beats_the_environment_which_beats_the_file(string flags, string variable, string chosen)
    {
        File.WriteAllText("pcnap.json", """{ "Pcnap": { "Backend": "glop" } }""");
        Outcome With(params string[] args) =>
            new FakeShell { Variables = { ["PCNAP_BACKEND"] = variable } }
                .Run([.. args, .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)])
                .Exits(0);

        Assert.Equal(chosen, With("solve", Valley, "--json", "--method", "exact").Text("backend"));
        Assert.Matches($@"(?m)^\* {chosen} +ready", With("backends").Output);
    }

    [Theory]
    [InlineData("""{ "Pcnap": { "Bakend": "glop" } }""", "did you mean 'Backend'?")]
    [InlineData("""{ "Backend": "glop" }""", "'Pcnap' is missing")]
    [InlineData("""{ "Pcnap": { "Backend": """, "pcnap.json:1:")]
    [InlineData("""{ "Pcnap": { "Backend": "glop", "backend": "scip" } }""", "pcnap.json")]
    [InlineData("""{ "Pcnap": { "Backends": { "highs": { "Parameters": { "no_such": 1 } } } } }""", "no_such")]
    [InlineData("""{ "Pcnap": { "Backends": { "hihgs": { "Parameters": { "threads": 1 } } } } }""", "hihgs")]
    public void A_bad_file_is_bad_input(string content, string cause)
    {
        File.WriteAllText("pcnap.json", content);

        Assert.Contains(cause, Run($"solve {Valley} --config pcnap.json").Exits(2).Error);
    }

    [Theory]
    [InlineData("Pcnap__Bakend", true)]
    [InlineData("Pcnap__Backend__Name", true)]
    [InlineData("PCNAP_BAKEND", true)]
    [InlineData("PCNAP_BACKENDS_highs", true)]
    [InlineData("PCNAP__BACKEND", false)]
    [InlineData("PCNAP_BACKEND", false)]
    [InlineData("PCNAP_HOME", false)]
    public void A_misspelt_variable_gets_a_warning(string name, bool isMisspelt)
    {
        var outcome = new FakeShell { Variables = { [name] = "scip" } }.Run("solve", Valley, "--method", "fast");

        Assert.Equal(isMisspelt, outcome.Exits(0).Error.Contains($"warning: the variable '{name}' is no setting"));
    }

    [Theory]
    [InlineData("solve", "three-paths.json", "--method", "exact")]
    [InlineData("bound", Valley, "--formulation", "exact")]
    [InlineData("model", "corner.lp")]
    public void A_limit_of_the_back_end_is_named_as_such(params string[] args)
    {
        // Its relaxation leaves a narrow gap, which only the back end closes.
        var sensors = new FakeShell().Run("generate", "sensors", "--nodes", "20", "--seed", "1", "--requirement", "3");
        File.WriteAllText("three-paths.json", sensors.Exits(0).Output);
        File.WriteAllText("corner.lp", "max x + y\nst\n x + 2 y <= 4\n 3 x + y <= 6\nend");
        var shell = new FakeShell { Variables = { ["Pcnap__Backends__glop__Parameters__max_time_in_seconds"] = "0" } };

        Assert.Equal("backendLimit", shell.Run([.. args, "--backend", "glop", "--json"]).Text("stoppedBy"));
    }

    [Fact]
    public void An_unusable_back_end_matters_only_where_it_is_needed()
    {
        static Outcome With(params string[] args) =>
            new FakeShell { Variables = { ["Pcnap__Backends__highs__Parameters__no_such"] = "1" } }.Run(args);

        Assert.Matches(@"\* highs +unusable: .*no_such", With("backends").Exits(1).Output);
        With("backends", "--backend", "glop").Exits(0);
        With("solve", Valley, "--method", "fast").Exits(0);
        With("solve", Valley, "--method", "exact").Exits(2);
    }
}
