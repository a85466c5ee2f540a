namespace ConnectFour.Formats.Writing;

internal static class FormatNames
{
    public static string Of(OutputFormat format) => format == OutputFormat.FourTiTwo ? "4ti2" : format.ToString().ToLowerInvariant();

    public static void Require(OutputFormat format, string subject, params OutputFormat[] allowed)
    {
        if (!allowed.Contains(format))
        {
            throw new NotSupportedException($"{subject} cannot be written as {Of(format)}; choose among {string.Join(", ", allowed.Select(Of))}");
        }
    }
}
