using System.Buffers;
using System.Text;

namespace Nomen.Text;

/// <summary>Builds text on the stack, moving to a pooled array if it outgrows that. Pass it by reference.</summary>
internal ref struct TextBuffer(Span<char> initial)
{
    /// <summary>A good size for the initial buffer.</summary>
    public const int StackSize = 128;

    private Span<char> _chars = initial;
    private char[]? _rented;

    public int Length { get; private set; }

    public readonly Span<char> Text => _chars[..Length];

    public void Append(char c) => Extend(1)[0] = c;

    public void Append(Rune rune) => rune.EncodeToUtf16(Extend(rune.Utf16SequenceLength));

    public void Append(scoped ReadOnlySpan<char> text) => text.CopyTo(Extend(text.Length));

    /// <summary>Adds chars for the caller to fill.</summary>
    public Span<char> Extend(int count)
    {
        if (count > _chars.Length - Length)
        {
            char[] larger = ArrayPool<char>.Shared.Rent((int)Math.Min((2L * Length) + count, Array.MaxLength));
            Text.CopyTo(larger);
            Release();
            _chars = _rented = larger;
        }

        Length += count;
        return _chars[(Length - count)..Length];
    }

    public string ToStringAndRelease()
    {
        string text = new(Text);
        Release();
        return text;
    }

    /// <summary>Gives the pooled array back. If an exception skips this, the collector takes it instead.</summary>
    public void Release()
    {
        if (_rented is not null)
            ArrayPool<char>.Shared.Return(_rented);

        _rented = null;
    }
}
