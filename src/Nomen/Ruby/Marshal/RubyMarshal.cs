namespace Nomen.Ruby;

/// <summary>Reads and writes Ruby's Marshal format, version 4.8. The values are those of <see cref="RubyLiteral"/>, and <see cref="RubyObject"/>.</summary>
/// <remarks>Nothing that is read is executed, and no class name constructs a .NET type. Thread safety: safe to call from any thread.</remarks>
public static class RubyMarshal
{
    /// <summary>Reads what <c>Marshal.dump</c> wrote.</summary>
    /// <exception cref="RubyFormatException">
    /// The data is not one whole dump, has a cycle that the options do not allow, or passes a limit. The message has the offset.
    /// </exception>
    public static object? Load(ReadOnlySpan<byte> data) => Load(data, default);

    /// <inheritdoc cref="Load(ReadOnlySpan{byte})"/>
    public static object? Load(ReadOnlySpan<byte> data, RubyMarshalOptions options) => new MarshalReader(data, options).ReadOnly();

    /// <summary>Reads dumps that follow one another, as in a saved game. Empty data has none.</summary>
    /// <exception cref="RubyFormatException">A dump is broken, has a cycle that the options do not allow, or passes a limit.</exception>
    public static IReadOnlyList<object?> LoadAll(ReadOnlySpan<byte> data, RubyMarshalOptions options = default) =>
        new MarshalReader(data, options).ReadAll();

    /// <summary>Reads all dumps from a stream's position to its end, and leaves it open. An error's offset counts from that position.</summary>
    /// <inheritdoc cref="LoadAll(ReadOnlySpan{byte}, RubyMarshalOptions)"/>
    public static IReadOnlyList<object?> LoadAll(Stream stream, RubyMarshalOptions options = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using var data = new MemoryStream();
        stream.CopyTo(data);
        return LoadAll(data.GetBuffer().AsSpan(0, (int)data.Length), options);
    }

    /// <summary>Writes what <c>Marshal.load</c> reads as the same value. An opaque value that Ruby could not rebuild is written as its text.</summary>
    /// <remarks>A list, a hash or an object that occurs twice is one object in Ruby too, also on a cycle.</remarks>
    /// <exception cref="ArgumentException">A value has no Ruby form, or nests deeper than 512.</exception>
    public static byte[] Dump(object? value) => Dump(value, default);

    /// <inheritdoc cref="Dump(object?)"/>
    public static byte[] Dump(object? value, RubyMarshalOptions options) => DumpAll([value], options);

    /// <summary>Writes one dump for each value, for as many calls of <c>Marshal.load</c> on one file.</summary>
    /// <inheritdoc cref="Dump(object?)"/>
    public static byte[] DumpAll(IEnumerable<object?> values, RubyMarshalOptions options = default)
    {
        ArgumentNullException.ThrowIfNull(values);
        var output = new MarshalOutput();
        foreach (object? value in values)
            new MarshalWriter(output, options.Exact).WriteDump(value);

        return output.ToArray();
    }

    /// <summary>Writes one dump for each value to a stream, and leaves it open. If a value is refused, nothing is written.</summary>
    /// <inheritdoc cref="Dump(object?)"/>
    public static void DumpAll(Stream stream, IEnumerable<object?> values, RubyMarshalOptions options = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        stream.Write(DumpAll(values, options));
    }
}
