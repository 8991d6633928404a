using System.Diagnostics.CodeAnalysis;
using System.Text;
using Nomen.Text;

namespace Nomen;

// A symbol crosses every boundary as its bare name. Formats and cultures have no effect.
public sealed partial class Symbol : ISpanFormattable, IUtf8SpanFormattable, ISpanParsable<Symbol>, IUtf8SpanParsable<Symbol>
{
    /// <summary>Returns <see cref="Name"/>.</summary>
    public override string ToString() => Name;

    /// <summary>Copies the name, if it fits.</summary>
    public bool TryFormat(Span<char> destination, out int charsWritten)
    {
        bool fits = Name.TryCopyTo(destination);
        charsWritten = fits ? Name.Length : 0;
        return fits;
    }

    /// <summary>Writes the name as UTF-8, if it fits.</summary>
    public bool TryFormat(Span<byte> utf8Destination, out int bytesWritten)
    {
        if (!IsAscii)
            return Encoding.UTF8.TryGetBytes(Name, utf8Destination, out bytesWritten);

        bool fits = Narrowing.TryCopy(Name, utf8Destination);
        bytesWritten = fits ? Name.Length : 0;
        return fits;
    }

    bool ISpanFormattable.TryFormat(Span<char> destination, out int charsWritten, ReadOnlySpan<char> format, IFormatProvider? provider) =>
        TryFormat(destination, out charsWritten);

    bool IUtf8SpanFormattable.TryFormat(
        Span<byte> utf8Destination, out int bytesWritten, ReadOnlySpan<char> format, IFormatProvider? provider) =>
        TryFormat(utf8Destination, out bytesWritten);

    string IFormattable.ToString(string? format, IFormatProvider? formatProvider) => Name;

    /// <summary>Interns a bare name, as <see cref="Of(string)"/> does. A leading colon is part of the name.</summary>
    /// <exception cref="FormatException">The name is too long or is not Unicode text.</exception>
    public static Symbol Parse(string s) => Parse(s, provider: null);

    /// <inheritdoc cref="Parse(string)"/>
    public static Symbol Parse(string s, IFormatProvider? provider)
    {
        ArgumentNullException.ThrowIfNull(s);
        return Parse(s, Of);
    }

    /// <inheritdoc cref="Parse(string, IFormatProvider?)"/>
    public static Symbol Parse(ReadOnlySpan<char> s, IFormatProvider? provider) => Parse(s, Of);

    /// <inheritdoc cref="Parse(string, IFormatProvider?)"/>
    public static Symbol Parse(ReadOnlySpan<byte> utf8Text, IFormatProvider? provider) => Parse(utf8Text, Of);

    /// <summary>Interns a bare name if it is valid. To create nothing, use <c>TryGet</c>.</summary>
    public static bool TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, [MaybeNullWhen(false)] out Symbol result) =>
        (result = s is not null && Interner.IsValid(s) ? Of(s) : null) is not null;

    /// <inheritdoc cref="TryParse(string?, IFormatProvider?, out Symbol)"/>
    public static bool TryParse(ReadOnlySpan<char> s, IFormatProvider? provider, [MaybeNullWhen(false)] out Symbol result) =>
        (result = SymbolTable.Shared.Lookup(s) ?? (Interner.IsValid(s) ? Of(s) : null)) is not null;

    /// <inheritdoc cref="TryParse(string?, IFormatProvider?, out Symbol)"/>
    public static bool TryParse(ReadOnlySpan<byte> utf8Text, IFormatProvider? provider, [MaybeNullWhen(false)] out Symbol result) =>
        (result = SymbolTable.Shared.Lookup(utf8Text) ?? (Interner.IsValid(utf8Text) ? Of(utf8Text) : null)) is not null;

    // The parsing interfaces promise FormatException, and binders catch nothing else.
    private static Symbol Parse<TName>(TName name, Func<TName, Symbol> intern) where TName : allows ref struct
    {
        try
        {
            return intern(name);
        }
        catch (ArgumentException error)
        {
            throw new FormatException(error.Message, error);
        }
    }
}
