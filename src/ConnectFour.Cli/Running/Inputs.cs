using System.Text.RegularExpressions;
using ConnectFour.Formats;

namespace ConnectFour.Cli.Running;

/// <summary>Finds what an argument stands for: a file, standard input, or the text itself.</summary>
internal static partial class Inputs
{
    /// <summary>Says what to try if the count of this family runs out of time or memory.</summary>
    public static void AdviseOnCounting(this Job job, NamedDecompositions family)
    {
        string fewerParts = family.CanLimitParts(job.Run) ? ", or fewer parts with --max-parts" : "";
        job.Advice = $"{fewerParts}; c4 list --limit shows the first decompositions of any input";
    }

    public static Input Read(this Job job) => job.Read(job.Arguments.Get(Options.Input)!, job.Arguments.ReadOptions);

    public static Input Read(this Job job, string argument, ReadOptions options)
    {
        options = options with { CancellationToken = job.Run.CancellationToken };
        var input = job.NamesFile(argument)
            ? job.ReadFile(argument, (stream, name) => Input.Read(stream, name, options))
            : Input.Parse(argument, options);
        job.Notes.AddRange(input.Notes);
        return input;
    }

    public static IEnumerable<InputEntry> ReadEach(this Job job, string argument)
    {
        var options = job.Arguments.ReadOptions with { CancellationToken = job.Run.CancellationToken };
        return job.NamesFile(argument)
            ? job.ReadFile(argument, (stream, name) => Input.ReadEach(stream, name, options))
            : Input.ParseEach(argument, options);
    }

    /// <summary>Like <see cref="Read(Job)"/>, with a note if the input is a graph without decompositions.</summary>
    public static Input ReadToDecompose(this Job job)
    {
        var input = job.Read();
        if (input is GraphInput graph && graph.WhyNotStandard() is { } fault)
        {
            job.Notes.Add($"{fault}, so it has no decomposition{MendByReversing(graph.Graph, job)}");
        }

        return input;
    }

    /// <summary>Reads the input, and gives the decompositions that --node and --max-parts pick out.</summary>
    public static NamedDecompositions ReadDecompositions(this Job job) => job.DecompositionsOf(job.ReadToDecompose());

    public static NamedDecompositions DecompositionsOf(this Job job, Input input)
    {
        var family = input.Decompositions(job.Arguments.Get(Options.Node));
        return job.Arguments.Get(Options.MaxParts) is long parts ? family.WithAtMostParts(parts) : family;
    }

    /// <summary>The input, unless it is a graph that is not standard.</summary>
    public static T RequireStandard<T>(this Job job, T input)
        where T : Input
    {
        if (input is GraphInput graph && graph.WhyNotStandard() is { } fault)
        {
            throw new UsageException($"{fault}, and this needs a standard one{MendByReversing(graph.Graph, job) ?? "; mend the labels"}");
        }

        return input;
    }

    public static void RefuseSharedStandardInput(this Job job, string listing)
    {
        if (job.Arguments.Get(Options.Input) == "-" && listing == "-")
        {
            throw new UsageException("the input and the listing cannot both be standard input; put one in a file");
        }
    }

    /// <summary>Gives a reader the stream of a file, or of standard input for "-", and what messages call it.</summary>
    public static T ReadFile<T>(this Job job, string path, Func<Stream, string, T> read)
    {
        try
        {
            using var stream = job.Host.OpenFile(path, job.Arguments.Get(Options.Output));
            return read(stream, path == "-" ? "standard input" : path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException { ParamName: "path" })
        {
            throw new UsageException(job.Host.WhyUnreadable(path, error));
        }
    }

    private static bool NamesFile(this Job job, string argument)
    {
        bool endsInBracket = argument.AsSpan().TrimEnd() is [.., ']' or ')' or '}'];
        return argument == "-" || job.Host.HasFile(argument) || (!endsInBracket && PathLike().IsMatch(argument));
    }

    /// <summary>Null unless the graph would be standard with its edges turned round.</summary>
    private static string? MendByReversing(LabeledGraph graph, Job job)
    {
        var labels = graph.Labels;
        bool helps = labels.All(label => label >= 0) && graph.Edges.All(edge => labels[edge.Source] >= labels[edge.Target]);
        return helps ? $"; {(job.Arguments.Get(Options.Reverse) ? "without" : "with")} --reverse it is standard" : null;
    }

    /// <summary>One line that starts like a path, ends in an extension, or is just words and slashes.</summary>
    [GeneratedRegex("""
        \A(?:(?:\.{0,2}|~|[A-Za-z]:)[/\\](?![/*\\]|l(?:angle|eft)|[\[(]).*
            |.*[^.\s]\.(?:[A-Za-z]\w*|4ti2)
            |(?=.*\p{L}.*\p{L})[\w./\\-]+)\z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex PathLike();
}
