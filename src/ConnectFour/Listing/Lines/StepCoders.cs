using System.Buffers.Binary;
using System.Buffers.Text;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ConnectFour.Listing;

/// <summary>Turns a step into bytes. A decomposition is its steps' bytes in a row, so tails can be kept ready-made.</summary>
internal unsafe interface IStepCoder
{
    /// <summary>The most bytes in one step.</summary>
    static abstract int MostBytes(int words);

    /// <summary>Writes a step, leaving out the <paramref name="hidden"/> bit of the last word, and returns its end.</summary>
    static abstract byte* Write(byte* to, ulong* part, int words, ulong hidden, long multiplicity, bool isLast);

    /// <summary>The most bytes that <see cref="WriteFirstWord"/> takes.</summary>
    static abstract int MostBytesOfFirstWord(int words);

    /// <summary>Writes a step whose nodes all lie in the first word, and whose multiplicity has one digit.</summary>
    static abstract byte* WriteFirstWord(byte* to, ulong part, int words, int multiplicity, bool isLast);
}

internal enum StepCoding
{
    Binary,
    Hexadecimal,
}

/// <summary>The words of the mask, and then the multiplicity.</summary>
internal readonly unsafe struct BinaryCoder : IStepCoder
{
    public static int MostBytes(int words) => 8 * (words + 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static byte* Write(byte* to, ulong* part, int words, ulong hidden, long multiplicity, bool isLast)
    {
        for (int word = 0; word < words - 1; word++)
        {
            ((ulong*)to)[word] = part[word];
        }

        ((ulong*)to)[words - 1] = part[words - 1] & ~hidden;
        ((long*)to)[words] = multiplicity;
        return to + MostBytes(words);
    }

    public static int MostBytesOfFirstWord(int words) => MostBytes(words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static byte* WriteFirstWord(byte* to, ulong part, int words, int multiplicity, bool isLast)
    {
        *(ulong*)to = part;
        for (int word = 1; word < words; word++)
        {
            ((ulong*)to)[word] = 0;
        }

        ((long*)to)[words] = multiplicity;
        return to + MostBytes(words);
    }
}

/// <summary>The mask in hexadecimal, "*" and the multiplicity unless it is 1, and a space or the end of the line.</summary>
internal readonly unsafe struct HexCoder : IStepCoder
{
    public static int MostBytes(int words) => (16 * words) + 21;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static byte* Write(byte* to, ulong* part, int words, ulong hidden, long multiplicity, bool isLast)
    {
        int word = words - 1;
        ulong leading = part[word] & ~hidden;
        while (word > 0 && leading == 0)
        {
            leading = part[--word];
        }

        for (to = WriteLeading(to, leading); --word >= 0; to += 16)
        {
            Digits(part[word]).Store(to);
        }

        return EndStep(to, multiplicity, isLast);
    }

    public static int MostBytesOfFirstWord(int words) => 19;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static byte* WriteFirstWord(byte* to, ulong part, int words, int multiplicity, bool isLast) =>
        EndStep(WriteLeading(to, part), multiplicity, isLast);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static byte* WriteLeading(byte* to, ulong word)
    {
        int zeros = BitOperations.LeadingZeroCount(word) >> 2;
        Digits(word << (zeros << 2)).Store(to);
        return to + (16 - zeros);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static byte* EndStep(byte* to, long multiplicity, bool isLast)
    {
        if (multiplicity != 1)
        {
            to = WriteMultiplicity(to, multiplicity);
        }

        *to = isLast ? (byte)'\n' : (byte)' ';
        return to + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static byte* WriteMultiplicity(byte* to, long multiplicity)
    {
        to[0] = (byte)'*';
        if (multiplicity < 10)
        {
            to[1] = (byte)('0' + multiplicity);
            return to + 2;
        }

        Utf8Formatter.TryFormat(multiplicity, new Span<byte>(to + 1, 19), out int length);
        return to + 1 + length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Digits(ulong value)
    {
        var bytes = Vector128.WidenLower(Vector128.CreateScalarUnsafe(BinaryPrimitives.ReverseEndianness(value)).AsByte());
        var nibbles = ((bytes >> 4) | (bytes << 8)).AsSByte() & Vector128.Create((sbyte)15);
        var toLetter = Vector128.GreaterThan(nibbles, Vector128.Create((sbyte)9)) & Vector128.Create((sbyte)('a' - '0' - 10));
        return (nibbles + Vector128.Create((sbyte)'0') + toLetter).AsByte();
    }
}
