using System.Text;

namespace Nomen.Ruby;

/// <summary>The encodings of Marshal's strings.</summary>
internal static class Encodings
{
    public const string Utf8 = "UTF-8";

    /// <summary>The variable that is true for UTF-8 and false for US-ASCII.</summary>
    public static readonly Symbol Short = Symbol.Of("E");

    private static readonly Symbol Named = Symbol.Of("encoding");

    /// <summary>The encoding that a string's variables name, or null for bytes.</summary>
    public static string? NameIn(SymbolMap<object?>? variables) =>
        variables?.GetValueOrDefault(Short) is bool isUtf8 ? isUtf8 ? Utf8 : "US-ASCII" : variables?.GetValueOrDefault(Named) as string;

    /// <summary>Bytes without an encoding are text if they are UTF-8, as those of Ruby 1.8 mostly are.</summary>
    /// <returns>Null if the bytes are not valid, or .NET lacks the encoding.</returns>
    public static string? Decode(ReadOnlySpan<byte> bytes, string? name)
    {
        if (name is null or Utf8 or "US-ASCII")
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
        "UTF8-MAC" => new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true),
        "Windows-31J" => Find("Shift_JIS"),
        "CP949" => Find("ks_c_5601-1987"),
        _ => CodePagesEncodingProvider.Instance.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback),
    };
}
