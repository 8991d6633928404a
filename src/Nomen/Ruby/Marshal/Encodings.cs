using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace Nomen.Ruby;

/// <summary>The encodings of Marshal's strings.</summary>
internal static class Encodings
{
    public const string Utf8 = "UTF-8", UsAscii = "US-ASCII", Binary = "BINARY";

    /// <summary>The variable that is true for UTF-8 and false for US-ASCII.</summary>
    public static readonly Symbol Short = Symbol.Of("E");

    /// <summary>The variable that names any other encoding.</summary>
    public static readonly Symbol Named = Symbol.Of("encoding");

    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    /// <summary>The encoding that a variable names, if it is one of those two.</summary>
    public static string? NameIn(Symbol variable, object? value) => value switch
    {
        bool isUtf8 when variable == Short => isUtf8 ? Utf8 : UsAscii,
        string name when variable == Named => name,
        _ => null,
    };

    public static bool IsReadAsUtf8([NotNullWhen(false)] string? name) => name is null or Utf8 or UsAscii or Binary;

    public static bool IsPlainAscii(ReadOnlySpan<byte> bytes, string? name) => IsReadAsUtf8(name) && Ascii.IsValid(bytes);

    /// <exception cref="ArgumentException">The encoding cannot hold the text, or .NET lacks it.</exception>
    public static byte[] Encode(string text, string? name)
    {
        Encoding? encoding = IsReadAsUtf8(name) ? StrictUtf8 : Find(name);
        return encoding?.GetBytes(text) is { } bytes && (encoding == StrictUtf8 || Decode(bytes, name) == text)
            ? bytes
            : throw new ArgumentException($"A string cannot be written in the encoding {name}.");
    }

    /// <summary>Bytes without an encoding are text if they are UTF-8, as those of Ruby 1.8 mostly are.</summary>
    /// <returns>Null if the bytes are not valid, or .NET lacks the encoding.</returns>
    public static string? Decode(ReadOnlySpan<byte> bytes, string? name)
    {
        if (IsReadAsUtf8(name))
            return System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : null;

        try
        {
            return Find(name)?.GetString(bytes) ?? (Ascii.IsValid(bytes) ? Encoding.ASCII.GetString(bytes) : null);
        }
        catch (DecoderFallbackException)
        {
            return null;
        }
    }

    private static Encoding? Find(string name) => name switch
    {
        "ISO-8859-1" => Encoding.Latin1,
        "UTF-16LE" or "UTF-16BE" => new UnicodeEncoding(bigEndian: name[^2] == 'B', byteOrderMark: false, throwOnInvalidBytes: true),
        "UTF-32LE" or "UTF-32BE" => new UTF32Encoding(bigEndian: name[^2] == 'B', byteOrderMark: false, throwOnInvalidCharacters: true),
        "UTF8-MAC" => StrictUtf8,
        "Windows-31J" => Find("Shift_JIS"),
        "CP949" => Find("ks_c_5601-1987"),
        _ => CodePagesEncodingProvider.Instance.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback),
    };
}
