namespace ConnectFour.Formats.Drawing;

internal readonly record struct Colour(int Red, int Green, int Blue)
{
    /// <summary>
    /// From dark blue through green to yellow, after viridis. Lightness rises all along it, so its colours differ in grey,
    /// and for every kind of colour blindness.
    /// </summary>
    private static readonly Colour[] Ramp =
        [new(96, 76, 176), new(62, 126, 180), new(52, 178, 160), new(134, 208, 104), new(253, 231, 90)];

    /// <summary>Lines and text on the background. A page turns it light in dark mode.</summary>
    public static Colour Ink { get; } = new(27, 27, 27);

    /// <summary>Lines and text on a filled shape.</summary>
    public static Colour Edge { get; } = new(34, 38, 46);

    public static Colour Faint { get; } = new(150, 154, 160);

    public static Colour Stone { get; } = new(226, 232, 240);

    public static Colour White { get; } = new(255, 255, 255);

    public string Hex => $"{Red:X2}{Green:X2}{Blue:X2}";

    public double Lightness => ((0.299 * Red) + (0.587 * Green) + (0.114 * Blue)) / 255;

    /// <summary>Parts that follow each other, and so touch, take their colours from opposite halves of the ramp.</summary>
    public static Colour OfPart(int part, int parts)
    {
        int rank = part % 2 == 0 ? parts - 1 - (part / 2) : (parts / 2) - 1 - (part / 2);
        double place = parts == 1 ? 3 : (Ramp.Length - 1.0) * rank / (parts - 1);
        int low = Math.Min((int)place, Ramp.Length - 2);
        return Ramp[low].Mixed(Ramp[low + 1], place - low);
    }

    public Colour Shaded(double amount) => Mixed(new(0, 0, 0), amount);

    private Colour Mixed(Colour other, double share)
    {
        return new(Between(Red, other.Red), Between(Green, other.Green), Between(Blue, other.Blue));

        int Between(int from, int to) => (int)Math.Round(from + ((to - from) * share));
    }
}
