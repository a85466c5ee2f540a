using ConnectFour.Formats.Jobs;
using ConnectFour.Listing;

namespace ConnectFour.Formats.Writing;

/// <summary>Writes a listing. Its lines are made on all threads, but for json, whose lines share a table.</summary>
internal sealed class DecompositionWriter : ResultWriter
{
    private readonly NamedDecompositions family;
    private readonly long? givenLimit;
    private readonly ListingSyntax syntax;

    public DecompositionWriter(NamedDecompositions family, OutputFormat format, long? limit)
        : base(limit)
    {
        this.family = family;
        givenLimit = limit;
        syntax = new ListingSyntax(family.Input, format, NoteList);
    }

    private Portion Portion => family.Portion;

    internal override JobName? NameJob() => syntax.Format == OutputFormat.Json ? null : new JobName("list", syntax.Format, family.Shard)
        .With("input", JobName.Describe(family.Input))
        .With("--limit", givenLimit)
        .With("--node", family.Node)
        .With("--max-parts", family.MostParts)
        .With("start", Portion.Start is { } start ? Portion.PlaceOf(start) : null);

    private protected override ListingPlace? PlaceOf(ResumePoint next) => next.Bookmark is { } bookmark ? Portion.PlaceOf(bookmark) : null;

    private protected override bool WriteFrom(ResumePoint? start, Outlet outlet, RunOptions run)
    {
        Portion.Prepare(run);
        if (syntax.Format == OutputFormat.Json)
        {
            return new DecompositionDocument(syntax, outlet, run).Write(Portion.Decompositions(run), Limit, Portion.IsWhole);
        }

        if (start is null)
        {
            outlet.Write(syntax.Header(ListingSyntax.DecompositionsName));
        }
        else if (start.Bookmark is null || !Portion.Fits(start.Bookmark) || outlet.Results > Limit)
        {
            throw new InvalidDataException("the position is not in this listing");
        }

        var listing = new LineListing(Portion.Route, start?.Bookmark ?? Portion.Start, Limit - outlet.Results);
        bool isWhole = syntax.Format == OutputFormat.Bits
            ? listing.WriteMasks(PassOn, run)
            : listing.WriteParts(syntax.Punctuation, syntax.Notation.Spelling, PassOn, run);
        outlet.Write(syntax.Footer(ListingSyntax.DecompositionsName));
        return isWhole;

        void PassOn(ReadOnlySpan<byte> lines, int count, Bookmark? end) =>
            outlet.Write(lines, count, end is null ? null : new ResumePoint(end, null));
    }
}
