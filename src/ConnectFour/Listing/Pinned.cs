using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ConnectFour.Support;

namespace ConnectFour.Listing;

/// <summary>
/// Memory that never moves and is freed by the collector, so that walkers need no disposal.
/// It starts on a cache line. Vector copies may run past its end by <see cref="Slack"/> bytes, and read 64 before its start.
/// </summary>
internal readonly unsafe struct Pinned
{
    public const int Slack = 128;

    private readonly byte[] array;

    public Pinned(long length, MemoryMeter? meter = null, bool zeroed = true)
    {
        if (length > Array.MaxLength - (2 * Slack))
        {
            throw new LimitExceededException("one decomposition or table needs more than 2 GB");
        }

        meter?.Charge(length);
        int padded = (int)length + Slack + 128;
        array = zeroed ? GC.AllocateArray<byte>(padded, pinned: true) : GC.AllocateUninitializedArray<byte>(padded, pinned: true);
        Start = (byte*)(((nuint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(array)) + 127) & ~(nuint)63);
        Length = (int)length;
    }

    public byte* Start { get; }

    public int Length { get; }

    public ulong* Words => (ulong*)Start;

    /// <summary>A larger block that starts with this one's first bytes.</summary>
    public Pinned GrownTo(long length, int kept, MemoryMeter? meter = null)
    {
        var grown = new Pinned(Math.Max(length, Math.Min(2L * Length, 1 << 30)), meter, zeroed: false);
        Buffer.MemoryCopy(Start, grown.Start, kept, kept);
        GC.KeepAlive(array);
        meter?.Charge(-Length);
        return grown;
    }
}
