using Nomen.Text;

namespace Nomen.Ruby;

/// <summary>Input that cannot be read as data. The message is <c>line:column: cause</c>, or for Marshal <c>offset n: cause</c>.</summary>
/// <remarks>Thread safety: as for any exception; its own properties never change.</remarks>
public sealed class RubyFormatException : FormatException
{
    /// <summary>Creates the error for a place in text.</summary>
    /// <param name="cause">What is wrong, without the place.</param>
    /// <param name="line">The line, from 1.</param>
    /// <param name="column">The column, from 1.</param>
    public RubyFormatException(string cause, int line, int column)
        : base($"{line}:{column}: {cause}") => (Cause, Line, Column) = (cause, line, column);

    internal RubyFormatException(string cause, int offset)
        : base($"offset {offset}: {cause}") => (Cause, Line, Column) = (cause, 1, offset + 1);

    /// <summary>What is wrong, without the place.</summary>
    public string Cause { get; }

    /// <summary>The line, from 1. Marshal data is all one line.</summary>
    public int Line { get; }

    /// <summary>The column, from 1. In Marshal data it is one more than the offset.</summary>
    public int Column { get; }

    internal static RubyFormatException At(string source, int position, string cause)
    {
        ReadOnlySpan<char> before = source.AsSpan(0, position);
        return new(cause, before.Count('\n') + 1, CodePoints.Count(before[(before.LastIndexOf('\n') + 1)..]) + 1);
    }
}
