using System.CommandLine;
using System.CommandLine.Invocation;

namespace ConnectFour.Cli.Running;

/// <summary>The work of a command. Invoked, it runs in this process; <c>c4 serve</c> gives it another host.</summary>
internal sealed class JobAction(Func<Job, int> work) : SynchronousCommandLineAction
{
    public Func<Job, int> Work => work;

    public override int Invoke(ParseResult parseResult) => ProcessHost.Run(parseResult, work);
}
