using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ConnectFour.Canonical;

namespace ConnectFour.Counting;

/// <summary>
/// One state of the <see cref="ClassSweep"/>. Its words are the tallies of takers and refusers, and then its classes in
/// rising order, two to a word: the number of a kind, above the number of classes of that kind. The words from the first
/// undecided node on are its key, so nothing is packed or unpacked.
/// </summary>
internal sealed class ClassState(TallyLanes lanes, Kinds kinds)
{
    public const int CopyBits = 32 - Kinds.IdBits;

    private const uint CopyMask = (1 << CopyBits) - 1;

    private readonly int tallyWords = lanes.Words;
    private ulong[] words = new ulong[lanes.Words + 8];
    private uint[] deciding = new uint[16];
    private int count;

    /// <summary>The words before it are of settled nodes, and may hold anything.</summary>
    private int firstWord;

    /// <summary>A node that has run out of takers or refusers lies between these words.</summary>
    private int firstChanged, lastChanged;
    private bool isDead;

    /// <summary>The position of the first undecided node, or past the last one.</summary>
    public int Position { get; private set; }

    /// <summary>How many of the parts undecided on that node must take it.</summary>
    public int Takers { get; private set; }

    public int Refusers { get; private set; }

    public ReadOnlySpan<ulong> Key => words.AsSpan(firstWord, tallyWords - firstWord + ((count + 1) >> 1));

    /// <summary>The classes, and room for more. A word that holds just one is filled up with zero.</summary>
    private Span<uint> Room => MemoryMarshal.Cast<ulong, uint>(words.AsSpan(tallyWords));

    /// <summary>Sets up the state before any choice. Returns false if there is no decomposition.</summary>
    public bool TryStart(CanonicalGraph graph, int parts)
    {
        for (int node = 0; node < graph.VisibleCount; node++)
        {
            var (word, one) = lanes.Of(node);
            words[word] += one * (ulong)graph.Labels[node];
            words[word + 1] += one * (ulong)(parts - graph.Labels[node]);
        }

        Add(kinds.Whole(parts).Id, 1);
        lastChanged = tallyWords - 1;
        return TryPropagate();
    }

    /// <param name="key">The key of a state.</param>
    /// <param name="word">The word of tallies that the key starts with.</param>
    public void Load(ReadOnlySpan<ulong> key, int word)
    {
        Fill(key, word);
        FindFirstUndecided();
    }

    /// <summary>Of the classes undecided on a node, the place of a smallest, and how many choose one after another.</summary>
    public (int Place, int Turns) NextToChoose(int node)
    {
        var classes = Room[..count];
        var (place, least, turns) = (-1, int.MaxValue, 0);
        for (int at = 0; at < classes.Length; at++)
        {
            var kind = kinds[(int)(classes[at] >> CopyBits)];
            if (kind.Region.Contains(node))
            {
                turns += kind.Size == 1 ? 1 : (int)(classes[at] & CopyMask);
                if (kind.Size < least)
                {
                    least = kind.Size;
                    place = at;
                }
            }
        }

        return (place, turns);
    }

    public (Kind Kind, int Copies) ClassAt(int place) => (kinds[(int)(Room[place] >> CopyBits)], (int)(Room[place] & CopyMask));

    /// <summary>Becomes another state without some of its classes, which must then be put back by <see cref="Decide"/>.</summary>
    public void CopyWithout(ClassState other, int place, int copies)
    {
        Fill(other.Key, other.firstWord);
        var classes = Room;
        classes[place] -= (uint)copies;
        if ((classes[place] & CopyMask) == 0)
        {
            count--;
            for (int at = place; at < count; at++)
            {
                classes[at] = classes[at + 1];
            }

            classes[count] = 0;
        }
    }

    /// <summary>Adds what becomes of so many classes of a kind, in which all parts take the node or all refuse it.</summary>
    public void Decide(Kind kind, int copies, int node, bool takes)
    {
        var (settled, results) = kinds.Decide(kind, node, takes);
        ulong parts = (ulong)(kind.Size * copies);
        ulong guards = lanes.Guards;
        ulong survivors = guards;
        foreach (var (word, ones) in settled)
        {
            ulong left = (words[word] | guards) - (ones * parts);
            survivors &= left;
            words[word] = left & ~guards;
        }

        isDead |= survivors != guards;
        firstChanged = Math.Min(firstChanged, settled[0].Word & ~1);
        lastChanged = Math.Max(lastChanged, settled[^1].Word);
        foreach (int id in results)
        {
            Add(id, copies);
        }
    }

    /// <summary>Decides every node that all its undecided parts must take, or all refuse. Returns false on a contradiction.</summary>
    public bool TryPropagate()
    {
        while (firstChanged <= lastChanged && !isDead)
        {
            ulong wanted = lanes.Occupied(words[firstChanged]);
            ulong forced = wanted ^ lanes.Occupied(words[firstChanged + 1]);
            if (forced == 0)
            {
                firstChanged += 2;
            }
            else
            {
                ulong lowest = forced & (0 - forced);
                DecideAll(lanes.Node(firstChanged, lanes.Lowest(forced)), takes: (wanted & lowest) != 0);
            }
        }

        if (!isDead)
        {
            FindFirstUndecided();
        }

        return !isDead;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Fill(ReadOnlySpan<ulong> key, int word)
    {
        int end = word + key.Length;
        if (end >= words.Length)
        {
            words = new ulong[end + (end - tallyWords) + 1];
        }

        key.CopyTo(words.AsSpan(word));
        count = 2 * (end - tallyWords);
        count -= count > 0 && Room[count - 1] == 0 ? 1 : 0;
        firstWord = word;
        firstChanged = tallyWords;
        lastChanged = 0;
        isDead = false;
    }

    /// <summary>A node that is undecided, and not forced, lacks takers.</summary>
    private void FindFirstUndecided()
    {
        while (firstWord < tallyWords && words[firstWord] == 0)
        {
            firstWord += 2;
        }

        bool isFinal = firstWord == tallyWords;
        int lane = isFinal ? 0 : lanes.Lowest(words[firstWord]);
        Position = lanes.Position(firstWord, lane);
        Takers = isFinal ? 0 : lanes.Read(words[firstWord], lane);
        Refusers = isFinal ? 0 : lanes.Read(words[firstWord + 1], lane);
    }

    private void DecideAll(int node, bool takes)
    {
        if (deciding.Length < count)
        {
            deciding = new uint[2 * count];
        }

        var classes = Room;
        var (kept, found) = (0, 0);
        foreach (uint entry in classes[..count])
        {
            int holds = kinds[(int)(entry >> CopyBits)].Region.Contains(node) ? 1 : 0;
            deciding[found] = entry;
            classes[kept] = entry;
            found += holds;
            kept += 1 - holds;
        }

        count = kept;
        classes[count] = 0;
        foreach (uint entry in deciding.AsSpan(0, found))
        {
            Decide(kinds[(int)(entry >> CopyBits)], (int)(entry & CopyMask), node, takes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int id, int copies)
    {
        if (count + 2 > 2 * (words.Length - tallyWords))
        {
            Array.Resize(ref words, words.Length + count);
        }

        var classes = Room;
        uint none = (uint)id << CopyBits;
        int place = count;
        while (place > 0 && classes[place - 1] > none)
        {
            place--;
        }

        if (place < count && classes[place] >> CopyBits == id)
        {
            classes[place] += (uint)copies;
            return;
        }

        for (int at = count; at > place; at--)
        {
            classes[at] = classes[at - 1];
        }

        classes[place] = none + (uint)copies;
        count++;
        classes[count] = 0;
    }
}
