namespace ConnectFour.Counting;

/// <summary>A state as it lies in a page: a word with two lengths, its key, and the <see cref="Limbs"/> of its ways.</summary>
/// <param name="words">Starts with the entry.</param>
internal readonly ref struct ClassEntry(Span<ulong> words)
{
    private readonly Span<ulong> words = words;

    public int Length => 1 + KeyLength + WaysLength;

    public Span<ulong> Key => words.Slice(1, KeyLength);

    public Span<ulong> Ways => words.Slice(1 + KeyLength, WaysLength);

    private int KeyLength => (int)words[0];

    private int WaysLength => (int)(words[0] >> 32);

    public static ulong Header(int keyLength, int waysLength) => ((ulong)waysLength << 32) | (uint)keyLength;
}
