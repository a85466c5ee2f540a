using System.Numerics;

namespace ConnectFour.Counting;

/// <summary>An edge of a <see cref="PartDiagram"/>.</summary>
/// <param name="Takes">The plateaus that a part on it holds, as a mask.</param>
/// <param name="Target">The fork that it leads to, in the next layer.</param>
/// <param name="Ways">How many different edges it stands for.</param>
internal readonly record struct Branch(BigInteger Takes, int Target, BigInteger Ways);
