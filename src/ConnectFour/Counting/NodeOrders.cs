namespace ConnectFour.Counting;

internal interface INodeOrder
{
    /// <summary>One of the sweep's open nodes. Any effort spent on choosing is added to the work.</summary>
    int Next(NodeSweep sweep, ref long work);
}

internal sealed class FixedOrder(IReadOnlyList<int> nodes) : INodeOrder
{
    private int next;

    public int Next(NodeSweep sweep, ref long work) => nodes[next++];
}
