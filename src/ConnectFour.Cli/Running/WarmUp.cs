using System.Runtime.CompilerServices;
using ConnectFour.Formats;

namespace ConnectFour.Cli.Running;

/// <summary>
/// Most of a short run is compiling. While the main thread gets through the arguments and the input, a second core
/// takes a tiny graph through the engine, which is then ready.
/// </summary>
internal static class WarmUp
{
    public static void Start(string[] arguments)
    {
        if (RuntimeFeature.IsDynamicCodeCompiled && Environment.ProcessorCount > 1 && arguments is ["list" or "count" or "sample", _, ..])
        {
            new Thread(() => Run(arguments)) { IsBackground = true }.Start();
        }
    }

    private static void Run(string[] arguments)
    {
        try
        {
            var input = new GraphInput(new LabeledGraph([1, 1, 2], [(0, 2), (1, 2)]));
            if (arguments[0] == "list")
            {
                input.WriteDecompositions(Stream.Null, Array.IndexOf(arguments, "bits") > 0 ? OutputFormat.Bits : OutputFormat.Text, new RunOptions { Threads = 1, MemoryBytes = 1 << 20 });
            }
            else
            {
                input.Graph.Decompositions().Count();
            }
        }
        catch (OutOfMemoryException)
        {
            // The main thread has used the memory up, and reports that itself.
        }
    }
}
