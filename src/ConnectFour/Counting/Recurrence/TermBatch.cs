using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>Some terms of one state, each with the key of the labeling that it leaves.</summary>
internal sealed class TermBatch(int keyWords)
{
    public const int MostTerms = 64;

    private readonly ulong[] keys = new ulong[MostTerms * keyWords];

    public int Count { get; set; }

    public uint[] Hashes { get; } = new uint[MostTerms];

    public Term[] Terms { get; } = new Term[MostTerms];

    public Span<ulong> Key(int at) => keys.AsSpan(at * keyWords, keyWords);

    /// <summary>Overwrites a term with a later one.</summary>
    public void Move(int from, int to)
    {
        Key(from).CopyTo(Key(to));
        Hashes[to] = Hashes[from];
        Terms[to] = Terms[from];
    }

    /// <param name="Copies">How many copies of a component it takes away.</param>
    /// <param name="Size">The nodes in that component.</param>
    /// <param name="Factor">The number of components that this one stands for.</param>
    internal record struct Term(long Copies, int Size, Natural Factor);
}
