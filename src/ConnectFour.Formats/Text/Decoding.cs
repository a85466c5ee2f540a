using System.Text;

namespace ConnectFour.Formats.Text;

/// <summary>Turns the bytes of a file into text, in the encoding that they show.</summary>
internal static class Decoding
{
    private static readonly Encoding Utf8 = new UTF8Encoding(true, true);
    private static readonly Encoding Utf16 = new UnicodeEncoding(false, true, true);
    private static readonly Encoding BigEndianUtf16 = new UnicodeEncoding(true, true, true);

    /// <summary>The mark of UTF-32 starts with that of UTF-16, so it comes first.</summary>
    private static readonly Encoding[] Marked = [new UTF32Encoding(false, true, true), Utf8, Utf16, BigEndianUtf16];

    public static SourceText Read(string name, Stream stream)
    {
        using var bytes = new MemoryStream();
        var block = new byte[1 << 16];
        for (int read = stream.Read(block); read > 0; read = stream.Read(block))
        {
            if (bytes.Length + read > Limits.FileBytes || (stream.CanSeek && stream.Length > Limits.FileBytes))
            {
                throw new LimitExceededException($"{name}: the input is larger than the limit of {Limits.FileBytes >> 20} MB");
            }

            bytes.Write(block, 0, read);
        }

        var source = Decode(name, bytes.GetBuffer().AsSpan(0, (int)bytes.Length));
        int zero = source.Text.IndexOf('\0', StringComparison.Ordinal);
        if (zero >= 0)
        {
            throw source.Error(zero, "this is not a text file; save or export it as plain text or CSV");
        }

        return source;
    }

    private static SourceText Decode(string name, ReadOnlySpan<byte> bytes)
    {
        var encoding = EncodingShownBy(bytes);
        try
        {
            return new SourceText(name, (encoding ?? Utf8).GetString(bytes));
        }
        catch (DecoderFallbackException) when (encoding is null)
        {
            var source = new SourceText(name, CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytes));
            source.Notes.Add($"{name} is not UTF-8, and was read as Latin-1 (Windows-1252)");
            return source;
        }
        catch (DecoderFallbackException)
        {
            throw new InputException($"{name}: the file starts as {encoding!.WebName} but is damaged or no text; save it again as UTF-8");
        }
    }

    private static Encoding? EncodingShownBy(ReadOnlySpan<byte> bytes)
    {
        foreach (var encoding in Marked)
        {
            if (bytes.StartsWith(encoding.Preamble))
            {
                return encoding;
            }
        }

        // Without a byte-order mark, UTF-16 shows in the zero half of its first character.
        return bytes switch
        {
            [not 0, 0, ..] => Utf16,
            [0, not 0, ..] => BigEndianUtf16,
            _ => null,
        };
    }
}
