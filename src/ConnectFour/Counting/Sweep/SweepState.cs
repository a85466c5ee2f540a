using System.Runtime.CompilerServices;
using ConnectFour.Canonical;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>
/// One state of the <see cref="NodeSweep"/>, unpacked to be worked on: its classes, and for each node how many of the
/// parts undecided on it must still take it and how many refuse it.
/// </summary>
internal sealed class SweepState(CanonicalGraph graph, Regions regions)
{
    /// <summary>In a key, a node's takers and refusers share a byte, or else follow this one.</summary>
    private const int Escape = 255;

    private readonly long[] takers = new long[graph.VisibleCount];
    private readonly long[] refusers = new long[graph.VisibleCount];

    /// <summary>The nodes that may have run out of takers or refusers.</summary>
    private readonly Stack<int> forced = new();
    private PartClass[] classes = new PartClass[8];
    private int count;
    private bool isDead;
    private byte[] key = [];

    /// <summary>Follows the real parts while a sample is drawn.</summary>
    public SampleParts? Parts { get; set; }

    public Span<PartClass> Classes => classes.AsSpan(0, count);

    public long Takers(int node) => takers[node];

    /// <summary>Sets up the state before any choice. Returns false if there is no decomposition.</summary>
    public bool TryStart(CountingProblem problem)
    {
        long parts = problem.Node is int held ? graph.Labels[held] : (long)graph.MostParts;
        long levels = problem.Node is null ? 0 : graph.Labels[0];
        count = 0;
        isDead = false;
        forced.Clear();
        for (int node = 0; node < takers.Length; node++)
        {
            takers[node] = graph.Labels[node];
            refusers[node] = parts + levels - graph.Labels[node];
            forced.Push(node);
        }

        var all = new PartClass(regions.Whole, parts, 1, problem.ByParts ? PartClass.Unused : PartClass.Plain);
        if (problem.Node is int pivot)
        {
            Decide(all, pivot, takes: true);
            Decide(new PartClass(regions.Whole, levels, 1, Tag: 1), pivot, takes: false);
        }
        else
        {
            Add(all);
        }

        return TryPropagate();
    }

    /// <summary>Copies the counts of another state, and those of its classes that have decided on the node.</summary>
    public void CopyDecided(SweepState other, ReadOnlySpan<PartClass> decided)
    {
        other.takers.CopyTo(takers, 0);
        other.refusers.CopyTo(refusers, 0);
        if (classes.Length < decided.Length)
        {
            classes = new PartClass[2 * decided.Length];
        }

        decided.CopyTo(classes);
        count = decided.Length;
        isDead = false;
        forced.Clear();
    }

    /// <summary>Adds what becomes of classes in which so many parts each take the node and the others refuse it.</summary>
    public void Split(in PartClass group, int node, long taking)
    {
        if (taking > 0)
        {
            int owner = group.Owner;
            if (Parts is not null && taking < group.Size)
            {
                owner = Parts.Fork(owner, taking);
            }

            Decide(group with { Size = taking, Owner = owner }, node, takes: true);
        }

        if (taking < group.Size)
        {
            long tag = group.IsRemainder ? group.Tag + taking : group.Tag;
            Decide(group with { Size = group.Size - taking, Tag = tag }, node, takes: false);
        }
    }

    /// <summary>Marks a node as settled, for the classes that had nothing else undecided.</summary>
    public void Settle(int node)
    {
        takers[node] = 0;
        refusers[node] = 0;
    }

    /// <summary>
    /// Decides every node that all its undecided parts must take, or all refuse, and sorts the classes.
    /// Returns false on a contradiction.
    /// </summary>
    public bool TryPropagate()
    {
        while (!isDead && forced.TryPop(out int node))
        {
            bool takes = refusers[node] == 0;
            bool refuses = takers[node] == 0;
            if (takes == refuses)
            {
                continue;
            }

            // What Decide adds lacks the node, so it may be moved into the gap unseen.
            for (int at = count - 1; at >= 0; at--)
            {
                if (classes[at].Region.Contains(node))
                {
                    var group = classes[at];
                    count--;
                    classes[at] = classes[count];
                    Decide(group, node, takes);
                }
            }
        }

        if (!isDead)
        {
            Sort();
        }

        return !isDead;
    }

