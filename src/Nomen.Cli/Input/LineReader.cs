namespace Nomen.Cli.Input;

/// <summary>Reads a file's lines, which end in LF, CRLF or CR.</summary>
internal sealed class LineReader(InputFile file)
{
    private bool _afterCarriageReturn;

    /// <summary>The number of the line last read.</summary>
    public long Number { get; private set; }

    /// <summary>Reads a line, which is valid until the next call.</summary>
    public bool TryRead(out ReadOnlySpan<byte> line)
    {
        if (Number == 0)
            file.Fill();

        int end;
        do
        {
            if (_afterCarriageReturn && !file.Window.IsEmpty)
            {
                file.Consume(file.Window[0] == '\n' ? 1 : 0);
                _afterCarriageReturn = false;
            }

            // A log that was truncated while it was open starts with a hole, of any size.
            if (file.AllowsBadText && file.Window is [0, ..])
                file.Consume(file.Window.Length - file.Window.TrimStart((byte)0).Length);

            end = file.Window.IndexOfAny((byte)'\n', (byte)'\r');
        }
        while (end < 0 && file.Fill("line"));

        line = file.Window;
        if (line.IsEmpty)
            return false;

        file.Consume(end < 0 ? line.Length : end + 1);
        if (end >= 0)
        {
            _afterCarriageReturn = line[end] == '\r';
            line = line[..end];
        }

        // Files joined end to end bring their byte-order marks with them.
        if (line.StartsWith("\uFEFF"u8))
            line = line[3..];

        Number++;
        return true;
    }
}
