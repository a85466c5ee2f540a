using System.Globalization;
using System.Text.RegularExpressions;

namespace ConnectFour.Formats.Reading.Ideals;

/// <summary>Recognises the statements in which each system declares a ring.</summary>
internal static partial class RingDeclarations
{
    /// <summary>A field and its variables in brackets, which may hold further brackets.</summary>
    private const string Bracketed = @"(?<field>\(?(?!ideal|Ideal|monomialIdeal|matrix)\p{L}\w*(?:\s*/\s*\(?\d+\)?|\s*\(\d+\)|_\{\d+\}| \d+)?\)?)\s*\[(?!\s*\d)(?<variables>(?>[^\[\]]+|\[[^\[\]]*\])*)\]";

    /// <summary>The ring that the statement declares, its name, and the ideal if it is a quotient.</summary>
    public static (Ring Ring, string Name, MappedText? Quotient)? TryRead(MappedText statement)
    {
        foreach (var pattern in new[] { Singular(), Monos(), SageGenerators(), Oscar(), Quoted(), Brackets() })
        {
            if (pattern.Match(statement.Text) is { Success: true, Groups: var groups })
            {
                return (groups["tower"].Success ? Ring.Unreadable(statement, groups["tower"].Index) : RingOf(statement, groups), groups["name"].Value, groups["quotient"].Success ? statement.Slice(groups["quotient"]) : null);
            }
        }

        // A ring that was passed over would lose the order of its variables without a word.
        return OtherRing().Match(statement.Text) is { Success: true } other ? (Ring.Unreadable(statement, other.Index), "", null) : null;
    }

    /// <summary>Takes off a ring that stands after or within an ideal, as in "(x, y) ⊂ k[x, y]".</summary>
    public static (MappedText Ideal, Ring? Ring) Detach(MappedText value)
    {
        foreach (var pattern in new[] { SageSuffix(), Suffix(), SymPyBasis(), SymPyPolynomial(), ExternalString() })
        {
            if (pattern.Match(value.Text) is { Success: true, Groups: var groups })
            {
                return (value.Replace(pattern, (match, kept) => kept.Copy(match.Groups["ideal"])), groups["variables"].Success ? RingOf(value, groups) : null);
            }
        }

        return (value, null);
    }

    private static Ring RingOf(MappedText text, GroupCollection groups)
    {
        if (!groups["variables"].Success)
        {
            return new Ring(["x", "y", "z"], 32003);
        }

        var ring = Ring.Parse(text.Slice(groups["variables"]).Replace(SpaceBetweenNames(), ","), groups["field"].Value);
        if (groups["count"].Success && ring.Variables is [var stem] && int.Parse(groups["count"].ValueSpan, CultureInfo.InvariantCulture) is > 1 and int count)
        {
            StaircaseChecks.RefuseDimension(count, text.Source, text.Origin(0));
            return ring with { Variables = [.. Enumerable.Range(0, count).Select(index => $"{stem}{index}")] };
        }

        return ring;
    }

    [GeneratedRegex(@"\Aring\s+(?<name>\w+)\s*(?:\z|=\s*\(?\s*(?<field>\([^()]*\)|[\w/]+)\s*,\s*(?:\((?<variables>(?>[^()]+|\([^()]*\))*)\)|(?<variables>\w+(?:\([^()]*\))*))\s*,)")]
    private static partial Regex Singular();

    [GeneratedRegex(@"\Avars\b(?<variables>[\w\s,]*)\z")]
    private static partial Regex Monos();

    [GeneratedRegex(@"\A(?<name>\w+)\.<(?<variables>[^<>]*)>\s*=\s*(?:PolynomialRing\((?<field>[^,]*)|(?<field>[^\[.]*)\[\s*\]\z)")]
    private static partial Regex SageGenerators();

    [GeneratedRegex(@"\A(?<name>\w+)\s*,\s*\((?<variables>[^()]*)\)\s*=\s*(?:graded_)?(?:polynomial_ring|PolynomialRing)\((?<field>[^,]*)")]
    private static partial Regex Oscar();

    [GeneratedRegex(@"\A(?<name>\w+)\s*=\s*PolynomialRing\((?<field>[^,]*),\s*(?:(?<count>[0-9]{1,9})\s*,\s*)?(?:names\s*=\s*)?(?:['""](?<variables>[^'""]*)['""]|\[(?<variables>[^\]]*)\])\s*(?:,\s*(?<count>[0-9]{1,9}))?")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"\A(?:[Uu]se\s+)?(?:(?:ring\s+)?(?<name>\w+)\s*(?:::=|:=|=)\s*)?" + Bracketed + @"\s*(?:(?<tower>\[[\s\S]*)|/(?<quotient>[\s\S]+)|,\s*\w+)?\z")]
    private static partial Regex Brackets();

    [GeneratedRegex(@"\Aq?ring\s|PolynomialRing\s*\(|polynomial_ring|NewPolyRing|newRing|\A\w+\.<|=\s*(?:ring\s*\(\s*['""]|\(?(?:QQ|ZZ|RR|CC|GF|frac)\b.*\[)")]
    private static partial Regex OtherRing();

    [GeneratedRegex(@"\s+of\s+(?:Multivariate|Univariate)\s+Polynomial\s+Ring\s+in\s+(?<variables>[\s\S]*?)\s+over\s+(?<field>[\s\S]*)\z")]
    private static partial Regex SageSuffix();

    [GeneratedRegex(@"(?:[⊂⊆]\s*(?:\w+\s*=\s*)?|\sin\s+|(?<=[)>]))\s*" + Bracketed + @"\s*\z|[⊂⊆]\s*\w+\s*\z")]
    private static partial Regex Suffix();

    [GeneratedRegex(@"\A\s*(?:GroebnerBasis|groebner)\((?<ideal>\[[^\[\]]*\])\s*,(?<variables>[^=]*?)(?:,\s*\w+\s*=[\s\S]*)?\)\s*\z")]
    private static partial Regex SymPyBasis();

    [GeneratedRegex(@"Poly\((?<ideal>[^,()]*),(?<variables>[^=()]*?)(?:,\s*\w+\s*=[^()]*)?\)")]
    private static partial Regex SymPyPolynomial();

    /// <summary>Macaulay2's toExternalString, in which the generators are the last argument of a map.</summary>
    [GeneratedRegex(@"map\(\s*(?:\(" + Bracketed + @"\)|\w+)\^1\s*,[\s\S]*,\s*(?<ideal>\{\{[^{}]*\}\})\s*\)")]
    private static partial Regex ExternalString();

    [GeneratedRegex(@"(?<=\w)(?<!\b(?:symbol|local|global))\s+(?=\w)")]
    private static partial Regex SpaceBetweenNames();
}
