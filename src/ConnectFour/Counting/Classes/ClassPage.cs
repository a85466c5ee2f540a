namespace ConnectFour.Counting;

/// <summary>Entries of a <see cref="ClassTable"/>, one after another.</summary>
internal sealed class ClassPage(ulong[] words)
{
    public ulong[] Words => words;

    public int Used { get; set; }

    public ClassEntry LastEntry()
    {
        var entry = new ClassEntry(words);
        for (int start = entry.Length; start < Used; start += entry.Length)
        {
            entry = new ClassEntry(words.AsSpan(start));
        }

        return entry;
    }
}
