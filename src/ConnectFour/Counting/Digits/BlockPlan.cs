using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>A block, with all that is decided about it before it is counted.</summary>
internal sealed record BlockPlan(Block Block, CarryFields Fields, ColumnOrder Order)
{
    /// <summary>About how many states there are between two digits, at most.</summary>
    public double States => Math.Min(Order.Carries, Order.Labelings);

    /// <summary>Null if its carries fit in no key.</summary>
    public static BlockPlan? Of(Block block)
    {
        var fields = new CarryFields(block);
        return fields.Bits <= 128 ? new BlockPlan(block, fields, new ColumnOrder(block)) : null;
    }

    public IBlockCounter NewCounter(MemoryMeter meter, Crew crew) =>
        Fields.Bits <= 64 ? new BlockCounter<ulong>(this, meter, crew) : new BlockCounter<UInt128>(this, meter, crew);
}