    /// <summary>Packs the state, given the nodes that may be undecided. The hash is the same in every run.</summary>
    public ReadOnlySpan<byte> Pack(ReadOnlySpan<int> open, out ulong hash)
    {
        int most = Varint.MostBytes * ((3 * open.Length) + (4 * count));
        if (key.Length < most)
        {
            key = new byte[2 * most];
        }

        Span<byte> bytes = key;
        int at = 0;
        foreach (int node in open)
        {
            long take = takers[node];
            long refuse = refusers[node];
            bool small = take < 15 && refuse < 16;
            bytes[at++] = small ? (byte)((take << 4) | refuse) : (byte)Escape;
            if (!small)
            {
                Varint.Write(bytes, ref at, take);
                Varint.Write(bytes, ref at, refuse);
            }
        }

        hash = Hashing.Of(bytes[..at]);
        foreach (ref readonly var group in Classes)
        {
            bool single = group.Size == 1 && group.Copies == 1 && group.Tag == PartClass.Plain;
            Varint.Write(bytes, ref at, ((long)group.Region.Id << 1) | (single ? 0L : 1));
            hash = Hashing.Mix(hash, group.Region.Hash);
            if (!single)
            {
                Varint.Write(bytes, ref at, group.Size);
                Varint.Write(bytes, ref at, group.Copies);
                Varint.Write(bytes, ref at, group.Tag + 1);
                hash = Hashing.Mix(Hashing.Mix(hash, (ulong)group.Size), (ulong)(group.Copies ^ (group.Tag << 32)));
            }
        }

        return bytes[..at];
    }

    public void Unpack(ReadOnlySpan<byte> bytes, ReadOnlySpan<int> open)
    {
        int at = 0;
        foreach (int node in open)
        {
            int both = bytes[at++];
            if (both == Escape)
            {
                takers[node] = Varint.Read(bytes, ref at);
                refusers[node] = Varint.Read(bytes, ref at);
            }
            else
            {
                takers[node] = both >> 4;
                refusers[node] = both & 15;
            }
        }

        count = 0;
        while (at < bytes.Length)
        {
            long head = Varint.Read(bytes, ref at);
            var group = new PartClass(regions[(int)(head >> 1)], Size: 1, Copies: 1, PartClass.Plain);
            if ((head & 1) != 0)
            {
                group.Size = Varint.Read(bytes, ref at);
                group.Copies = Varint.Read(bytes, ref at);
                group.Tag = Varint.Read(bytes, ref at) - 1;
            }

            Add(group);
        }
    }

    private void Decide(in PartClass group, int node, bool takes)
    {
        var outcome = regions.Decide(group.Region, node, takes);
        long[] left = takes ? takers : refusers;
        long parts = group.Size * group.Copies;
        foreach (int settled in outcome.Settled)
        {
            long stillLeft = left[settled] - parts;
            left[settled] = stillLeft;
            if (stillLeft <= 0)
            {
                isDead |= stillLeft < 0;
                forced.Push(settled);
            }
        }

        if (takes)
        {
            Parts?.Take(group.Owner, outcome.Settled);
        }

        long tag = takes && group.Tag == PartClass.Unused ? PartClass.Plain : group.Tag;
        if (group.Size == 1 && tag == PartClass.Plain && outcome.HasFewPieces)
        {
            // A part alone in its class chooses in each connected piece independently, as if each were a class.
            foreach (var piece in outcome.Pieces)
            {
                Add(group with { Region = piece, Tag = tag });
            }
        }
        else if (outcome.Rest.Count > 0 || tag == PartClass.Unused)
        {
            Add(group with { Region = outcome.Rest, Tag = tag });
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(in PartClass group)
    {
        if (count == classes.Length)
        {
            Array.Resize(ref classes, 2 * count);
        }

        classes[count++] = group;
    }

    /// <summary>Also merges like classes, unless real parts are being followed.</summary>
    private void Sort()
    {
        var all = Classes;
        count = 0;
        foreach (var group in all)
        {
            int place = count;
            int order = 1;
            for (; place > 0; place--)
            {
                order = group.CompareTo(all[place - 1]);
                if (order >= 0)
                {
                    break;
                }
            }

            if (order == 0 && Parts is null)
            {
                all[place - 1].Copies += group.Copies;
                continue;
            }

            for (int at = count; at > place; at--)
            {
                all[at] = all[at - 1];
            }

            all[place] = group;
            count++;
        }
    }
}
