using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Security;

namespace ConnectFour.Tests.Formats;

/// <summary>The public types are the only way in, and they check what they are given.</summary>
public class DoorTests
{
    private static readonly Input Table = Input.Parse("[[3,2],[2,1]]");
    private static readonly GraphInput Graph = new(Examples.Diamond);

    [Fact]
    public void CommandSeesNoInternalsAndFormatsHasNoUnsafeCode()
    {
        var friends = new[] { typeof(Staircase), typeof(Input) }
            .SelectMany(type => type.Assembly.GetCustomAttributes<InternalsVisibleToAttribute>())
            .Select(friend => friend.AssemblyName);
        Assert.Empty(friends.Except(["ConnectFour.Formats", "ConnectFour.Tests", "ConnectFour.Benchmarks"]));

        // The compiler marks a module that may have unsafe code.
        Assert.True(typeof(Staircase).Module.IsDefined(typeof(UnverifiableCodeAttribute)));
        Assert.False(typeof(Input).Module.IsDefined(typeof(UnverifiableCodeAttribute)));
    }

    [Fact]
    public void NullIsRefusedByName()
    {
        var family = Table.Decompositions();
        var writer = ResultWriter.ForDecompositions(family, OutputFormat.Text);
        (string Name, Func<object> Call)[] calls =
        [
            ("text", () => Input.Parse(null)),
            ("path", () => Input.Load(null)),
            ("stream", () => Input.Read(null, "a")),
            ("name", () => Input.Read(Stream.Null, null)),
            ("terms", () => Input.Sum(null)),
            ("terms", () => Input.Sum(default(ImmutableArray<Input>))),
            ("graph", () => new GraphInput(null)),
            ("graph", () => Graph.With(null)),
            ("other", () => Graph.Subtract(null)),
            ("staircase", () => new StaircaseInput(null)),
            ("variables", () => new StaircaseInput(Examples.Power(2, 2), default(ImmutableArray<string>))),
            ("value", () => new ReadOptions { Variables = default(ImmutableArray<string>) }),
            ("list", () => ReadOptions.SplitVariables(null)),
            ("writer", () => Table.Write(null, OutputFormat.Text)),
            ("stream", () => Table.WriteDecompositions(null, OutputFormat.Text)),
            ("listing", () => Table.Verify(null)),
            ("place", () => family.From(null)),
            ("place", () => Examples.Diamond.Decompositions().From(null)),
            ("text", () => ListingPlace.Parse(null)),
            ("family", () => ResultWriter.ForDecompositions(null, OutputFormat.Text)),
            ("family", () => ResultWriter.ForSamples(null, OutputFormat.Text, 1, 1)),
            ("input", () => ResultWriter.ForComponents(null, OutputFormat.Text)),
            ("games", () => ResultWriter.ForGames(null, OutputFormat.Text)),
            ("input", () => ResultWriter.ForSeries(null, OutputFormat.Text)),
            ("sink", () => writer.SendTo(null)),
            ("writer", () => ResumableFile.Open(null, "a", "b")),
            ("path", () => ResumableFile.Open(writer, null, "b")),
            ("checkpointPath", () => ResumableFile.Open(writer, "a", null)),
            ("stream", () => CensusReport.Read(null, "a")),
            ("shards", () => CensusReport.Merge(null)),
            ("other", () => Census.Totals(2, 2).Add(null)),
            ("input", () => Picture.Of(null, PictureFormat.Svg)),
        ];
        Assert.All(calls, call => Assert.Throws<ArgumentNullException>(call.Name, call.Call));
        Assert.Throws<ArgumentException>("variables", () => new StaircaseInput(Examples.Power(2, 2), ["x", null]));
        Assert.Throws<ArgumentException>("terms", () => Input.Sum([Table, null]));
        Assert.Throws<ArgumentException>("terms", () => Input.Sum([]));
    }

