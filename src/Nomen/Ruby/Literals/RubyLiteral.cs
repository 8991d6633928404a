using System.Runtime.CompilerServices;

namespace Nomen.Ruby;

/// <summary>Reads and writes Ruby literals. Nothing that is read is ever executed.</summary>
/// <remarks>
/// <para>
/// Values are null, <see cref="bool"/>, <see cref="long"/>, <see cref="System.Numerics.BigInteger"/>,
/// <see cref="double"/>, <see cref="string"/>, <see cref="Symbol"/>, <see cref="List{T}"/> of object, and
/// <see cref="RubyHash"/>. Logs may also give a byte array for a string that is not UTF-8,
/// <see cref="DateTimeOffset"/>, <see cref="DateTime"/> in UTC, <see cref="DateOnly"/> and <see cref="RubyOpaque"/>.
/// </para>
/// <para>Thread safety: safe to call from any thread.</para>
/// </remarks>
public static class RubyLiteral
{
    /// <summary>Reads one literal, or what <c>inspect</c> printed in any version of Ruby.</summary>
    /// <exception cref="RubyFormatException">The text is not one whole literal, or passes a limit.</exception>
    public static object? Parse(string source) => Parse(source, keepDigits: false);

    /// <inheritdoc cref="Parse(string)"/>
    /// <param name="source">The literal.</param>
    /// <param name="keepDigits">
    /// Whether a number that a <see cref="double"/> would round becomes a <see cref="decimal"/> or, if that would too, a <see cref="RubyOpaque"/>.
    /// </param>
    [OverloadResolutionPriority(-1)]
    public static object? Parse(string source, bool keepDigits)
    {
        ArgumentNullException.ThrowIfNull(source);
        return new LiteralReader(source, null, keepDigits ? ReadRules.KeepingDigits : ReadRules.Default).ReadAll();
    }

    /// <summary>Reads one literal, filling in each <c>#{name}</c> as Ruby's <c>to_s</c> would.</summary>
    /// <param name="source">The literal.</param>
    /// <param name="variables">The values to fill in. They go in as text, and are never read as Ruby.</param>
    /// <exception cref="RubyFormatException">The text is not one whole literal, passes a limit, or names no given variable.</exception>
    public static object? Parse(string source, IReadOnlyDictionary<Symbol, object?> variables)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(variables);
        return new LiteralReader(source, variables, ReadRules.Default).ReadAll();
    }

    /// <summary>Writes what Ruby 4.0's <c>inspect</c> writes. Other .NET numbers, dictionaries and sequences are taken too.</summary>
    /// <exception cref="ArgumentException">A value has no Ruby form, or the nesting is deeper than 512.</exception>
    public static string Inspect(object? value) => Inspect(value, default);

    /// <inheritdoc cref="Inspect(object?)"/>
    public static string Inspect(object? value, RubyInspectOptions options) => InspectWriter.Write(value, options);
}
