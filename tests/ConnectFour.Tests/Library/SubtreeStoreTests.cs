using System.Text;
using ConnectFour.Listing;

namespace ConnectFour.Tests.Library;

/// <summary>The memory that the threads of a listing share.</summary>
public class SubtreeStoreTests
{
    [Fact]
    public void StoreIsUsedAgainOnlyAfterItsLastUserHasLeft()
    {
        var stores = new SubtreeStores(budget: 2000);
        var first = stores.Join();
        Assert.Same(first, stores.Join());

        // One walker stays behind while the other fills store after store.
        var second = stores.Exchange(first);
        Assert.NotSame(first, second);
        Assert.Same(second, stores.Exchange(second));
        Assert.Same(second, stores.Exchange(first));
        Assert.Same(first, stores.Exchange(second));
    }

    [Fact]
    public void RoomsNeverOverlapAndSlotsNeverRunOut()
    {
        var store = new SubtreeStore(1 << 16);
        var sizes = ParallelEnumerable.Range(0, 1000);
        var claims = sizes.Select(size => (Room: store.ClaimRoom(size), Slots: store.ClaimSlots())).ToArray();
        var rooms = claims.Select(claim => claim.Room).Where(room => room.End > room.Start).Order().ToArray();
        Assert.All(rooms.Zip(rooms.Skip(1)), pair => Assert.True(pair.First.End + Pinned.Slack <= pair.Second.Start));
        Assert.InRange(rooms[0].Start, SubtreeStore.FirstSlot + (8 * store.Slots), store.Bytes);
        Assert.InRange(rooms[^1].End, 0, store.Bytes);
        Assert.Equal(store.Slots / 4 * 3, claims.Sum(claim => claim.Slots));
    }

    [Theory]
    [InlineData(4_000)]
    [InlineData(60_000)]
    public void ThreadsThatFillStoresTogetherListWhatOneListsWithoutAny(int cacheBytes) =>
        Gen.OneOf(Generate.WideGraph(8, 14, 4), Generate.WideGraph(60, 90, 6)).ForAll(Tiers.IsThorough ? 12 : 4, graph =>
        {
            var route = Route.Of(graph.Decompositions().Selection);
            var crowded = new ListingOptions { CacheBytes = cacheBytes, BlockBytes = 1000, ChunkBytes = 4000 };
            Assert.Equal(Start(route, new ListingOptions { BlockBytes = 0 }, threads: 1), Start(route, crowded, threads: 6));
        });

    private static string Start(Route route, ListingOptions options, int threads)
    {
        const int Length = 2_000_000;
        var text = new StringBuilder();
        ParallelListing.Write(route, after: null, () => new HexLines(), Append, options, threads, default);
        return text.ToString(0, Math.Min(text.Length, Length));

        bool Append(Chunk chunk) => text.Append(Encoding.ASCII.GetString(chunk.Bytes)).Length < Length;
    }
}
