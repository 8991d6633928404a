using System.CommandLine;
using System.Globalization;

namespace Nomen.Cli;

/// <summary>Kinds of option that several commands have.</summary>
internal static class Arguments
{
    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    /// <summary>An option that takes one of an enum's names, in lower case, and no number.</summary>
    public static Option<T?> Choice<T>(string name, string description, params T[] choices) where T : struct, Enum
    {
        string[] names = [.. (choices.Length > 0 ? choices : Enum.GetValues<T>()).Select(choice => choice.ToString().ToLowerInvariant())];
        return new Option<T?>(name) { Description = description, HelpName = string.Join('|', names) }.AcceptOnlyFromAmong(names);
    }

    public static Option<int?> Positive(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "number",
        CustomParser = result =>
        {
            if (int.TryParse(result.Tokens[0].Value, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number > 0)
                return number;

            result.AddError($"{name} takes a whole number from 1 up, not '{result.Tokens[0].Value}'.");
            return null;
        },
    };

    public static Option<long?> Size(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "size",
        CustomParser = result =>
        {
            long? bytes = ByteSize.Parse(result.Tokens[0].Value);
            if (bytes is null)
                result.AddError($"{name} takes a size such as 50MB, 1.5GB or 800kB, not '{result.Tokens[0].Value}'.");

            return bytes;
        },
    };

    /// <summary>Keeps a mistyped option from being taken for a file's name.</summary>
    public static void RefuseUnknownOptions(Argument files) => files.Validators.Add(result =>
    {
        if (result.Tokens.FirstOrDefault(token => token.Value is ['-', _, ..] && !File.Exists(token.Value)) is { } unknown)
            result.AddError($"There is no option {unknown.Value}.");
    });
}
