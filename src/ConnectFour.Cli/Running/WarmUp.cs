using System.Runtime.CompilerServices;
using ConnectFour.Formats;

namespace ConnectFour.Cli.Running;

/// <summary>
/// Most of a short run is compiling. While the main thread gets through the arguments and the first stages of reading, a
/// second core takes a tiny input through the later stages, which are then ready. A wrong guess costs only that gain.
/// </summary>
internal static class WarmUp
{
    private static RunOptions Modest => new() { Threads = 1, MemoryBytes = 1 << 20 };

    public static void Start(string[] arguments)
    {
        if (RuntimeFeature.IsDynamicCodeCompiled && Environment.ProcessorCount > 1 && arguments.Length > 1)
        {
            new Thread(() => Run(arguments)) { IsBackground = true }.Start();
        }
    }

    private static void Run(string[] arguments)
    {
        try
        {
            bool isIdeal = Array.Exists(arguments, LooksLikeIdeal);
            if (arguments[0] is "list" or "count" or "sample")
            {
                RunEngine(arguments, isIdeal || arguments[1].StartsWith('[')
                    ? new StaircaseInput(Staircase.FromCorners(3, [[2, 0, 0], [1, 1, 0], [1, 0, 1], [0, 2, 0], [0, 1, 1], [0, 0, 2]]))
                    : new GraphInput(new LabeledGraph([1, 1, 2], [(0, 2), (1, 2)])));
            }
            else if (arguments[0] == "census")
            {
                Census.Totals(dimension: 4, size: 5, Modest);
            }
            else if (isIdeal)
            {
                Input.Parse("(x,y)^2");
            }
        }
        catch (OutOfMemoryException)
        {
            // The main thread has used the memory up, and reports that itself.
        }
    }

    private static bool LooksLikeIdeal(string argument) =>
        argument.Contains('^') || Path.GetExtension(argument) is ".m2" or ".sing" or ".sage";

    private static void RunEngine(string[] arguments, Input input)
    {
        if (arguments[0] == "list")
        {
            var format = Array.IndexOf(arguments, "bits") > 0 ? OutputFormat.Bits : OutputFormat.Text;
            input.WriteDecompositions(Stream.Null, format, Modest);
        }
        else
        {
            input.Decompositions().Count(Modest);
        }
    }
}
