using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Nomen.Json;

/// <summary>Interns a JSON string or property name straight from the reader's bytes.</summary>
internal static class JsonText
{
    private const int StackBytes = 256;

    // A code point takes at most twelve bytes, as two \u escapes.
    private const long MostBytesPerCodePoint = 12;

    public static JsonException InvalidName() =>
        new($"A symbol's name must be Unicode text of at most {SymbolTable.MaxNameLength} characters.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Symbol ReadSymbol(ref Utf8JsonReader reader)
    {
        // Without a message of ours, the serializer writes one with the type, the path and the line.
        if (reader.TokenType is not (JsonTokenType.String or JsonTokenType.PropertyName))
            throw new JsonException();

        return (reader.HasValueSequence || reader.ValueIsEscaped ? Gather(ref reader) : Intern(reader.ValueSpan)) ?? throw InvalidName();
    }

    /// <summary>The framework's message, without its zero-based position and its advice on options that our users lack.</summary>
    public static string CauseOf(JsonException error)
    {
        string cause = error.Message.Split([" LineNumber:", " Change the reader options"], StringSplitOptions.None)[0]
            .Replace(" which is not supported in this mode", "", StringComparison.Ordinal);
        bool endsEarly = cause.Contains("isFinalBlock", StringComparison.Ordinal)
            || cause.Contains("reached end of data", StringComparison.Ordinal)
            || cause.StartsWith("Expected depth to be zero", StringComparison.Ordinal);
        return $"invalid JSON: {(endsEarly ? "it ends before the value does; it may have been cut off." : cause)}";
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Symbol? Intern(ReadOnlySpan<byte> name) => Symbol.TryParse(name, null, out Symbol? symbol) ? symbol : null;

    private static Symbol? Gather(ref Utf8JsonReader reader)
    {
        long length = reader.HasValueSequence ? reader.ValueSequence.Length : reader.ValueSpan.Length;
        if (length > Math.Min(Array.MaxLength, MostBytesPerCodePoint * SymbolTable.MaxNameLength))
            return null;

        byte[]? rented = length > StackBytes ? ArrayPool<byte>.Shared.Rent((int)length) : null;
        Span<byte> bytes = rented ?? stackalloc byte[StackBytes];
        try
        {
            return Intern(bytes[..reader.CopyString(bytes)]);
        }
        catch (InvalidOperationException)
        {
            return null;
        }
        finally
        {
            if (rented is not null)
                ArrayPool<byte>.Shared.Return(rented);
        }
    }
}
