namespace ConnectFour.Formats;

/// <summary>One of the several ideals, tables or graphs of a text. A fault in it leaves the others readable.</summary>
public sealed class InputEntry
{
    private readonly Func<Input> read;

    internal InputEntry(string name, Func<Input> read)
    {
        Name = name;
        this.read = read;
    }

    /// <summary>Its name in the text, or else its number, such as "#3".</summary>
    public string Name { get; }

    /// <summary>Reads it. Different entries may be read on different threads at once.</summary>
    /// <exception cref="InputException">This entry cannot be read.</exception>
    /// <exception cref="LimitExceededException">This entry passes a limit on size.</exception>
    public Input Read() => read();
}
