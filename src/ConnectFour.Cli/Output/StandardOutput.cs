namespace ConnectFour.Cli.Output;

/// <param name="beforeTerminalWrite">Hears that results are about to appear on a terminal.</param>
internal sealed class StandardOutput(Action beforeTerminalWrite) : Destination("standard output")
{
    private const int UsualPipeBytes = 64 << 10, WidePipeBytes = 1 << 20;

    private readonly bool isTerminal = Descriptor.IsTerminal(Descriptor.StandardOutput);
    private bool isWidened;

    protected override void Put(ReadOnlySpan<byte> bytes)
    {
        if (isTerminal && !bytes.IsEmpty)
        {
            beforeTerminalWrite();
        }

        // The reader of a narrow pipe runs dry while the next block is being made.
        if (!isWidened && bytes.Length > 2 * UsualPipeBytes)
        {
            Descriptor.WidenPipe(Descriptor.StandardOutput, WidePipeBytes);
            isWidened = true;
        }

        Descriptor.Write(Descriptor.StandardOutput, bytes);
    }
}
