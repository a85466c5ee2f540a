using System.Text;

namespace ConnectFour.Cli.Output;

/// <summary>A text writer that hands a destination whole lines. What is left must be flushed.</summary>
internal sealed class LineWriter(Destination destination) : TextWriter
{
    private const int BlockCharacters = 1 << 16;

    private readonly StringBuilder block = new();

    public override Encoding Encoding => Encoding.UTF8;

    public override void Write(string? value) => block.Append(value);

    public override void Write(char value)
    {
        block.Append(value);
        if (block.Length >= BlockCharacters && value == '\n')
        {
            Flush();
        }
    }

    public override void Flush()
    {
        destination.Write(block.ToString());
        block.Clear();
    }
}
