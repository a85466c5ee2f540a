using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Json;

namespace ConnectFour.Formats.Writing;

/// <summary>What all of our JSON has in common.</summary>
internal static class JsonText
{
    /// <summary>One object on one line.</summary>
    public static string Object(Action<Utf8JsonWriter> writeFields)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            writeFields(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    /// <summary>As a string, since many readers of JSON round large numbers.</summary>
    public static void WriteCount(this Utf8JsonWriter json, string key, BigInteger count) =>
        json.WriteString(key, count.ToString(CultureInfo.InvariantCulture));

    /// <summary>Escaped as in a listing, so that a name has one spelling in all output.</summary>
    public static void WriteNameValue(this Utf8JsonWriter json, string name) =>
        json.WriteRawValue(Encoding.UTF8.GetBytes(Quoting.Json(name)), skipInputValidation: true);

    public static void WriteNames(this Utf8JsonWriter json, string key, IEnumerable<string> names)
    {
        json.WriteStartArray(key);
        foreach (string name in names)
        {
            json.WriteNameValue(name);
        }

        json.WriteEndArray();
    }

    /// <summary>The fields by which a staircase is read back.</summary>
    public static void WriteStaircase(this Utf8JsonWriter json, Staircase staircase, IEnumerable<string> variables)
    {
        json.WriteNames("variables", variables);
        json.WritePropertyName("corners");
        json.WriteRawValue(staircase.ToString(), skipInputValidation: true);
    }
}
