using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>Draws one decomposition, uniformly. Masks may repeat. It is for use on one thread.</summary>
internal delegate IEnumerable<Step> Drawer(SeededRandom random);

/// <summary>The tables of a finished count, from which any number of threads can draw.</summary>
internal interface ISampler
{
    Drawer NewDrawer();
}
