using System.Runtime.CompilerServices;

namespace ConnectFour.Listing;

/// <summary>
/// Finds out by trial whether residuals seldom repeat. A look-up that hits is cheaper than <see cref="Endings{TWidth, TLanes, TCoder}"/>,
/// and one that misses is far dearer. So after a trial with many misses the endings get a long spell, and then comes another trial.
/// </summary>
/// <param name="trialLookups">The length of a trial; with none, residuals are taken never to repeat.</param>
internal sealed class Repetition(int trialLookups)
{
    private const int LookupsPerMiss = 8;
    private const int SpellTailsPerLookup = 256;

    private int lookups;
    private int misses;
    private long tailsOfSpell = trialLookups == 0 ? long.MaxValue : 0;

    public bool IsRare => tailsOfSpell > 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NoteLookup(bool isMiss)
    {
        if (IsRare)
        {
            return;
        }

        lookups++;
        misses += isMiss ? 1 : 0;
        if (lookups == trialLookups)
        {
            tailsOfSpell = misses * LookupsPerMiss > lookups ? (long)SpellTailsPerLookup * trialLookups : 0;
            lookups = 0;
            misses = 0;
        }
    }

    public void NoteEndings(int tails) => tailsOfSpell -= tails;
}
