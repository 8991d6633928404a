using Nomen.Cli.Output;

namespace Nomen.Cli.Input;

/// <summary>A file's bytes as they are stored. It can show its first ones without losing them, and counts what it reads.</summary>
internal sealed class RawInput(Stream source) : OneWayStream(FileAccess.Read)
{
    private Memory<byte> _peeked;

    public long BytesRead { get; private set; }

    /// <summary>Makes the last byte of each read wait for the next. A reader that takes only what it needs then leaves <see cref="Peek"/> the rest.</summary>
    public bool HoldsBackLastByte { get; set; }

    /// <summary>The next bytes, or as many as there are.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        byte[] next = new byte[Math.Max(count, _peeked.Length)];
        _peeked.CopyTo(next);
        int length = _peeked.Length;
        while (length < count && ReadSource(next.AsSpan(length)) is > 0 and int more)
            length += more;

        _peeked = next.AsMemory(0, length);
        return _peeked.Span[..Math.Min(count, length)];
    }

    public override int Read(Span<byte> buffer)
    {
        if (_peeked.IsEmpty && HoldsBackLastByte)
            Peek(buffer.Length);

        if (_peeked.IsEmpty)
            return ReadSource(buffer);

        int length = Math.Min(buffer.Length, HoldsBackLastByte ? Math.Max(1, _peeked.Length - 1) : _peeked.Length);
        _peeked.Span[..length].CopyTo(buffer);
        _peeked = _peeked[length..];
        return length;
    }

    private int ReadSource(Span<byte> buffer)
    {
        while (true)
        {
            try
            {
                int length = source.Read(buffer);
                BytesRead += length;
                return length;
            }
            catch (IOException error) when (error.HResult == UnixPipe.WouldBlock)
            {
                // The pipe does not block, and is empty for now.
                Thread.Sleep(10);
            }
        }
    }
}
