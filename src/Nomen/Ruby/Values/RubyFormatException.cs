using Nomen.Text;

namespace Nomen.Ruby;

/// <summary>Text that cannot be read as data. The message is <c>line:column: cause</c>.</summary>
/// <remarks>Thread safety: as for any exception; its own properties never change.</remarks>
/// <param name="cause">What is wrong, without the place.</param>
/// <param name="line">The line, from 1.</param>
/// <param name="column">The column, from 1.</param>
public sealed class RubyFormatException(string cause, int line, int column) : FormatException($"{line}:{column}: {cause}")
{
    /// <summary>What is wrong, without the place.</summary>
    public string Cause { get; } = cause;

    /// <summary>The line, from 1.</summary>
    public int Line { get; } = line;

    /// <summary>The column, from 1.</summary>
    public int Column { get; } = column;

    internal static RubyFormatException At(string source, int position, string cause)
    {
        ReadOnlySpan<char> before = source.AsSpan(0, position);
        return new(cause, before.Count('\n') + 1, CodePoints.Count(before[(before.LastIndexOf('\n') + 1)..]) + 1);
    }
}
