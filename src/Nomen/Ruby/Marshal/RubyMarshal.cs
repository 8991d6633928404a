namespace Nomen.Ruby;

/// <summary>Reads and writes Ruby's Marshal format, version 4.8. The values are those of <see cref="RubyLiteral"/>, and <see cref="RubyObject"/>.</summary>
/// <remarks>Nothing that is read is executed, and no class name constructs a .NET type. Thread safety: safe to call from any thread.</remarks>
public static class RubyMarshal
{
    /// <summary>Reads what <c>Marshal.dump</c> wrote.</summary>
    /// <exception cref="RubyFormatException">The data is not one whole dump, contains itself, or passes a limit. The message has the offset.</exception>
    public static object? Load(ReadOnlySpan<byte> data) => new MarshalReader(data).ReadOnly();

    /// <summary>Writes what <c>Marshal.load</c> reads as the same value. An opaque value that Ruby could not rebuild is written as its text.</summary>
    /// <exception cref="ArgumentException">A value has no Ruby form, contains itself, or nests deeper than 512.</exception>
    public static byte[] Dump(object? value) => MarshalWriter.Dump(value);
}
