using System.Text;
using ConnectFour.Cli.Output;

namespace ConnectFour.Cli.Running;

internal static class StandardError
{
    /// <summary>Messages quote the input, which must not be able to send escape codes to a terminal.</summary>
    public static void WriteLine(string message) =>
        Write(string.Concat(message.Select(letter => char.IsControl(letter) ? '_' : letter)) + "\n");

    public static void Write(string text)
    {
        try
        {
            Descriptor.Write(Descriptor.StandardError, Encoding.UTF8.GetBytes(text));
        }
        catch (IOException)
        {
            // There is nowhere left to say so.
        }
    }
}
