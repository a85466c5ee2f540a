using System.Buffers;
using System.Numerics;
using System.Text;

namespace ConnectFour.Formats.Writing;

/// <summary>How the parts of one input are spelled in one format. It may be shared between threads.</summary>
internal abstract class PartNotation
{
    /// <summary>Statements that must come before any part.</summary>
    public virtual string Preamble => "";

    /// <summary>The key of a part in JSON.</summary>
    public abstract string JsonKey { get; }

    /// <summary>Writes a part as UTF-8, and returns its number of nodes or cells.</summary>
    public abstract BigInteger Write(ReadOnlySpan<ulong> mask, ArrayBufferWriter<byte> to);

    /// <summary>For each canonical node, its label and what it stands for.</summary>
    public abstract IEnumerable<string> DescribeNodes();

    public string TextOf(ReadOnlySpan<ulong> mask)
    {
        var bytes = new ArrayBufferWriter<byte>();
        Write(mask, bytes);
        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }
}
