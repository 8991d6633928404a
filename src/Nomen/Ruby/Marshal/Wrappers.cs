using System.Text;
using System.Text.RegularExpressions;

namespace Nomen.Ruby;

/// <summary>Recognizes what Rails and Rack put around a dump, so that an error can name it.</summary>
internal static partial class Wrappers
{
    private const int MostBytes = 64 << 10;

    // A cookie has the plus, the slash and the padding of Base64 in a URL's escapes.
    private const string Base64 = @"(?>(?:[A-Za-z0-9+/=_]|%2[BbFf]|%3[Dd]|%0[Aa]|-(?!-))+)";

    [GeneratedRegex($@"\A{Base64}--[0-9a-f]{{32,128}}\s*\z")]
    private static partial Regex Signed { get; }

    // The text, a vector of 12 bytes and a tag of 16.
    [GeneratedRegex($@"\A{Base64}--(?=[^-]{{16}}|[^-\s]*-[^-]){Base64}--(?=\S{{22}}){Base64}\s*\z")]
    private static partial Regex Encrypted { get; }

    // 04 08, in Base64.
    [GeneratedRegex($@"\ABA[g-j](?:{Base64}\s*)+\z")]
    private static partial Regex Encoded { get; }

    /// <summary>Tells a cache entry by its first bytes, which no text has.</summary>
    public static string? DescribeCacheEntry(ReadOnlySpan<byte> start) => start switch
    {
        [0, 0x11, ..] => "this is a Rails cache entry, in the format of Rails 7.1; read it with Rails.cache, and dump its value",
        [0, 4, 8, ..] or [1, 0x78, 0x9C, ..] => "this is a Rails cache entry, in the format of Rails 7.0; drop its first byte",
        _ => null,
    };

    public static string? Describe(ReadOnlySpan<byte> data)
    {
        string text = Encoding.Latin1.GetString(data[..Math.Min(data.Length, MostBytes)]);
        return DescribeCacheEntry(data) ?? data switch
        {
            _ when Signed.IsMatch(text) => "this is a signed message, as in a cookie of Rails or Rack; verify and decode it first",
            _ when Encrypted.IsMatch(text) => "this is an encrypted message, as in a cookie of Rails; decrypt it first",
            _ when Encoded.IsMatch(text) => "this is Marshal data in Base64; decode it first",
            [0x1F, 0x8B, ..] => "this is gzip data; unpack it first",
            [0x78, 0x01 or 0x9C or 0xDA, ..] => "this is zlib data; unpack it first",
            _ => null,
        };
    }
}
