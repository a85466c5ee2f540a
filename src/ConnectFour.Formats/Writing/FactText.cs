using System.Globalization;
using System.Numerics;
using System.Text.Json;

namespace ConnectFour.Formats.Writing;

/// <summary>Writes named facts, whose values are those of <see cref="Description.Facts"/>.</summary>
internal static class FactText
{
    public static string Of(object value) => value switch
    {
        IEnumerable<string> names => string.Join(", ", names.Select(Quoting.Plain)),
        bool isSo => isSo ? "yes" : "no",
        _ => Quoting.WithoutControls(Convert.ToString(value, CultureInfo.InvariantCulture)!),
    };

    private static string CamelCase(string name) =>
        string.Concat(name.Split(' ').Select((word, at) => at == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..]));

    public static void WriteFields(Utf8JsonWriter json, IEnumerable<(string Name, object Value)> facts)
    {
        foreach (var (name, value) in facts)
        {
            string key = CamelCase(name);
            switch (value)
            {
                case IEnumerable<string> names:
                    json.WriteNames(key, names);
                    break;
                case bool isSo:
                    json.WriteBoolean(key, isSo);
                    break;
                case long number:
                    json.WriteNumber(key, number);
                    break;
                case BigInteger count:
                    json.WriteCount(key, count);
                    break;
                case Game game:
                    json.WritePropertyName(key);
                    json.WriteRawValue(game.ToString(), skipInputValidation: true);
                    break;
                default:
                    json.WritePropertyName(key);
                    json.WriteNameValue((string)value);
                    break;
            }
        }
    }
}
