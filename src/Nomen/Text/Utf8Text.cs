using System.Buffers;
using System.Text.Unicode;

namespace Nomen.Text;

/// <summary>UTF-8 that is decoded to the stack, or to a pooled array if it is too long for that.</summary>
internal readonly ref struct Utf8Text
{
    /// <summary>A good size for the buffer on the stack.</summary>
    public const int StackSize = 256;

    private readonly char[]? _rented;
    private readonly ReadOnlySpan<byte> _utf8;
    private readonly int _read;

    public Utf8Text(ReadOnlySpan<byte> utf8, Span<char> stack)
    {
        _utf8 = utf8;
        _rented = utf8.Length > stack.Length ? ArrayPool<char>.Shared.Rent(utf8.Length) : null;
        Span<char> chars = _rented ?? stack;
        Utf8.ToUtf16(utf8, chars, out _read, out int length, replaceInvalidSequences: false);
        Chars = chars[..length];
    }

    public bool IsValid => _read == _utf8.Length;

    public ReadOnlySpan<char> Chars { get; }

    /// <summary>What is wrong, and where.</summary>
    public string Fault => $"not valid UTF-8: byte 0x{_utf8[_read]:X2} at offset {_read} starts no character";

    /// <summary>Gives the pooled array back. If an exception skips this, the collector takes it, which spares a finally block.</summary>
    public void Release()
    {
        if (_rented is not null)
            ArrayPool<char>.Shared.Return(_rented);
    }
}
