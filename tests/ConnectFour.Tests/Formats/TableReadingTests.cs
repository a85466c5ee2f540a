using System.Text;
using ConnectFour.Formats.Reading;
using ConnectFour.Formats.Text;
using ConnectFour.Formats.Writing;

namespace ConnectFour.Tests.Formats;

public class TableReadingTests
{
    [Theory]
    [InlineData("[[5,3,1],[2,1]]")]
    [InlineData("{ {5, 3, 1}, {2, 1, 0}, {} }")]
    [InlineData("((5,3,1),(2,1))")]
    [InlineData("[[5 3 1]\n [2 1 0]]")]
    [InlineData("[5 3 1]\n[2 1 0]")]
    [InlineData("[5 3 1; 2 1 0]")]
    [InlineData("[[5;3;1];[2;1]]")]
    [InlineData("[[5.0,3.0,1e0],[2.0,1.0]]")]
    [InlineData("A = matrix {{5,3,1},{2,1,0}};")]
    [InlineData("array([[5, 3, 1],\n       [2, 1, 0]])")]
    [InlineData("PlanePartition([[5,3,1],[2,1]])")]
    [InlineData("| 5 3 1 |\n| 2 1 0 |")]
    [InlineData("\\begin{pmatrix} 5 & 3 & 1 \\\\ 2 & 1 & 0 \\end{pmatrix}")]
    [InlineData("```csv\n5,3,1\n2,1\n```")]
    [InlineData("5 3 1; 2 1")]
    [InlineData("5;3;1\n2;1;")]
    [InlineData("sep=;\n5,0;3,0;1,0\n2,0;1,0;")]
    [InlineData("5, 3, 1,,\n\n2, 1,,,\n,,,,")]
    [InlineData(",5,3,1\n,2,1,")]
    [InlineData("\"5\",\"3\",\"1\"\n\"2\",\"1\",\"\"")]
    [InlineData("Table 1: my heights\ny0,y1,y2\n5,3,1\n2,1,0")]
    [InlineData("Höhen (2024)\n\n5\t3\t1\n2\t1\t")]
    [InlineData("# heights\n5.000000e+00 3 1\n2\u00A01")]
    [InlineData(",0,1,2\n0,5,3,1\n1,2,1,")]
    [InlineData("   0  1    2\n0  5  3  1.0\n1  2  1  NaN")]
    [InlineData("0,1,2\n5,3,1\n2,1,0")]
    [InlineData("     [,1] [,2] [,3]\n[1,]    5    3    1\n[2,]    2    1    0")]
    [InlineData("\"\",\"V1\",\"V2\",\"V3\"\n\"1\",5,3,1\n\"2\",2,1,NA")]
    [InlineData("  V1 V2 V3\n1  5  3  1\n2  2  1  0")]
    [InlineData("|    |   0 |   1 |   2 |\n|---:|----:|----:|----:|\n|  0 |   5 |   3 |   1 |\n|  1 |   2 |   1 |   0 |")]
    [InlineData("a | b | c\n--|--|--\n5 | 3 | 1\n2 | 1 |")]
    [InlineData("row,a,b,c\nfirst,5,3,1\nsecond,2,1,0")]
    [InlineData("5 3 1 / 2 1")]
    [InlineData("$\\pi = \\begin{ytableau} 5 & 3 & 1 \\\\\n 2 & 1 \\end{ytableau}$.")]
    [InlineData("\\begin{tabular}{|c|c|c|}\\hline 5 & 3 & 1 \\\\ \\hline 2 & 1 & \\\\ \\hline\\end{tabular}")]
    [InlineData("My heights [[5,3,1],[2,1]]")]
    [InlineData("o1 = | 5 3 1 |\n     | 2 1 0 |\n\n              2        3\no1 : Matrix ZZ  <--- ZZ")]
    [InlineData(">>> import numpy as np\n>>> T = np.array([[5,3,1],[2,1,0]])\n>>> T\narray([[5, 3, 1],\n       [2, 1, 0]])")]
    public void HeightsAreRead(string text) => Assert.Equal("[[5,3,1],[2,1]]", Heights(text, null));