    [Fact]
    public void NumberOutOfRangeIsRefusedByName()
    {
        var family = Table.Decompositions();
        (string Name, Func<object> Call)[] calls =
        [
            ("index", () => new Shard(3, 3)),
            ("index", () => new Shard(-1, 3)),
            ("count", () => new Shard(0, 0)),
            ("count", () => new Shard(0, Shard.MostShards + 1)),
            ("count", () => family.WithAtMostParts(-1)),
            ("limit", () => ResultWriter.ForDecompositions(family, OutputFormat.Text, -1)),
            ("count", () => ResultWriter.ForSamples(family, OutputFormat.Text, -1, 1)),
            ("degree", () => ResultWriter.ForSeries(Table, OutputFormat.Text, -1)),
            ("dimension", () => ResultWriter.ForCensusRows(0, 1, OutputFormat.Text)),
            ("size", () => Census.ShardRows(2, -1, default)),
            ("decompositions", () => Table.Draw(PictureFormat.Svg, Picture.MostDecompositions + 1)),
            ("format", () => Table.Draw((PictureFormat)9)),
            ("format", () => OutputFormats.NameOf((OutputFormat)99)),
        ];
        Assert.All(calls, call => Assert.Throws<ArgumentOutOfRangeException>(call.Name, call.Call));
    }

    [Fact]
    public void QuestionsHeedCancellationBeforeThePlateausAreFound()
    {
        var run = new RunOptions { CancellationToken = new CancellationToken(canceled: true) };
        Func<Input, object>[] questions =
        [
            input => input.Decompositions().IsEmpty(run),
            input => input.Decompositions().Count(run),
            input => input.CountComponents(options: run),
            input => input.ToCanonicalGraph(run),
            input => input.Describe(options: run),
            input => input.Draw(PictureFormat.Svg, options: run),
            input => input.WriteDecompositions(Stream.Null, OutputFormat.Bits, run),
        ];
        Assert.All(questions, question =>
        {
            var input = new StaircaseInput(Examples.Power(3, 4));
            Assert.Equal(run.CancellationToken, Assert.ThrowsAny<OperationCanceledException>(() => question(input)).CancellationToken);
            Assert.False(input.Staircase.HasPlateaus);
        });
    }

    [Fact]
    public void DefaultShardIsTheWhole()
    {
        Assert.Equal((new Shard(0, 1), "0/1"), (default(Shard), default(Shard).ToString()));
        Assert.Equal(2, Table.Decompositions().InShard(default).Count());
        Assert.All([null, "", "1", "1/1", "-1/2", "0/65537"], text => Assert.False(Shard.TryParse(text, out _)));
    }

    [Fact]
    public void DescriptionHoldsValues()
    {
        var facts = Table.Describe("y").Facts.ToDictionary();
        Assert.Equal<object>([3L, (BigInteger)8, 2L], [facts["dimension"], facts["size"], facts["label"]]);
        Assert.Equal(["x", "y", "z"], Assert.IsAssignableFrom<IReadOnlyList<string>>(facts["variables"]));
        Assert.Throws<InputException>(() => Table.Describe("y^2"));
        Assert.Throws<InputException>(() => Graph.Decompositions("top"));
    }

    [Fact]
    public void ConversionsKeepCountsAndNotes()
    {
        var ideal = Input.Parse("(x,y,z)^3");
        var back = ideal.ToCanonicalGraph().ToStaircase();
        Assert.All([ideal.ToGraph(), ideal.ToCanonicalGraph(), back], (Input input) => Assert.Equal(8, input.Decompositions().Count()));
        Assert.Equal(Assert.Single(ideal.Notes), back.Notes[0]);
        Assert.StartsWith("the variables stand for", back.Notes[1]);
        Assert.Equal((1, 0), (Input.Sum([ideal, ideal]).Notes.Length, Input.Sum([ideal, ideal], lift: true).Notes.Length));

        var negative = Graph.Subtract((GraphInput)Input.Sum([Graph, Graph]));
        Assert.Null(Graph.WhyNotStandard());
        Assert.EndsWith("(label -1) is negative", negative.WhyNotStandard());
        Assert.Throws<InvalidOperationException>(() => negative.ToCanonicalGraph());
        Assert.Throws<InvalidOperationException>(negative.ToStaircase);
    }
}
