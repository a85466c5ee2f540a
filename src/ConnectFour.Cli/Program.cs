using System.CommandLine;
using System.CommandLine.Invocation;
using ConnectFour.Cli;
using ConnectFour.Cli.Commands;
using ConnectFour.Cli.Running;

WarmUp.Start(args);
var parsed = Arguments.Parse(AllCommands.Root(args), args);
return parsed.Action is ParseErrorAction
    ? Usage.Report(parsed)
    : parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
