using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace ConnectFour.Cli;

/// <summary>An option that takes one of a few words.</summary>
internal interface IChoices
{
    IReadOnlyList<string> Choices { get; }
}

/// <summary>Makes options of each type. A value that is wrong is refused as the command line is parsed.</summary>
internal static class OptionKinds
{
    public static Option<bool> Flag(string name, string description) => new(name) { Arity = ArgumentArity.Zero, Description = description };

    public static Option<string> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    public static Option<long?> Number(string name, string value, string description, long least = 0, long most = long.MaxValue)
    {
        string expected = most == long.MaxValue ? $"a whole number, {least} or more" : $"a whole number from {least} to {most}";
        return Parsed(name, value, description, expected, Read);

        long? Read(string text) =>
            long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long number) && number >= least && number <= most
                ? number
                : null;
    }

    /// <param name="name">The option.</param>
    /// <param name="value">What the help calls its value.</param>
    /// <param name="description">What the help says.</param>
    /// <param name="expected">What a refusal asks for.</param>
    /// <param name="read">Gives null for a value that is wrong.</param>
    public static Option<T?> Parsed<T>(string name, string value, string description, string expected, Func<string, T?> read)
        where T : struct => new(name)
        {
            HelpName = value,
            Description = description,
            CustomParser = result => read(result.Tokens[0].Value) ?? Refuse<T>(result, name, expected),
        };

    public static Option<T?> Choice<T>(string name, string description, IReadOnlyList<T> values, Func<T, string> nameOf)
        where T : struct
    {
        string[] choices = new string[values.Count];
        for (int at = 0; at < choices.Length; at++)
        {
            choices[at] = nameOf(values[at]);
        }

        return new ChoiceOption<T?>(name, choices)
        {
            HelpName = string.Join('|', choices),
            Description = description,
            CustomParser = result => Array.IndexOf(choices, result.Tokens[0].Value) is >= 0 and int chosen
                ? values[chosen]
                : Refuse<T>(result, name, $"one of {string.Join(", ", choices)}"),
        };
    }

    private static T? Refuse<T>(ArgumentResult result, string name, string expected)
        where T : struct
    {
        result.AddError(Usage.WrongValue(name, result.Tokens[0].Value, expected));
        return null;
    }

    private sealed class ChoiceOption<T>(string name, string[] choices) : Option<T>(name), IChoices
    {
        public IReadOnlyList<string> Choices => choices;
    }
}
