using System.CommandLine;
using System.Runtime.InteropServices;
using ConnectFour.Cli.Output;
using ConnectFour.Formats.Jobs;

namespace ConnectFour.Cli.Running;

/// <summary>The surroundings of an ordinary run: the standard streams, the file system and signals.</summary>
internal sealed class ProcessHost : IHost
{
    /// <summary>Signals are heard until the process ends, so that a late one cannot change its exit code.</summary>
    private static readonly List<PosixSignalRegistration> Registrations = [];

    public bool OwnsProcess => true;

    public static int Run(ParseResult parsed, Func<Job, int> work)
    {
        var job = new Job(parsed, new ProcessHost());
        Listen(PosixSignal.SIGINT, () => job.Interrupt(ExitCode.Interrupted));
        Listen(PosixSignal.SIGTERM, () => job.Interrupt(ExitCode.Terminated));
        return job.Execute(work);
    }

    /// <summary>Replaces what the signal would do.</summary>
    public static void Listen(PosixSignal signal, Action react) => Registrations.Add(PosixSignalRegistration.Create(signal, context =>
    {
        context.Cancel = true;
        react();
    }));

    public bool HasFile(string name) => Path.Exists(name);

    public Stream OpenFile(string name, string? output)
    {
        if (name == "-")
        {
            return Console.OpenStandardInput();
        }

        if (output is { Length: > 0 } && File.Exists(name) && FileIdentity.AreSame(output, name))
        {
            throw new UsageException($"{name} is both the input and the output, and would be lost; write to another file");
        }

        return new FileStream(name, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
    }

    public string WhyUnreadable(string name, Exception error)
    {
        if (Directory.Exists(name))
        {
            return $"{name} is a folder; name a file in it";
        }

        return File.Exists(name)
            ? $"{name} cannot be read ({error.Message.TrimEnd('.')}); check its permissions"
            : $"{name}: no such file; check the path";
    }

    public Destination OpenStandardOutput(Action beforeTerminalWrite) => new StandardOutput(beforeTerminalWrite);

    public void Note(string note) => StandardError.WriteLine($"c4: note: {note}");

    public void Complain(string message, Exception? cause) => StandardError.WriteLine($"c4: {message}");

    public void Leave(int exitCode) => Environment.Exit(exitCode);
}
