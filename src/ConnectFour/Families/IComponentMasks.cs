using System.Numerics;

namespace ConnectFour;

/// <summary>A family of components without its kind of part, as writers see it.</summary>
internal interface IComponentMasks
{
    BigInteger Count(RunOptions? options);

    /// <summary>By falling mask. The array is reused.</summary>
    IEnumerable<ulong[]> Masks(CancellationToken cancellation);
}
