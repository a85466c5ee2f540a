namespace ConnectFour.Cli.Output;

/// <param name="beforeTerminalWrite">Hears that results are about to appear on a terminal.</param>
internal sealed class StandardOutput(Action beforeTerminalWrite) : Destination("standard output")
{
    private readonly bool isTerminal = Descriptor.IsTerminal(Descriptor.StandardOutput);

    protected override void Put(ReadOnlySpan<byte> bytes)
    {
        if (isTerminal && !bytes.IsEmpty)
        {
            beforeTerminalWrite();
        }

        Descriptor.Write(Descriptor.StandardOutput, bytes);
    }
}
