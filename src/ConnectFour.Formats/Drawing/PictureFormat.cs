namespace ConnectFour.Formats;

/// <summary>The kind of file that a picture is.</summary>
public enum PictureFormat
{
    /// <summary>An SVG image.</summary>
    Svg,

    /// <summary>A LaTeX document holding one TikZ picture.</summary>
    Tikz,

    /// <summary>A self-contained page for stepping through decompositions.</summary>
    Html,
}
