using System.CommandLine;
using System.CommandLine.Invocation;
using ConnectFour.Cli;
using ConnectFour.Cli.Commands;
using ConnectFour.Cli.Running;

WarmUp.Start(args);
var root = new RootCommand("""
    Lists, counts, samples and draws the standard decompositions of labeled graphs and the Connect Four decompositions of staircases.

    Example: c4 list '[[3,2],[2,1]]'
    """)
{
    ListCommand.Create(),
    CountCommand.Create(),
    SampleCommand.Create(),
    ComponentsCommand.Create(),
    VerifyCommand.Create(),
    InfoCommand.Create(),
    GraphCommand.Create(),
    StaircaseCommand.Create(),
    SumCommand.Create(),
    SubtractCommand.Create(),
    SeriesCommand.Create(),
    GamesCommand.Create(),
    CensusCommand.Create(),
    MergeCommand.Create(),
    DrawCommand.Create(),
    CompletionCommand.Create(),
};

var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
return parsed.Action is ParseErrorAction
    ? Usage.Report(parsed)
    : parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
