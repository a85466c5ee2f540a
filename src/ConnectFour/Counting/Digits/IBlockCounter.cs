using System.Numerics;

namespace ConnectFour.Counting;

/// <summary>Counts the solutions of one block, a column and a digit at a time, whatever the width of its keys.</summary>
internal interface IBlockCounter
{
    int DigitsDone { get; }

    /// <summary>The number of states at present.</summary>
    int States { get; }

    /// <summary>What the next call of <see cref="Advance"/> costs, in the units of the race.</summary>
    long NextWork { get; }

    /// <summary>Once all digits are done: the number of solutions.</summary>
    BigInteger Solutions { get; }

    void Advance(CancellationToken cancellation);

    /// <summary>Finds the solutions with the given numbers, counted from 0. It uses the numbers up.</summary>
    /// <param name="numbers">Each is less than the number of solutions.</param>
    /// <param name="multiplicities">For each number, those of all components, of which it sets the block's.</param>
    /// <param name="cancellation">Stops the search.</param>
    void Find(BigInteger[] numbers, long[][] multiplicities, CancellationToken cancellation);
}
