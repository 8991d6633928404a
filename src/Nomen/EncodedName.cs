using System.Text;
using System.Text.Json;

namespace Nomen;

/// <summary>A symbol's name in the encodings that were asked for. It lives and dies with its symbol.</summary>
/// <remarks>Threads may race to fill it. Each stores an equal value, so no lock is needed.</remarks>
internal sealed class EncodedName(string name)
{
    private byte[]? _utf8;
    private JsonEncodedText _json;
    private volatile bool _hasJson;
    private bool _isPlainJson;

    public byte[] Utf8 => _utf8 ??= Encoding.UTF8.GetBytes(name);

    /// <summary>The name as the default encoder escapes it.</summary>
    public JsonEncodedText Json => _hasJson ? _json : EncodeJson();

    /// <summary>Whether <see cref="Json"/> has been made, and has no escape.</summary>
    public bool IsPlainJson => _hasJson && _isPlainJson;

    private JsonEncodedText EncodeJson()
    {
        _json = JsonEncodedText.Encode(name);
        _isPlainJson = _json.Value == name;
        _hasJson = true;
        return _json;
    }
}
