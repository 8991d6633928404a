using System.ComponentModel;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Nomen;

/// <summary>Builds the name for <c>Symbol.Of($"item_{n}")</c> in a pooled buffer. The compiler calls it.</summary>
/// <remarks>Thread safety: none needed; it lives on one thread's stack.</remarks>
[InterpolatedStringHandler]
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct SymbolInterpolationHandler
{
    private DefaultInterpolatedStringHandler _text;

    /// <summary>Starts a name.</summary>
    public SymbolInterpolationHandler(int literalLength, int formattedCount) =>
        _text = new(literalLength, formattedCount, CultureInfo.InvariantCulture);

    /// <summary>Appends fixed text.</summary>
    public void AppendLiteral(string value) => _text.AppendLiteral(value);

    /// <summary>Appends a value, formatted in the invariant culture.</summary>
    public void AppendFormatted<T>(T value, int alignment = 0, string? format = null) => _text.AppendFormatted(value, alignment, format);

    /// <summary>Appends text.</summary>
    public void AppendFormatted(string? value, int alignment = 0, string? format = null) =>
        _text.AppendFormatted(value.AsSpan(), alignment, format);

    /// <summary>Appends text.</summary>
    public void AppendFormatted(scoped ReadOnlySpan<char> value, int alignment = 0, string? format = null) =>
        _text.AppendFormatted(value, alignment, format);

    /// <summary>Appends a number.</summary>
    public void AppendFormatted(int value, int alignment = 0, string? format = null) => AppendNumber(value, alignment, format);

    /// <summary>Appends a number.</summary>
    public void AppendFormatted(long value, int alignment = 0, string? format = null) => AppendNumber(value, alignment, format);

    internal Symbol InternAndClear()
    {
        try
        {
            return Symbol.Of(_text.Text);
        }
        finally
        {
            _text.Clear();
        }
    }

    // The general overload boxes its value until the JIT has optimized it. With the constraint, nothing ever does.
    private void AppendNumber<T>(T value, int alignment, string? format) where T : ISpanFormattable
    {
        Span<char> digits = stackalloc char[32];
        if (value.TryFormat(digits, out int length, format, CultureInfo.InvariantCulture))
            _text.AppendFormatted(digits[..length], alignment);
        else
            _text.AppendFormatted(value, alignment, format);
    }
}
