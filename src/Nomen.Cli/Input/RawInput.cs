using Nomen.Cli.Output;

namespace Nomen.Cli.Input;

/// <summary>A file's bytes as they are stored. It can show its first ones without losing them, and counts what it reads.</summary>
internal sealed class RawInput(Stream source) : OneWayStream(FileAccess.Read)
{
    private Memory<byte> _peeked;

    public long BytesRead { get; private set; }

    public bool StartsWith(ReadOnlySpan<byte> mark)
    {
        byte[] start = new byte[mark.Length];
        _peeked = start.AsMemory(0, ReadAtLeast(start, start.Length, throwOnEndOfStream: false));
        return _peeked.Span.SequenceEqual(mark);
    }

    public override int Read(Span<byte> buffer)
    {
        if (_peeked.IsEmpty)
            return ReadSource(buffer);

        int length = Math.Min(buffer.Length, _peeked.Length);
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
