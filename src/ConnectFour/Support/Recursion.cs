using System.Runtime.CompilerServices;

namespace ConnectFour.Support;

/// <summary>A stack overflow ends the process, so a recursion whose depth the input decides checks first.</summary>
internal static class Recursion
{
    /// <param name="cause">What makes the recursion deep, as the start of a sentence.</param>
    public static void EnsureRoom(string cause)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new LimitExceededException($"{cause} for this thread's stack");
        }
    }
}
