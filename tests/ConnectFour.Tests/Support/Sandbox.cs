using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace ConnectFour.Tests.Support;

internal sealed record Result(int Code, string Output, string Error)
{
    public string[] Lines => Output.Split('\n')[..^1];

    /// <summary>Fails the test, with all that was printed, unless the run succeeded.</summary>
    public Result Ok()
    {
        Assert.True(Code == 0, $"exit {Code}: {Error}{Output[..Math.Min(Output.Length, 3000)]}");
        return this;
    }
}

/// <summary>A scratch folder in which to run c4 and other programs. $C4 names another build to test, such as the native one.</summary>
public abstract class Sandbox : IDisposable
{
    private static readonly TimeSpan HangLimit = TimeSpan.FromMinutes(5);

    protected static string Executable { get; } = Environment.GetEnvironmentVariable("C4") is { Length: > 0 } other
        ? Path.GetFullPath(other)
        : Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "c4.exe" : "c4");

    protected string Folder { get; } = Directory.CreateTempSubdirectory("c4-").FullName;

    protected Dictionary<string, string> Variables { get; } = [];

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    /// <summary>The path of a program; the test is skipped if it is not installed.</summary>
    protected static string Need(string program)
    {
        var folders = Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator).Append("/usr/sbin");
        string found = folders.Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);
        Assert.SkipWhen(found is null, $"{program} is not installed");
        return found;
    }

    /// <summary>Waits for a state that another process will bring about. The limit only catches a hang.</summary>
    protected static void WaitUntil(Func<bool> holds, int pause = 2)
    {
        for (var clock = Stopwatch.StartNew(); !holds(); Thread.Sleep(pause))
        {
            Assert.True(clock.Elapsed < HangLimit, "the awaited state never came");
        }
    }

    protected string At(string name) => Path.Combine(Folder, name);

    protected string Write(string name, string text)
    {
        File.WriteAllText(At(name), text);
        return name;
    }

    protected string Read(string name) => File.ReadAllText(At(name));

    protected long LengthOf(string name) => new FileInfo(At(name)) is { Exists: true } file ? file.Length : 0;

    protected Process Start(string program, params string[] arguments)
    {
        var process = StartWithInput(program, arguments);
        process.StandardInput.Close();
        return process;
    }

    protected Process StartWithInput(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(false),
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        start.Environment["C4"] = Executable;
        start.Environment["PATH"] = $"{Path.GetDirectoryName(Executable)}{Path.PathSeparator}{start.Environment["PATH"]}";
        start.Environment["DOTNET_ROOT"] = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../.."));
        foreach (var (name, value) in Variables)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start);
    }

    private protected static Result Finish(Process process)
    {
        using (process)
        {
            var output = Task.Factory.StartNew(process.StandardOutput.ReadToEnd, TaskCreationOptions.LongRunning);
            var error = Task.Factory.StartNew(process.StandardError.ReadToEnd, TaskCreationOptions.LongRunning);
            if (!process.WaitForExit(HangLimit))
            {
                process.Kill(entireProcessTree: true);
                Assert.Fail($"{process.StartInfo.FileName} hangs");
            }

            return new Result(process.ExitCode, output.Result, error.Result);
        }
    }

    private protected Result Run(string program, params string[] arguments) => Finish(Start(program, arguments));

    private protected Result C4(params string[] arguments) => Run(Executable, arguments);

    private protected Result Shell(string script) => Run(Need("bash"), "-c", script);
}
