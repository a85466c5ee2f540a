using ConnectFour;
using ConnectFour.Formats;

// A family lists, counts and samples.
var family = Staircase.FromHeights([[3, 2], [2, 1]]).Decompositions();
foreach (var decomposition in family)
{
    Console.WriteLine(string.Join(" + ", decomposition.Select(part => $"{part.Multiplicity} x {part.Component}")));
}

// Any text that the command reads.
var power = ((StaircaseInput)Input.Parse("(x,y,z)^5")).Staircase.Decompositions();
Console.WriteLine(power.Count());
Console.WriteLine($"a sample has {power.Sample(1, seed: 7).Single().Count} parts");

// The walk lends each decomposition as masks, and allocates nothing for it.
long parts = 0;
foreach (var view in new LabeledGraph([1, 1, 1, 1], []).Decompositions().Walk())
{
    parts += view.Count;
}

Console.WriteLine($"the set partitions of four things have {parts} blocks in all");
