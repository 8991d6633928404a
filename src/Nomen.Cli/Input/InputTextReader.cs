using System.Text.Unicode;

namespace Nomen.Cli.Input;

/// <summary>A file as chars, for libraries that read a <see cref="TextReader"/> in blocks.</summary>
internal sealed class InputTextReader : TextReader
{
    private readonly InputFile _file;
    private readonly char[] _chars = new char[16 << 10];
    private Memory<char> _ready;

    public InputTextReader(InputFile file)
    {
        _file = file;
        file.Fill();
    }

    public override int Peek() => Ready() ? _ready.Span[0] : -1;

    public override int Read()
    {
        Span<char> one = stackalloc char[1];
        return Read(one) == 1 ? one[0] : -1;
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        int total = 0;
        while (total < buffer.Length && Ready())
        {
            int length = Math.Min(buffer.Length - total, _ready.Length);
            _ready.Span[..length].CopyTo(buffer[total..]);
            _ready = _ready[length..];
            total += length;
        }

        return total;
    }

    private bool Ready()
    {
        while (_ready.IsEmpty && (!_file.Window.IsEmpty || _file.Fill()))
        {
            Utf8.ToUtf16(_file.Window, _chars, out int read, out int written);
            _file.Consume(read);
            _ready = _chars.AsMemory(0, written);
        }

        return !_ready.IsEmpty;
    }
}
