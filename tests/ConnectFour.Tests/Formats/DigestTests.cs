using System.Security.Cryptography;
using ConnectFour.Formats.Jobs;

namespace ConnectFour.Tests.Formats;

public class DigestTests
{
    [Fact]
    public void DigestIsTheRuntimesAtEveryLengthOfPadding()
    {
        var random = new Random(1);
        foreach (int length in Enumerable.Range(0, 200).Append(100_003))
        {
            byte[] bytes = new byte[length];
            random.NextBytes(bytes);
            Assert.Equal(SHA256.HashData(bytes), Sha256.Of(bytes));
        }
    }
}
