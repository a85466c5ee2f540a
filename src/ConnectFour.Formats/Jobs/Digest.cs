using System.Text;

namespace ConnectFour.Formats.Jobs;

/// <summary>The short digest by which stored files are known to be whole and to belong together.</summary>
internal static class Digest
{
    public static string Of(string text) => Of(Encoding.UTF8.GetBytes(text));

    public static string Of(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(Sha256.Of(bytes))[..16];
}
