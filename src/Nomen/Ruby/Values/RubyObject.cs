using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using Nomen.Json;

namespace Nomen.Ruby;

/// <summary>A Ruby object as data: the name of its class, and its attributes. It is inert, and never stands for a .NET type.</summary>
/// <remarks>Compares by reference, as Ruby's objects do. Thread safety: any number of readers, or one writer.</remarks>
[JsonConverter(typeof(RubyObjectJsonConverter))]
public sealed partial class RubyObject
{
    /// <summary>The attribute that holds what an object's own <c>_dump</c> or <c>marshal_dump</c> gave.</summary>
    internal static readonly Symbol Payload = Symbol.Of("_payload");

    /// <summary>Creates an object with no attributes.</summary>
    /// <param name="className">A constant, such as <c>Gem::Version</c>.</param>
    /// <param name="kind">How Ruby stores it.</param>
    /// <exception cref="ArgumentException">The name is not one that a Ruby class can have.</exception>
    public RubyObject(string className, RubyObjectKind kind = RubyObjectKind.Plain)
    {
        ArgumentNullException.ThrowIfNull(className);
        ClassName = IsClassName(className)
            ? className
            : throw new ArgumentException($"{InspectWriter.Describe(className)} is not the name of a Ruby class.");
        Kind = Enum.IsDefined(kind) ? kind : throw new ArgumentOutOfRangeException(nameof(kind));
    }

    private RubyObject(RubyObjectKind kind, string className) => (ClassName, Kind) = (className, kind);

    /// <summary>The name of its class.</summary>
    public string ClassName { get; }

    /// <summary>How Ruby stores it.</summary>
    public RubyObjectKind Kind { get; internal set; }

    /// <summary>Its instance variables, without their <c>@</c>, or a struct's members, in order.</summary>
    public SymbolMap<object?> Attributes { get; } = [];

    [GeneratedRegex(@"\A[\p{Lu}\p{Lt}][\w\P{IsBasicLatin}-[\s\p{C}]]*(?:::[\p{Lu}\p{Lt}][\w\P{IsBasicLatin}-[\s\p{C}]]*)*\z")]
    private static partial Regex ConstantPath { get; }

    /// <summary>Follows attributes, keys and list indexes. An attribute may be named by a symbol or a string.</summary>
    /// <inheritdoc cref="RubyHash.Dig(ReadOnlySpan{object?})"/>
    public object? Dig(params ReadOnlySpan<object?> path) => RubyHash.DigInto(this, path);

    /// <inheritdoc cref="RubyHash.Dig{T}"/>
    public T? Dig<T>(params ReadOnlySpan<object?> path) => Lossless.Cast<T>(Dig(path), path);

    /// <summary>The object as Ruby's <c>inspect</c> writes it, without an address: <c>#&lt;User @name="Al"&gt;</c>.</summary>
    public override string ToString() => InspectWriter.Describe(this);

    /// <summary>Creates an object of a class whose name has been checked before.</summary>
    internal static RubyObject Unchecked(string className, RubyObjectKind kind = RubyObjectKind.Plain) => new(kind, className);

    internal static bool IsClassName(string name) => ConstantPath.IsMatch(name);
}

/// <summary>How Ruby stores a <see cref="RubyObject"/>.</summary>
/// <remarks>Thread safety: immutable.</remarks>
public enum RubyObjectKind
{
    /// <summary>By its instance variables.</summary>
    Plain,

    /// <summary>By its members, as a <c>Struct</c> or a <c>Data</c>.</summary>
    Struct,

    /// <summary>As an exception, with the attributes <c>message</c> and <c>backtrace</c>.</summary>
    Exception,

    /// <summary>By the string that its <c>_dump</c> gives, which is the attribute <c>_payload</c>.</summary>
    Dump,

    /// <summary>By the value that its <c>marshal_dump</c> gives, which is the attribute <c>_payload</c>.</summary>
    MarshalDump,
}
