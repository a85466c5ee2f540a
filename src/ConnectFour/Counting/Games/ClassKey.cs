namespace ConnectFour.Counting;

/// <summary>A class of equal things as one number, which sorts by the things' own number and then by how many they are.</summary>
internal static class ClassKey
{
    private const int SizeBits = 8;

    public static int Of(int thing, int size) => (thing << SizeBits) | size;

    public static int Thing(int key) => key >> SizeBits;

    public static int Size(int key) => key & ((1 << SizeBits) - 1);

    /// <summary>Returns the number of a thing, if a key has room for it.</summary>
    public static int Fitting(int thing) =>
        thing <= int.MaxValue >> SizeBits ? thing : throw new LimitExceededException("a table grew past 2^23 entries");
}
