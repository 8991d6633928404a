using System.Runtime.CompilerServices;

namespace Nomen.Ruby;

/// <summary>Bytes under a tag: a string in its own encoding, a regexp with its options, or the name of a class.</summary>
internal sealed record Verbatim(Tag Tag, byte[] Bytes, byte Options = 0);

/// <summary>What Marshal knows of a value beyond its data. It is kept beside the very object that was loaded, for as long as that lives.</summary>
/// <remarks>So a subclass of Hash can be a plain <see cref="RubyHash"/>, and still be written as what it was.</remarks>
internal sealed class Trappings
{
    private static readonly ConditionalWeakTable<object, Trappings> Kept = [];

    /// <summary>The modules that extend it, and its subclass.</summary>
    public List<(Tag Tag, Symbol Name)>? Prefixes { get; set; }

    /// <summary>The instance variables of what is no plain object, among them a string's encoding.</summary>
    public SymbolMap<object?>? Variables { get; set; }

    /// <summary>What stood for a value of a well-known class: a <see cref="RubyObject"/> or a <see cref="Verbatim"/>.</summary>
    public object? Origin { get; set; }

    /// <summary>An object's attributes that had no <c>@</c>, as Ruby's own classes have.</summary>
    public List<Symbol>? Hidden { get; set; }

    /// <summary>Whether a payload came from <c>_dump_data</c>.</summary>
    public bool IsData { get; set; }

    public static Trappings? Of(object value) => Kept.TryGetValue(value, out Trappings? trappings) ? trappings : null;

    // There is only one empty string, so it cannot have any.
    public void AttachTo(object? value)
    {
        if (value is not (null or ""))
            Kept.AddOrUpdate(value, this);
    }
}
