using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text;

namespace Nomen.Cli.Input;

/// <summary>The options that say how to read a file, shared by every command.</summary>
internal sealed class InputOptions
{
    private readonly Option<Encoding?> _encoding = new("--encoding")
    {
        Description = "The encoding of files without a byte-order mark, such as windows-1252. UTF-8 and UTF-16 are detected.",
        HelpName = "name",
        CustomParser = ParseEncoding,
    };

    private readonly Option<char?> _separator = new("--separator")
    {
        Description = "The CSV separator: one character, or 'tab'. Comma, semicolon, tab and bar are detected.",
        HelpName = "char",
        CustomParser = ParseSeparator,
    };

    private readonly Option<int?> _headerLine = new("--header-line") { Description = "The line of the CSV header. A title above it is detected.", HelpName = "number" };
    private readonly Option<bool> _literalQuotes = new("--literal-quotes") { Description = "Read quotation marks in CSV as ordinary characters." };
    private readonly Option<bool> _doubleColonText = new("--double-colon-text") { Description = "Read ::1 in YAML as text. To Ruby it is a symbol." };

    public InputOptions(Command command)
    {
        foreach (Option option in new Option[] { _encoding, _separator, _headerLine, _literalQuotes, _doubleColonText })
            command.Add(option);
    }

    /// <summary>An option that takes one of an enum's names, in lower case, and no number.</summary>
    public static Option<T?> Choice<T>(string name, string description, params T[] choices) where T : struct, Enum
    {
        string[] names = [.. (choices.Length > 0 ? choices : Enum.GetValues<T>()).Select(choice => choice.ToString().ToLowerInvariant())];
        return new Option<T?>(name) { Description = description, HelpName = string.Join('|', names) }.AcceptOnlyFromAmong(names);
    }

    /// <summary>Keeps a mistyped option from being taken for a file's name.</summary>
    public static void RefuseUnknownOptions(Argument files) => files.Validators.Add(result =>
    {
        if (result.Tokens.FirstOrDefault(token => token.Value is ['-', _, ..] && !File.Exists(token.Value)) is { } unknown)
            result.AddError($"There is no option {unknown.Value}.");
    });

    public InputFile Open(string path, ParseResult parsed, Terminal terminal)
    {
        if (path == "-" && terminal.InputIsKeyboard)
            terminal.Report($"Reading standard input; end it with {(OperatingSystem.IsWindows() ? "Ctrl-Z" : "Ctrl-D")}.");

        return InputFile.Open(path, parsed.GetValue(_encoding), terminal);
    }

    public ReadOptions Read(ParseResult parsed) => new(
        parsed.GetValue(_separator), parsed.GetValue(_headerLine), parsed.GetValue(_literalQuotes), new() { DoubleColonIsText = parsed.GetValue(_doubleColonText) });

    private static Encoding? ParseEncoding(ArgumentResult result)
    {
        string name = result.Tokens[0].Value;
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            result.AddError($"'{name}' is not a known encoding; examples are windows-1252, iso-8859-1, shift_jis and utf-16.");
            return null;
        }
    }

    private static char? ParseSeparator(ArgumentResult result)
    {
        switch (result.Tokens[0].Value)
        {
            case "tab" or @"\t" or "\t":
                return '\t';

            // Sep takes printable ASCII, and keeps the quote and the comment sign for itself.
            case [>= ' ' and <= '~' and not ('"' or '#') and var separator]:
                return separator;
            default:
                result.AddError("The separator must be 'tab' or one ASCII character other than \" and #.");
                return null;
        }
    }
}
