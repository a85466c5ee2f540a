using System.CommandLine;
using System.CommandLine.Invocation;
using ConnectFour.Cli;
using ConnectFour.Cli.Commands;
using ConnectFour.Cli.Running;

WarmUp.Start(args);
var parsed = AllCommands.Root(args).Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
return parsed.Action is ParseErrorAction
    ? Usage.Report(parsed)
    : parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
