namespace ConnectFour.Support;

/// <summary>Union-find in which a set's root is its least member.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parent = [.. Enumerable.Range(0, count)];

    public int Root(int item)
    {
        while (parent[item] != item)
        {
            parent[item] = parent[parent[item]];
            item = parent[item];
        }

        return item;
    }

    public void Join(int left, int right)
    {
        var (a, b) = (Root(left), Root(right));
        parent[Math.Max(a, b)] = Math.Min(a, b);
    }
}