    [Theory]
    [InlineData("[]", null, "[]")]
    [InlineData("[[]]", null, "[[]]")]
    [InlineData("7", null, "7")]
    [InlineData("3 2 1", null, "[3,2,1]")]
    [InlineData("3\n2\n1", null, "[[3],[2],[1]]")]
    [InlineData("2 1\n2\n1", null, "[[2,1],[2],[1]]")]
    [InlineData("2 2\n2 0\n0 3", null, "[3,3]")]
    [InlineData("[[2,0],[0,3]]", TableKind.Corners, "[3,3]")]
    [InlineData("(0,0)\n(1,0)\n(0,1)", TableKind.Cells, "[2,1]")]
    [InlineData("1,5\n1.0,5\n2/2,0.5\n-3,1/2\n7,8", TableKind.Points, "[3,1]")]
    [InlineData("[1,3]", TableKind.Partition, "[2,1,1]")]
    [InlineData("[[4,3],[1,2],[5]]", TableKind.Partition, "[[3,2],[3,1],[2,1],[2],[1]]")]
    [InlineData("id,x,y\n1,0,0\n2,0,1\n3,1,0", TableKind.Points, "[2,1]")]
    [InlineData("name;x;y\np;0,5;0\nq;0,5;1\nr;1;0", TableKind.Points, "[2,1]")]
    [InlineData("My points\n0 0 1\n1 0 1\n2 0 1", TableKind.Points, "[[1],[1],[1]]")]
    public void TableIsRead(string text, TableKind? kind, string heights) => Assert.Equal(heights, Heights(text, kind));

    [Theory]
    [InlineData("[[2,1],[3]]", "1:9: the table is no staircase: entry [1][0] = 3 is larger than entry [0][0] = 2")]
    [InlineData("[[2,0],[0,3],[1,1]]", "--as corners")]
    [InlineData("[[0,0],[1,0],[0,1]]", "--as c")]
    [InlineData("3,,1\n2,1,1", "entry [0][2] = 1 is larger than entry [0][1] = 0")]
    [InlineData("3,2\n2,l", "2:3: 'l' is not a whole number")]
    [InlineData("3,O,1\n2,1,1\n1,1,1", "1:3: 'O'")]
    [InlineData("#N/A,3,1\n2,1,0", "1:1: '#N/A'")]
    [InlineData("3 2\n#DIV/0! 1\n1 1", "2:1: '#DIV/0!'")]
    [InlineData("NaN,3\n2,1", "1:1: 'NaN'")]
    [InlineData("[[NaN,3],[2,1]]", "both numbers and monomials")]
    [InlineData("[[2,1.5]]", "not a whole number")]
    [InlineData("[[2,-1]]", "negative height")]
    [InlineData("1.000;900\n3;2", "grouped digits")]
    [InlineData("[[2,1],3]", "side by side")]
    [InlineData("[[[2]],[1]]", "nested less deeply")]
    [InlineData("[[2,1],[1]", "1:1: this [ is not closed")]
    [InlineData("[[2,,1]]", "entry is missing")]
    [InlineData("[3 2\n 2 1]", "may start a row")]
    [InlineData("{\"variables\":[\"x\"],\"corners\":[[1,0],[0,1]]}", "each column a name")]
    [InlineData("3,2,l\n2,1", "'l'")]
    [InlineData("0,1\n1,0\n0,0", "--as c")]
    public void TableIsRefused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Input.Parse(text)).Message);

    [Fact]
    public void ChoicesAreAnnounced()
    {
        Assert.Contains("also a 4ti2 matrix", Assert.Single(Input.Parse("2 1\n2\n1").Notes));
        Assert.Contains("digits are a row", Assert.Single(Input.Parse("421\n31\n1").Notes));
        Assert.Contains("--each", Assert.Single(Input.Parse("[[2,1],[1]]\n[[1]]").Notes));
        Assert.Contains("counts once", Assert.Single(Input.Parse("[[1,2],[1.0,4/2]]", new() { As = TableKind.Points }).Notes));
    }

    [Fact]
    public void HeaderNamesTheVariablesInAnyEncoding()
    {
        var source = SourceText.Decode("table.csv", new MemoryStream(Encoding.Latin1.GetBytes("größe;b\r\n2;0\r\n0;1\r\n")));
        Assert.Equal(["größe", "b"], ((StaircaseInput)InputReader.Read(source, new() { As = TableKind.Corners })).Variables);
    }

    private static string Heights(string text, TableKind? kind) =>
        HeightsText.Of(((StaircaseInput)Input.Parse(text, new() { As = kind })).Staircase);
}
