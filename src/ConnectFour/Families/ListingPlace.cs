using System.Globalization;
using System.Text;
using ConnectFour.Listing;
using ConnectFour.Support;

namespace ConnectFour;

/// <summary>
/// A place between two decompositions of one listing. A writer hands places out as it goes, and a family goes on
/// <see cref="DecompositionFamily{TPart}.From"/> one without going through what came before.
/// </summary>
/// <remarks>
/// Its text may be stored, and is read by every later release. It holds a check, so a place that is damaged, or is from
/// another listing, is refused when it is used.
/// </remarks>
public sealed class ListingPlace
{
    // The text is the prefix, the stretch, one of the three sides, the words of the steps, and the check.
    private const string Prefix = "c4-place-1";
    private const string AtStart = "start", Before = "before", After = "after";

    private readonly Lazy<string> text;

    /// <summary>Most places are never looked at, so the text waits until it is wanted.</summary>
    internal ListingPlace(Bookmark bookmark, Lazy<ulong> listing) => text = new(() => Spell(bookmark, listing.Value));

    private ListingPlace(string spelled) => text = new(spelled);

    /// <summary>Reads what <see cref="ToString"/> wrote.</summary>
    /// <exception cref="FormatException">The text is no place.</exception>
    public static ListingPlace Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        string trimmed = text.Trim();
        if (!TryRead(trimmed, out _, out _, out _))
        {
            throw new FormatException($"This is no place in a listing; give the whole text, which starts with {Prefix}.");
        }

        return new ListingPlace(trimmed);
    }

    /// <summary>One word of ASCII, for <see cref="Parse"/>.</summary>
    public override string ToString() => text.Value;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is ListingPlace other && text.Value == other.text.Value;

    /// <inheritdoc/>
    public override int GetHashCode() => text.Value.GetHashCode(StringComparison.Ordinal);

    /// <summary>Stored places rest on this, so it never changes.</summary>
    internal static ulong Mix(ulong check, long value) => SeededRandom.Scramble(check ^ (ulong)value);

    /// <summary>Null unless the place was made for the listing with this fingerprint, whose masks have so many words.</summary>
    internal Bookmark? BookmarkIn(ulong listing, int words)
    {
        if (!TryRead(text.Value, out long stretch, out string side, out ulong[] steps))
        {
            return null;
        }

        var bookmark = new Bookmark(stretch, side == AtStart ? null : new Position(words, steps), side == After);
        return Spell(bookmark, listing) == text.Value ? bookmark : null;
    }

    private static string Spell(Bookmark bookmark, ulong listing)
    {
        string side = bookmark switch
        {
            { Position: null } => AtStart,
            { SkipsPosition: true } => After,
            _ => Before,
        };
        string steps = string.Join('.', (bookmark.Position?.Steps ?? []).Select(word => $"{word:x}"));
        string body = $"{Prefix}:{bookmark.Stretch}:{side}:{steps}";
        ulong check = Encoding.ASCII.GetBytes(body).Aggregate(listing, (sum, letter) => Mix(sum, letter));
        return $"{body}:{check:x16}";
    }

    private static bool TryRead(string text, out long stretch, out string side, out ulong[] steps)
    {
        (stretch, side, steps) = (0, "", []);
        if (text.Split(':') is not [Prefix, var number, AtStart or Before or After, var path, { Length: 16 }] fields)
        {
            return false;
        }

        side = fields[2];
        string[] words = path.Split('.', StringSplitOptions.RemoveEmptyEntries);
        steps = new ulong[words.Length];
        for (int at = 0; at < words.Length; at++)
        {
            if (!ulong.TryParse(words[at], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out steps[at]))
            {
                return false;
            }
        }

        return long.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out stretch);
    }
}
