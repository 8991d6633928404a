using System.Text;
using Microsoft.Win32.SafeHandles;
using Spectre.Console;

namespace Nomen.Cli;

/// <summary>The standard streams, and whether a person is watching them.</summary>
internal sealed record Terminal(Stream Input, Stream Output, TextWriter Error)
{
    private const int BrokenPipeErrno = 32;

    public bool InputIsKeyboard { get; init; }

    public bool OutputIsScreen { get; init; }

    public bool ErrorIsScreen { get; init; }

    public static Terminal OfProcess()
    {
        if (OperatingSystem.IsWindows())
            Console.OutputEncoding = Encoding.UTF8;

        return new(Console.OpenStandardInput(), OpenOutput(), Console.Error)
        {
            InputIsKeyboard = !Console.IsInputRedirected,
            OutputIsScreen = !Console.IsOutputRedirected,
            ErrorIsScreen = !Console.IsErrorRedirected,
        };
    }

    public static bool IsClosedPipe(IOException error) => error.HResult == BrokenPipeErrno;

    /// <summary>Spells out control characters, so that text from a file cannot move the cursor or reorder a line.</summary>
    public static string Printable(string text)
    {
        var printable = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            if (char.IsControl(c) || c is >= '\u2028' and <= '\u202E' or >= '\u2066' and <= '\u2069')
                printable.Append(c switch { '\n' => @"\n", '\r' => @"\r", '\t' => @"\t", _ => $"\\u{(int)c:X4}" });
            else
                printable.Append(c);
        }

        return printable.ToString();
    }

    /// <summary>Writes an error or a note as one line.</summary>
    public void Report(string message) => Error.WriteLine(Printable(message));

    public TextWriter OpenWriter() => new StreamWriter(Output, leaveOpen: true) { NewLine = "\n" };

    public IAnsiConsole OpenConsole(TextWriter writer)
    {
        if (OutputIsScreen)
            return AnsiConsole.Console;

        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Ansi = AnsiSupport.No,
            ColorSystem = ColorSystemSupport.NoColors,
            Out = new AnsiConsoleOutput(writer),
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });

        // A file or a pipe has no edge to wrap at.
        console.Profile.Width = 1000;
        return console;
    }

    // The console's own stream ignores a closed pipe, so `nomen ... | head` would read all of its input for nothing.
    // It stays in use for files, where a FileStream would keep a position apart from the shell's.
    private static Stream OpenOutput()
    {
        if (!OperatingSystem.IsWindows() && Console.IsOutputRedirected)
        {
            var pipe = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            if (!pipe.CanSeek)
                return pipe;
        }

        return Console.OpenStandardOutput();
    }
}
