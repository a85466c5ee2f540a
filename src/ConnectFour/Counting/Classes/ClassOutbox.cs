namespace ConnectFour.Counting;

/// <summary>
/// The states that one thread has made for one stripe. They are handed in many at a time, which takes one lock, and lets
/// the processor wait for their memory together.
/// </summary>
internal sealed class ClassOutbox(WaitingStates waiting, int stripe)
{
    private const int MostStates = 64;
    private const int MostWords = 1 << 11;

    private Letter[] letters = new Letter[4];
    private ulong[] words = [];
    private int count;
    private int used;

    /// <summary>Has no meaning, but keeps the compiler from dropping the reads that fill the cache.</summary>
    public ulong Touched { get; private set; }

    public void Add(int rank, ulong hash, ReadOnlySpan<ulong> key, ReadOnlySpan<ulong> ways, ulong factor)
    {
        int most = key.Length + ways.Length + 1;
        if (used + most > words.Length)
        {
            Array.Resize(ref words, 2 * (used + most));
        }

        if (count == letters.Length)
        {
            Array.Resize(ref letters, 4 * count);
        }

        key.CopyTo(words.AsSpan(used));
        int waysLength = Limbs.Multiply(ways, factor, words.AsSpan(used + key.Length));
        ref var letter = ref letters[count];
        (letter.Rank, letter.Tag) = (rank, ClassTable.Tag(hash));
        (letter.KeyLength, letter.WaysLength) = (key.Length, waysLength);
        used += key.Length + waysLength;
        count++;
        if (count == MostStates || used >= MostWords)
        {
            Flush();
        }
    }

    public void Flush()
    {
        if (count == 0)
        {
            return;
        }

        var batch = letters.AsSpan(0, count);
        lock (waiting.Gate(stripe))
        {
            Prepare(batch);
            int start = 0;
            foreach (ref var letter in batch)
            {
                var key = words.AsSpan(start, letter.KeyLength);
                letter.Table.Add(letter.Tag, key, words.AsSpan(start + key.Length, letter.WaysLength));
                start += key.Length + letter.WaysLength;
            }
        }

        count = 0;
        used = 0;
    }

    private void Prepare(Span<Letter> batch)
    {
        foreach (ref var letter in batch)
        {
            letter.Table = waiting.Table(stripe, letter.Rank);
        }

        ulong touched = 0;
        foreach (ref var letter in batch)
        {
            touched += letter.Table.TouchSlot(letter.Tag);
        }

        foreach (ref var letter in batch)
        {
            touched += letter.Table.TouchEntry(letter.Tag, 1 + letter.KeyLength + letter.WaysLength);
        }

        Touched = touched;
    }

    private record struct Letter(int Rank, uint Tag, int KeyLength, int WaysLength, ClassTable Table);
}
