using System.Buffers;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Nomen.Cli.Output;

namespace Nomen.Cli.Input;

/// <summary>
/// The one way in which files are opened and decoded. Whatever the encoding, readers see a window of UTF-8 with no
/// byte-order mark and no split character, which they <see cref="Consume"/> from the front and <see cref="Fill"/>.
/// </summary>
internal sealed partial class InputFile : IDisposable
{
    /// <summary>The most that a reader may need to see at once: a line, a JSON string, or a whole Ruby or YAML file.</summary>
    public const int MaxWindow = 64 << 20;

    private const int BlockSize = 64 << 10, MaxNotes = 20;

    private const string IfLines = "; if each line stands by itself, --from log or --from jsonl streams it, as --lines does";

    private readonly Stream _source, _unpacked;
    private readonly RawInput _raw;
    private readonly long? _size;
    private readonly Terminal _terminal;
    private readonly byte[] _block = new byte[BlockSize];
    private readonly Encoding _encoding;
    private readonly Transcoder? _transcoder;
    private byte[] _buffer = new byte[2 * BlockSize];

    // The window is _start to _whole; from there to _end is the beginning of a character.
    private int _start, _whole, _end;
    private long _linesDropped;
    private bool _checked;
    private int _notes;

    private InputFile(string name, Stream source, Encoding? stated, Terminal terminal)
    {
        (Name, _source, _terminal) = (name, source, terminal);
        _size = source.CanSeek && source.Length > 0 ? source.Length : null;
        _raw = new(source);
        _unpacked = Guarded(() => Compression.Unpack(_raw, hasCodePage: stated is not null));
        ReadOnlySpan<byte> first = ReadBlock(atLeast: 8);
        if (EncodingDetection.DescribeArchive(first) is { } cause)
            throw Error(cause, line: 1);

        AllowsBadText = IsMarshal = first is [4, 8, ..];
        (_encoding, int markLength) = IsMarshal ? (Encoding.UTF8, 0) : EncodingDetection.Detect(first, stated);
        _transcoder = _encoding is UTF8Encoding ? null : new Transcoder(_encoding);
        Append(first[markLength..]);
    }

    public string Name { get; }

    /// <summary>The extension that says what the content is, in lower case: that of "a.csv.gz" and "a.log.1" is the first.</summary>
    public string Extension => Path.GetExtension(Wrappings.Replace(Name, "")).ToLowerInvariant();

    /// <summary>The bytes so far, after any unpacking.</summary>
    public long BytesRead { get; private set; }

    /// <summary>Whether it starts as Marshal data, whose bytes are then left as they are.</summary>
    public bool IsMarshal { get; }

    public bool AtEnd { get; private set; }

    /// <summary>Set by a reader that checks each line itself, so that it can go on after a bad one.</summary>
    public bool AllowsBadText { get; set; }

    public ReadOnlySpan<byte> Window => _buffer.AsSpan(_start, _whole - _start);

    [GeneratedRegex(@"(?:(?<=\.log)[.-]\d+)?(?:\.[grz]z)?\z", RegexOptions.IgnoreCase)]
    private static partial Regex Wrappings { get; }

    /// <summary>Opens a path, or standard input for "-".</summary>
    public static InputFile Open(string path, Encoding? encoding, Terminal terminal) =>
        path == "-" ? new("<stdin>", terminal.Input, encoding, terminal) : new(path, OpenPath(path), encoding, terminal);

