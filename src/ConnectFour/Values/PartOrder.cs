using ConnectFour.Support;

namespace ConnectFour;

/// <summary>The order in which the parts of a decomposition are shown, whether as values, text or pictures.</summary>
internal static class PartOrder
{
    /// <summary>Each mask once, with its part: the largest part first, and those of one size by rising mask.</summary>
    public static IEnumerable<(Step Step, TPart Part)> LargestFirst<TPart>(this IPartMap<TPart> map, IEnumerable<Step> steps) =>
        Step.Merged(steps)
            .Select(step => (Step: step, Part: map.PartOf(step.Mask)))
            .OrderByDescending(entry => map.SizeOf(entry.Step.Mask, entry.Part));
}
