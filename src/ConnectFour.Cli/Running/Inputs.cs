using System.Text.RegularExpressions;
using ConnectFour.Formats;
using ConnectFour.Formats.Reading;

namespace ConnectFour.Cli.Running;

/// <summary>Finds what an argument stands for: a file, standard input, or the text itself.</summary>
internal static partial class Inputs
{
    public static Input Read(this Job job) => job.Read(job.Arguments[Options.Input]!, job.Arguments.ReadOptions);

    public static Input Read(this Job job, string argument, ReadOptions options)
    {
        bool isFile = argument == "-" || Path.Exists(argument) || (argument.AsSpan().TrimEnd() is not [.., ']' or ')' or '}'] && PathLike().IsMatch(argument));
        var input = InputReader.Read(isFile ? job.ReadFile(argument, SourceText.Decode) : new SourceText(null, argument), options);
        job.Notes.AddRange(input.Notes);
        return input;
    }

    /// <summary>Like <see cref="Read(Job)"/>, with a note if the input is a graph without decompositions.</summary>
    public static Input ReadToDecompose(this Job job)
    {
        var input = job.Read();
        job.Notes.AddRange(input is GraphInput { Graph: { IsStandard: false } graph } ? [$"{WhyNotStandard(graph)}, so it has no decomposition{Mend(graph, job)}"] : []);
        return input;
    }

    public static LabeledGraph RequireStandard(this Job job, LabeledGraph graph) =>
        graph.IsStandard ? graph : throw new UsageException($"{WhyNotStandard(graph)}, and this needs a standard one{(Mend(graph, job) is not "" and var mend ? mend : "; mend the labels")}");

    public static T ReadFile<T>(this Job job, string path, Func<string, Stream, T> read)
    {
        if (path != "-" && job.Arguments[Options.Output] is { Length: > 0 } output && File.Exists(path) && Output.ReplacedFile.Resolve(output) == Output.ReplacedFile.Resolve(path))
        {
            throw new UsageException($"{path} is both the input and the output, and would be lost; write to another file");
        }

        try
        {
            using var stream = path == "-" ? Console.OpenStandardInput() : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return read(path == "-" ? "standard input" : path, stream);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException { ParamName: "path" })
        {
            throw new UsageException(Directory.Exists(path) ? $"{path} is a folder; name a file in it"
                : !File.Exists(path) ? $"{path}: no such file; check the path"
                : $"{path} cannot be read ({error.Message.TrimEnd('.')}); check its permissions");
        }
    }

    private static string WhyNotStandard(LabeledGraph graph)
    {
        string Node(int node) => $"{SourceText.Quote(graph.Names[node])} (label {graph.Labels[node]})";
        return "the graph is not standard: " + (graph.Labels.Index().Where(node => node.Item < 0).Select(node => $"the node {Node(node.Index)} is negative").FirstOrDefault()
            ?? graph.Edges.Where(edge => graph.Labels[edge.Source] > graph.Labels[edge.Target]).Select(edge => $"the edge {Node(edge.Source)} -> {Node(edge.Target)} leads to a smaller label").First());
    }

    private static string Mend(LabeledGraph graph, Job job) =>
        graph.Labels.All(label => label >= 0) && graph.Edges.All(edge => graph.Labels[edge.Source] >= graph.Labels[edge.Target])
            ? $"; {(job.Arguments[Options.Reverse] ? "without" : "with")} --reverse it is standard"
            : "";

    /// <summary>One line that starts like a path, ends in an extension, or is just words and slashes.</summary>
    [GeneratedRegex(@"\A(?:(?:\.{0,2}|~|[A-Za-z]:)[/\\](?![/*\\]|l(?:angle|eft)|[\[(]).*|.*[^.\s]\.(?:[A-Za-z]\w*|4ti2)|(?=.*\p{L}.*\p{L})[\w./\\-]+)\z")]
    private static partial Regex PathLike();
}