    public static FileStream OpenPath(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(path, error switch
            {
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "there is no such file",
                _ when Directory.Exists(path) => "this is a folder; name the files in it",
                UnauthorizedAccessException => "permission is denied; run nomen as a user who may read it",
                _ => error.Message,
            });
        }
    }

    /// <summary>Does the work of reading this file, with a progress bar if it takes long.</summary>
    public void WithProgress(Action read) => Progress.Run(_terminal, Path.GetFileName(Name), _size, () => _raw.BytesRead, read);

    /// <summary>Refuses a file with NUL bytes near its start. Logs get them from a crash or a rotation, so their readers do not ask.</summary>
    public void RequireText()
    {
        if (IsMarshal)
            throw Error("this is Marshal data, not text; pass --from marshal, without --lines");

        if (Window[..Math.Min(Window.Length, 512)].IndexOf((byte)0) is >= 0 and int nul)
        {
            const string Advice = "if it is text, name its encoding with --encoding, or pass --from log";
            throw Error($"this is not a text file: it has NUL bytes; {Advice}", LineAt(nul));
        }
    }

    public void Consume(int length) => _start += length;

    /// <summary>Widens the window. A reader calls it at least once before it reads.</summary>
    /// <param name="unit">What the reader is trying to see whole, for the message if that is too long.</param>
    /// <returns>False if there was nothing more.</returns>
    public bool Fill(string unit = "value")
    {
        if (!_checked)
        {
            _checked = true;
            Check(_start);
            return true;
        }

        if (AtEnd)
            return false;

        int seen = Window.Length;
        if (seen > MaxWindow)
        {
            string advice = unit == "file" ? IfLines : "";
            throw Error($"the {unit} that starts here is longer than the limit of {MaxWindow >> 20} MiB{advice}", LineAt(0));
        }

        // A reader starts its search over after each call, so a long window doubles to keep that linear.
        do
            Append(ReadBlock(atLeast: 1));
        while (!AtEnd && seen > BlockSize && Window.Length <= Math.Min(2 * seen, MaxWindow));

        Check(_start + seen);
        return true;
    }

    /// <summary>Widens the window to all the rest of the file.</summary>
    public void FillWhole()
    {
        while (Fill("file"))
        {
        }
    }

    /// <summary>The start of the file, for guessing. It is not checked, and stays in the window.</summary>
    public ReadOnlySpan<byte> Sample()
    {
        while (!AtEnd && Window.Length < BlockSize)
            Append(ReadBlock(atLeast: 1));

        return Window;
    }

    /// <summary>The line of a place in the window.</summary>
    public long LineAt(int offset) => 1 + _linesDropped + _buffer.AsSpan(0, _start + offset).Count((byte)'\n');

    public InputException Error(string cause, long? line = null, long? column = null) => new(Name, cause, line, column);

    public InputException BadText(long line) => Error(
        $"this line is not valid {_encoding.WebName.ToUpperInvariant()}; name the file's encoding with --encoding, such as windows-1252",
        line);

    /// <summary>Tells the user of a decision made about this file.</summary>
    public void Note(string text, long? line)
    {
        if (++_notes <= MaxNotes)
            _terminal.Report(Error($"note: {text}{(_notes == MaxNotes ? "; further notes are left out" : "")}", line).Message);
    }

    public void Dispose()
    {
        _unpacked.Dispose();
        _raw.Dispose();
        if (_source != _terminal.Input)
            _source.Dispose();
    }

    private ReadOnlySpan<byte> ReadBlock(int atLeast)
    {
        int length = Guarded(() => _unpacked.ReadAtLeast(_block, atLeast, throwOnEndOfStream: false));
        BytesRead += length;
        AtEnd = length == 0;

        // Gzip goes on into what follows. Zlib would leave it unread, in silence.
        if (AtEnd && _unpacked is ZLibStream && Guarded(() => !_raw.Peek(1).IsEmpty))
            throw Error("more data follows the end of the zlib data");

        return _block.AsSpan(0, length);
    }

    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidDataException)
        {
            string cause = $"the {Compression.NameOf(_unpacked)} data is damaged or cut off, within its first {_raw.BytesRead:N0} bytes";
            throw Error(cause, LineAt(Window.Length));
        }
        catch (IOException error)
        {
            throw Error(error.Message);
        }
    }

    private void Append(ReadOnlySpan<byte> block)
    {
        ReadOnlySpan<byte> utf8 = _transcoder is null ? block : _transcoder.Convert(block);
        if (_end + utf8.Length > _buffer.Length)
            MakeRoom(utf8.Length);

        utf8.CopyTo(_buffer.AsSpan(_end));
        _whole = _end += utf8.Length;
        if (!AtEnd && Rune.DecodeLastFromUtf8(Window, out _, out int partial) == OperationStatus.NeedMoreData)
            _whole -= partial;
    }

    private void MakeRoom(int length)
    {
        _linesDropped = LineAt(0) - 1;
        int kept = _end - _start;
        byte[] buffer = kept + length > _buffer.Length ? new byte[(2 * kept) + length] : _buffer;
        _buffer.AsSpan(_start, kept).CopyTo(buffer);
        (_buffer, _start, _end) = (buffer, 0, kept);
    }

    private void Check(int from)
    {
        if (AllowsBadText || Utf8.IsValid(_buffer.AsSpan(from.._whole)))
            return;

        while (Rune.DecodeFromUtf8(_buffer.AsSpan(from.._whole), out _, out int length) == OperationStatus.Done)
            from += length;

        throw BadText(LineAt(from - _start));
    }
}
