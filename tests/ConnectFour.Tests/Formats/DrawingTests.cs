using System.Text;
using System.Xml.Linq;
using ConnectFour.Formats.Drawing;

namespace ConnectFour.Tests.Formats;

public class DrawingTests
{
    [Fact]
    public void StackedFacesTileThePicture() => Generate.Staircase(3, 5).Where(staircase => !staircase.IsEmpty).ForAll(40, staircase =>
    {
        // Each visible face is seen along exactly one line of cells parallel to an axis.
        var faces = new StaircaseSubject(new StaircaseInput(staircase)).Plain().Shapes.OfType<Outline>()
            .Where(outline => outline.Node is not null)
            .SelectMany(outline => outline.Paths).ToList();
        Assert.Equal(Enumerable.Range(0, 3).Sum(axis => (int)staircase.StackedAlong(axis).Slice(0).Size()), faces.Count);
        Assert.Equal(faces.Count, faces.Select(face => face.Aggregate((sum, corner) => sum + corner)).Distinct().Count());
    });

    [Fact]
    public void ListingOfAStaircaseIsDrawnAsItsFirstDecompositionsAre() =>
        Generate.Staircase(1, 5, 3).ForAll(40, staircase => AssertListingIsDrawnAlike(new StaircaseInput(staircase)));

    [Fact]
    public void ListingOfAGraphIsDrawnAsItsFirstDecompositionsAre() =>
        Generate.Graph(6, 3).ForAll(40, graph => AssertListingIsDrawnAlike(new GraphInput(graph)));

    [Fact]
    public void SlidesAreTheLinesOfTheListingAndOfTheSamples() => Generate.Staircase(1, 4, 3).ForAll(40, staircase =>
    {
        var input = new StaircaseInput(staircase);
        var show = new Slideshow(input);
        Assert.Equal(TextOf(ResultWriter.ForDecompositions(input.Decompositions(), OutputFormat.Text, 9)), LinesOf(show.InOrder().Take(9)));
        Assert.Equal(TextOf(ResultWriter.ForSamples(input.Decompositions(), OutputFormat.Text, 3, 7)), LinesOf(show.Sample(3, 7)));

        static string LinesOf(IEnumerable<Slide> slides) => string.Concat(slides.Select(slide => $"{slide}\n"));

        static string TextOf(ResultWriter writer)
        {
            using var stream = new MemoryStream();
            writer.WriteTo(stream);
            return Encoding.UTF8.GetString(stream.ToArray());
        }
    });

    [Fact]
    public void SlideStartsNewRowsToSuitItsWidth()
    {
        var slide = new Slideshow(Input.Parse("(x,y,z)^6")).InOrder().First();
        int WidthFor(int width) => (int)XElement.Parse(slide.ToSvg(width)).Attribute("width");
        Assert.InRange(WidthFor(400), 200, 460);
        Assert.InRange(WidthFor(2000), 800, 2000);
        Assert.Throws<ArgumentOutOfRangeException>(() => slide.ToSvg(0));
    }

    [Fact]
    public void ListingThatCannotBeDrawnIsRefused()
    {
        var input = Input.Parse("[1]");
        const string Line = """[{"multiplicity":1,"corners":[[1]]}]""" + "\n";
        Assert.Equal(3, Assert.Throws<InputException>(() => Draw(PictureFormat.Svg, $"{Line}\n[]")).Line);
        Assert.Throws<NotSupportedException>(() => Draw(PictureFormat.Svg, string.Concat(Enumerable.Repeat(Line, 1001))));
        Assert.Throws<NotSupportedException>(() => Draw(PictureFormat.Html, Line));
        Assert.Contains("the listing is empty", Assert.Single(Draw(PictureFormat.Svg, "\n").Notes));

        Picture Draw(PictureFormat format, string listing) => Picture.OfListing(input, format, new StringReader(listing));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(12)]
    public void PartsDifferInGrey(int parts)
    {
        double[] greys = [.. Enumerable.Range(0, parts).Select(part => Colour.OfPart(part, parts).Lightness)];
        Assert.All(greys.Order().Zip(greys.Order().Skip(1)), pair => Assert.True(pair.Second - pair.First > 0.3 / parts));
        Assert.All(greys.Zip(greys.Skip(1)), pair => Assert.True(Math.Abs(pair.Second - pair.First) > 0.15));
    }

    [Theory]
    [InlineData("5", "x")]
    [InlineData("[3,1]", "y")]
    [InlineData("[[]]", "empty")]
    [InlineData("(x,y,z)^3", "z")]
    [InlineData("(a,b,c,d)^2", "d = 1")]
    [InlineData("(a,b,c,d,e)^2", "Note: the staircase has 5 dimensions, so its canonical graph is drawn.")]
    [InlineData("(x^1000,y,z)", "Note: the staircase has too many cells to draw, so its canonical graph is drawn.")]
    [InlineData("digraph{}", "empty")]
    [InlineData("digraph{a[label=2] b[label=1] a->b->a}", "b")]
    [InlineData("digraph{\"</text><b>&\"[label=1]}", "</text><b>&")]
    public void PictureIsWellFormedAndLabeled(string text, string label)
    {
        var input = Input.Parse(text);
        var elements = XDocument.Parse(input.Draw(PictureFormat.Svg, 2)).Descendants();
        Assert.Contains(label, elements.Where(element => element.Name.LocalName == "text").Select(element => element.Value));
        Assert.Equal(2, input.Draw(PictureFormat.Html).Split("</script>").Length - 1);
    }

    private static void AssertListingIsDrawnAlike(Input input)
    {
        using var listing = new MemoryStream();
        ResultWriter.ForDecompositions(input.Decompositions(), OutputFormat.Jsonl, 3).WriteTo(listing);
        listing.Position = 0;
        Assert.Equal(input.Draw(PictureFormat.Svg, 3), Picture.OfListing(input, PictureFormat.Svg, new StreamReader(listing)).Text);
    }
}
