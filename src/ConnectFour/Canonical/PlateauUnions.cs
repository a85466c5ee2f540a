using System.Buffers;

namespace ConnectFour.Canonical;

/// <summary>The parts of a staircase, as unions of its plateaus. It may be shared between threads.</summary>
/// <remarks>
/// The corners of a part are the base points outside it whose neighbours towards the origin are inside. A corner of the
/// whole stands over each of them, so a part's corners are picked from those, and stay in order.
/// </remarks>
internal sealed class PlateauUnions
{
    private readonly Staircase staircase;

    /// <summary>The tests of one corner after another; each has at least one.</summary>
    private readonly WordTest[] tests;

    /// <summary>Made when first needed, and shared by the parts.</summary>
    private readonly long[]?[] basePoints;

    public PlateauUnions(Staircase staircase, Plateaus plateaus, int[] nodeOfCorner)
    {
        this.staircase = staircase;
        basePoints = new long[nodeOfCorner.Length][];
        List<WordTest> all = [];
        for (int corner = 0; corner < nodeOfCorner.Length; corner++)
        {
            AddTests(all, corner, nodeOfCorner[corner], plateaus);
        }

        tests = [.. all];
    }

    /// <summary>Room for what <see cref="PickCorners"/> picks.</summary>
    public int Corners => basePoints.Length;

    public long[] BasePoint(int corner) => basePoints[corner] ??= staircase.Vectors[corner][..^1];

    /// <summary>Writes the numbers of the corners that stand over those of a part, and returns how many they are.</summary>
    public int PickCorners(ReadOnlySpan<ulong> mask, Span<int> picked)
    {
        // Every corner is written and only some are kept, since a branch could not be foreseen.
        int count = 0;
        int corner = 0;
        ulong failed = 0;
        foreach (var test in tests)
        {
            failed |= (mask[test.Word] & test.Tested) ^ test.Held;
            if (test.IsLast)
            {
                picked[count] = corner;
                count += failed == 0 ? 1 : 0;
                corner++;
                failed = 0;
            }
        }

        return count;
    }

    public Staircase PartOf(ReadOnlySpan<ulong> mask)
    {
        int[] picked = ArrayPool<int>.Shared.Rent(Corners);
        var corners = new long[PickCorners(mask, picked)][];
        for (int at = 0; at < corners.Length; at++)
        {
            corners[at] = BasePoint(picked[at]);
        }

        ArrayPool<int>.Shared.Return(picked);
        return new Staircase(staircase.Dimension - 1, corners);
    }

    private void AddTests(List<WordTest> all, int corner, int node, Plateaus plateaus)
    {
        int first = all.Count;
        all.Add(node < 0 ? default : new WordTest(node >> 6, Tested: 1UL << node, Held: 0));
        long[] point = staircase.Vectors[corner][..^1];
        for (int axis = 0; axis < point.Length; axis++)
        {
            if (point[axis] > 0)
            {
                point[axis]--;
                AskFor(all, first, plateaus.NodeAt(point));
                point[axis]++;
            }
        }

        all[^1] = all[^1] with { IsLast = true };
    }

    /// <summary>Makes the tests from the first on ask for a node too.</summary>
    private static void AskFor(List<WordTest> all, int first, int node)
    {
        int at = all.FindIndex(first, test => test.Word == node >> 6);
        if (at < 0)
        {
            at = all.Count;
            all.Add(new WordTest(node >> 6, Tested: 0, Held: 0));
        }

        all[at] = new WordTest(node >> 6, all[at].Tested | (1UL << node), all[at].Held | (1UL << node));
    }

    /// <summary>Of the tested nodes in one word of a mask, just these must be held.</summary>
    private readonly record struct WordTest(int Word, ulong Tested, ulong Held, bool IsLast = false);
}
