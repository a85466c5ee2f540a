namespace ConnectFour.Counting;

/// <summary>Some equations of a <see cref="GapSystem"/> that share no unknown with its others.</summary>
/// <param name="Components">The component that each column stands for.</param>
/// <param name="Gaps">For each of the block's edges, what the columns that cross it must sum to.</param>
/// <param name="Columns">For each column, the edges that it crosses.</param>
internal sealed record Block(int[] Components, long[] Gaps, int[][] Columns);
