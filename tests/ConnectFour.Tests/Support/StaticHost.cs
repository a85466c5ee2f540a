using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace ConnectFour.Tests.Support;

/// <summary>Serves the files of a folder on loopback, under a subfolder of the site, and does nothing else.</summary>
internal sealed class StaticHost : IDisposable
{
    private const string Subfolder = "/some/where/";

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly Dictionary<string, string> files;

    public StaticHost(string folder)
    {
        files = Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
            .ToDictionary(file => Subfolder + Path.GetRelativePath(folder, file).Replace('\\', '/'));
        files[Subfolder] = Path.Combine(folder, "index.html");
        listener.Start();
        _ = Task.Run(AcceptAll);
    }

    public string Address => $"http://{listener.LocalEndpoint}{Subfolder}";

    /// <summary>The paths that were asked for, and are no file.</summary>
    public ConcurrentQueue<string> Missing { get; } = [];

    public void Dispose() => listener.Dispose();

    private static string TypeOf(string file) => Path.GetExtension(file) switch
    {
        ".html" => "text/html",
        ".css" => "text/css",
        ".js" => "text/javascript",
        ".wasm" => "application/wasm",
        _ => "text/plain",
    };

    /// <summary>Ends by throwing when the listener closes, as an answer does if the browser hangs up. Neither is awaited.</summary>
    private async Task AcceptAll()
    {
        while (true)
        {
            _ = Answer(await listener.AcceptTcpClientAsync());
        }
    }

    private async Task Answer(TcpClient client)
    {
        using var connection = client;
        var stream = client.GetStream();
        using var reader = new StreamReader(stream);
        string path = (await reader.ReadLineAsync()).Split(' ')[1];
        while (await reader.ReadLineAsync() is { Length: > 0 })
        {
            // No header matters, but closing with some unread would reset the connection.
        }

        if (!files.TryGetValue(path, out string file))
        {
            Missing.Enqueue(path);
            await stream.WriteAsync("HTTP/1.0 404 Not Found\r\n\r\n"u8.ToArray());
            return;
        }

        byte[] body = await File.ReadAllBytesAsync(file);
        string head = $"HTTP/1.0 200 OK\r\nContent-Type: {TypeOf(file)}\r\nContent-Length: {body.Length}\r\n\r\n";
        await stream.WriteAsync(Encoding.ASCII.GetBytes(head));
        await stream.WriteAsync(body);
    }
}
