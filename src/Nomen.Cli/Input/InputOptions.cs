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

    private readonly Option<int?> _headerLine =
        Arguments.Positive("--header-line", "The line of the CSV header. A title above it is detected.");
    private readonly Option<bool> _noHeader =
        Arguments.Flag("--no-header", "Read the first row of CSV as data, and name the columns column1, column2 and so on.");
    private readonly Option<bool> _literalQuotes =
        Arguments.Flag("--literal-quotes", "Read quotation marks in CSV as ordinary characters.");
    private readonly Option<bool> _doubleColonText =
        Arguments.Flag("--double-colon-text", "Read ::1 in YAML as text. To Ruby it is a symbol.");
    private readonly Option<DataFormat?> _format;

    /// <param name="command">The command that gets the options.</param>
    /// <param name="formats">The formats that it reads; all if none is given.</param>
    public InputOptions(Command command, params DataFormat[] formats)
    {
        _format = Arguments.Choice("--from", "The input's format, instead of a guess from its name and content.", formats);
        _format.Aliases.Add("--format");
        foreach (Option option in new Option[] { _format, _encoding, _separator, _headerLine, _noHeader, _literalQuotes, _doubleColonText })
            command.Add(option);

        command.Validators.Add(result =>
        {
            if (result.GetResult(_noHeader) is { Implicit: false } && result.GetResult(_headerLine) is { Implicit: false })
                result.AddError("--no-header cannot go with --header-line.");
        });
    }

    public DataFormat? Format(ParseResult parsed) => parsed.GetValue(_format);

    public InputFile Open(string path, ParseResult parsed, Terminal terminal)
    {
        if (path == "-" && terminal.InputIsKeyboard)
            terminal.Report($"Reading standard input; end it with {(OperatingSystem.IsWindows() ? "Ctrl-Z" : "Ctrl-D")}.");

        return InputFile.Open(path, parsed.GetValue(_encoding), terminal);
    }

    public ReadOptions Read(ParseResult parsed) => new(
        parsed.GetValue(_separator),
        parsed.GetValue(_headerLine),
        parsed.GetValue(_noHeader),
        parsed.GetValue(_literalQuotes),
        parsed.GetValue(_doubleColonText));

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
