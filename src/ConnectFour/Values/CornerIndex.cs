namespace ConnectFour.Values;

/// <summary>
/// A k-d tree that finds, among the corners dividing a point, one with the least last coordinate.
/// Each branch knows the coordinatewise minimum of its corners; where that does not divide the point, none does.
/// Searches loop over the high branches, since a method's tail call to itself is unsafe under native AOT (docs/library.md).
/// </summary>
internal sealed class CornerIndex
{
    private const int LeafSize = 8;

    /// <summary>With many axes a cut may part only one corner from the rest. Leaves grow so that the recursion does not.</summary>
    private const int MostDepth = 512;

    private readonly long[][] corners;
    private readonly int[] order;
    private readonly Branch? root;

    public CornerIndex(long[][] corners)
    {
        this.corners = corners;
        order = [.. Enumerable.Range(0, corners.Length)];
        root = corners.Length == 0 ? null : Build(0, corners.Length, new long[corners.Length], axis: 0, depth: 0);
    }

    /// <summary>The corner that gives the height over a base point: of those over or before it, a lowest one.</summary>
    public int LowestOver(ReadOnlySpan<long> basePoint)
    {
        int best = -1;
        Lowest(root, basePoint, ref best);
        return best;
    }

    /// <summary>Whether a corner, other than the one numbered <paramref name="except"/>, divides the point.</summary>
    public bool AnyDivides(ReadOnlySpan<long> point, int except = -1) => AnyDivides(root, point, except);

    /// <summary>Visits the corners of every leaf whose minimum passes a test, as do the minima of all branches above it.</summary>
    public void VisitBelow(Func<long[], bool> passes, Action<int> visit) => VisitBelow(root, passes, visit);

    private void VisitBelow(Branch? branch, Func<long[], bool> passes, Action<int> visit)
    {
        for (; branch is not null && passes(branch.Minimum); branch = branch.High)
        {
            foreach (int corner in OwnCorners(branch))
            {
                visit(corner);
            }

            VisitBelow(branch.Low, passes, visit);
        }
    }

    private bool AnyDivides(Branch? branch, ReadOnlySpan<long> point, int except)
    {
        for (; branch is not null && branch.MayDivide(point); branch = branch.High)
        {
            foreach (int corner in OwnCorners(branch))
            {
                if (corner != except && Monomials.Divides(corners[corner], point))
                {
                    return true;
                }
            }

            if (branch.Low is not null && AnyDivides(branch.Low, point, except))
            {
                return true;
            }
        }

        return false;
    }

    private void Lowest(Branch? branch, ReadOnlySpan<long> basePoint, ref int best)
    {
        while (branch is not null && IsLower(branch.Minimum, best) && branch.MayDivide(basePoint))
        {
            foreach (int corner in OwnCorners(branch))
            {
                if (IsLower(corners[corner], best) && Monomials.Divides(corners[corner], basePoint))
                {
                    best = corner;
                }
            }

            if (branch.Low is not null)
            {
                Lowest(branch.Low, basePoint, ref best);
            }

            branch = branch.High;
        }
    }

    private bool IsLower(long[] vector, int best) => best < 0 || vector[^1] < corners[best][^1];

    private ReadOnlySpan<int> OwnCorners(Branch branch) => branch.Low is null ? order.AsSpan(branch.Start, branch.Length) : [];

    private Branch Leaf(int start, int length)
    {
        long[] minimum = [.. corners[order[start]]];
        foreach (int corner in order.AsSpan(start, length))
        {
            LowerTo(minimum, corners[corner]);
        }

        return new Branch(minimum, start, length, null, null);
    }

    /// <summary>Cuts along the first axis, from the given one round, on which the corners differ.</summary>
    private Branch Build(int start, int length, long[] keys, int axis, int depth)
    {
        int axes = corners[0].Length;
        bool isLeaf = length <= LeafSize || depth == MostDepth;
        for (int tried = 0; !isLeaf && tried < axes; tried++)
        {
            bool varies = false;
            for (int at = start; at < start + length; at++)
            {
                keys[at] = corners[order[at]][axis];
                varies |= keys[at] != keys[start];
            }

            axis = (axis + 1) % axes;
            if (varies)
            {
                Array.Sort(keys, order, start, length);
                int cut = CutBetweenValues(keys.AsSpan(start, length));
                var low = Build(start, cut, keys, axis, depth + 1);
                var high = Build(start + cut, length - cut, keys, axis, depth + 1);
                long[] minimum = [.. low.Minimum];
                LowerTo(minimum, high.Minimum);
                return new Branch(minimum, start, length, low, high);
            }
        }

        return Leaf(start, length);
    }

    private static void LowerTo(long[] minimum, long[] vector)
    {
        for (int axis = 0; axis < minimum.Length; axis++)
        {
            minimum[axis] = Math.Min(minimum[axis], vector[axis]);
        }
    }

    /// <summary>The place nearest the middle where the sorted keys rise, so that the upper branch's minimum does too.</summary>
    private static int CutBetweenValues(ReadOnlySpan<long> keys)
    {
        int middle = keys.Length / 2;
        int before = keys.IndexOf(keys[middle]);
        int after = keys.LastIndexOf(keys[middle]) + 1;
        return before == 0 || (after < keys.Length && after - middle < middle - before) ? after : before;
    }

    private sealed record Branch(long[] Minimum, int Start, int Length, Branch? Low, Branch? High)
    {
        /// <summary>With many axes the minimum is nearly all zeros, which need no look.</summary>
        private readonly int[] positiveAxes = PositiveAxes(Minimum);

        /// <summary>Whether the minimum divides the point, in as many coordinates as that has.</summary>
        public bool MayDivide(ReadOnlySpan<long> point)
        {
            foreach (int axis in positiveAxes)
            {
                if (axis < point.Length && Minimum[axis] > point[axis])
                {
                    return false;
                }
            }

            return true;
        }

        private static int[] PositiveAxes(long[] vector)
        {
            List<int> axes = [];
            for (int axis = 0; axis < vector.Length; axis++)
            {
                if (vector[axis] > 0)
                {
                    axes.Add(axis);
                }
            }

            return [.. axes];
        }
    }
}
