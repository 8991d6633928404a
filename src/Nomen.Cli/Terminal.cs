using System.Text;
using Microsoft.Win32.SafeHandles;
using Nomen.Cli.Output;

namespace Nomen.Cli;

/// <summary>The standard streams, and whether a person is watching them.</summary>
internal sealed record Terminal(Stream Input, Stream Output, TextWriter Error)
{
    private const int BrokenPipeErrno = 32;

    public bool InputIsKeyboard { get; init; }

    public bool OutputIsScreen { get; init; }

    public bool ErrorIsScreen { get; init; }

    /// <summary>How many characters fit on a line, if that is known.</summary>
    public int? Columns { get; init; }

    public static Terminal OfProcess()
    {
        if (OperatingSystem.IsWindows())
            Console.OutputEncoding = Encoding.UTF8;

        return new(Console.OpenStandardInput(), OpenOutput(), Console.Error)
        {
            InputIsKeyboard = !Console.IsInputRedirected,
            OutputIsScreen = !Console.IsOutputRedirected,
            ErrorIsScreen = !Console.IsErrorRedirected,
            Columns = Console.IsOutputRedirected ? ColumnsOfShell() : Console.WindowWidth,
        };
    }

    public static bool IsClosedPipe(IOException error) => error.HResult == BrokenPipeErrno;

    /// <summary>Spells out control characters, so that text from a file cannot move the cursor or reorder a line.</summary>
    public static string Printable(string text)
    {
        var printable = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            if (char.IsControl(c) || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069'))
                printable.Append(c switch { '\n' => @"\n", '\r' => @"\r", '\t' => @"\t", _ => $"\\u{(int)c:X4}" });
            else
                printable.Append(c);
        }

        return printable.ToString();
    }

    /// <summary>Writes an error or a note as one line.</summary>
    public void Report(string message) => Error.WriteLine(Printable(message));

    public TextWriter OpenWriter() => new StreamWriter(Output, bufferSize: 16 << 10, leaveOpen: true) { NewLine = "\n" };

    private static int? ColumnsOfShell() => int.TryParse(Environment.GetEnvironmentVariable("COLUMNS"), out int columns) ? columns : null;

    // The console's own stream ignores a closed pipe, so `nomen ... | head` would read all of its input for nothing.
    private static Stream OpenOutput()
    {
        if (!OperatingSystem.IsWindows() && Console.IsOutputRedirected)
        {
            using var output = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            if (!output.CanSeek)
                return new UnixPipe(descriptor: 1);
        }

        return Console.OpenStandardOutput();
    }
}
