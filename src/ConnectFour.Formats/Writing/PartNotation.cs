using System.Buffers;
using System.Text;
using ConnectFour.Listing;

namespace ConnectFour.Formats.Writing;

/// <summary>How the parts of one input are spelled in one format. It may be shared between threads.</summary>
internal abstract class PartNotation
{
    /// <summary>Statements that must come before any part.</summary>
    public virtual string Preamble => "";

    /// <summary>The key of a part in JSON.</summary>
    public abstract string JsonKey { get; }

    public abstract IPartSpelling Spelling { get; }

    /// <summary>For each canonical node, its label and what it stands for.</summary>
    public abstract IEnumerable<string> DescribeNodes();

    /// <summary>Does now, where it can be cancelled, any long work that the first description or part would need.</summary>
    public virtual void Prepare(CancellationToken cancellation)
    {
    }

    public string TextOf(ReadOnlySpan<ulong> mask)
    {
        var bytes = new ArrayBufferWriter<byte>();
        Spelling.Write(mask, bytes);
        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    /// <summary>A part on its own, in a notation for JSON.</summary>
    public string JsonObjectOf(ReadOnlySpan<ulong> mask) => $$"""{"{{JsonKey}}":{{TextOf(mask)}}}""";
}
