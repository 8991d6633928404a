using System.Runtime.CompilerServices;

namespace Nomen.Ruby;

/// <summary>What Ruby knew of a loaded value beyond its data, such as the subclass of a hash or the encoding of a string.</summary>
/// <remarks>
/// <para>It is kept beside the very object that was loaded, for as long as that lives, so that the value can be dumped as what it was.</para>
/// <para>Thread safety: <see cref="Of"/> is safe from any thread. An origin takes any number of readers, or one writer.</para>
/// </remarks>
public sealed class RubyOrigin
{
    private static readonly ConditionalWeakTable<object, RubyOrigin> Kept = [];

    /// <summary>The value's class, where its .NET type does not tell it: a subclass of <c>Hash</c>, <c>Set</c> for a list, or <c>DateTime</c>.</summary>
    public string? ClassName
    {
        get => field ?? Stored?.ClassName;
        set;
    }

    /// <summary>The modules that extend the value.</summary>
    public IReadOnlyList<string> Modules { get; set; } = [];

    /// <summary>Ruby's name for a string's encoding, or <c>BINARY</c>. Without one, a string is UTF-8 and a byte array is binary.</summary>
    public string? Encoding { get; set; }

    /// <summary>The instance variables of a string or a collection, with their <c>@</c>; and those that Ruby hides, without.</summary>
    public SymbolMap<object?>? Variables { get; set; }

    /// <summary>The object that Marshal stores for a value of a well-known class, such as the range that is loaded as its text.</summary>
    public RubyObject? Stored { get; set; }

    /// <summary>The tag of a value that YAML had in a form for which Marshal has none.</summary>
    public string? YamlTag { get; set; }

    /// <summary>The bytes of a string in a legacy encoding, of a regexp's source, or of a float as Ruby 1.8 wrote it.</summary>
    internal byte[]? Bytes { get; set; }

    internal byte RegexpOptions { get; set; }

    /// <summary>Whether a payload came from <c>_dump_data</c>.</summary>
    internal bool IsData { get; set; }

    /// <summary>The origin of a value that was loaded, or null if there is nothing to know. A copy of the value has none.</summary>
    public static RubyOrigin? Of(object? value) => value is not null && Kept.TryGetValue(value, out RubyOrigin? origin) ? origin : null;

    /// <summary>Makes this the origin of a value.</summary>
    /// <returns>The value to use from now on. For a string it is a copy, since other code may hold the same one.</returns>
    /// <exception cref="ArgumentException">The value is a symbol, a Boolean or a <see cref="long"/>, which Ruby does not tell apart.</exception>
    public object AttachTo(object value)
    {
        ArgumentNullException.ThrowIfNull(value);
        if (value is Symbol or bool or long)
            throw new ArgumentException($"A {value.GetType().Name} has no identity, and so cannot have an origin.", nameof(value));

        object own = value is string text ? Distinct(text) : value;
        KeepFor(own);
        return own;
    }

    // Nothing else makes an empty string that is not the one of the whole process.
#pragma warning disable CS0618
    internal static string Distinct(string text) => string.Copy(text);
#pragma warning restore CS0618

    /// <summary>Attaches it to a value that nothing else holds.</summary>
    internal void KeepFor(object value) => Kept.AddOrUpdate(value, this);

    internal RubyOrigin Copy() => (RubyOrigin)MemberwiseClone();
}
