namespace ConnectFour.Formats;

/// <summary>Input that cannot be read or used. The message gives the place, the cause and the mend.</summary>
public sealed class InputException : Exception
{
    internal InputException(string message, int line = 0, int column = 0)
        : base(message)
    {
        Line = line;
        Column = column;
    }

    /// <summary>The line of the fault, from 1; or 0 if it has no one place.</summary>
    public int Line { get; }

    /// <summary>The column of the fault, from 1; or 0 if it has no one place.</summary>
    public int Column { get; }
}
