using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Nomen.Json.Mapping;

namespace Nomen.Ruby;

/// <summary>Reads loaded Ruby values into records, classes and collections, by the contracts of System.Text.Json.</summary>
/// <remarks>
/// <para>
/// A member takes the key or attribute of its name, as a symbol or a string, in snake_case or any other case. Other keys are ignored.
/// Only the caller chooses types: Ruby's class names and <c>$type</c> mean nothing.
/// </para>
/// <para>Thread safety: safe to call from any thread.</para>
/// </remarks>
public static class RubyData
{
    internal const string UsesReflection =
        "The type's members are found by reflection; pass the JsonTypeInfo of a JsonSerializerContext instead.";

    /// <summary>Reads a hash, an object, a list or any other value as a type.</summary>
    /// <param name="value">What was loaded.</param>
    /// <param name="options">Converters and other settings. By default, nil is refused for a member that is not nullable.</param>
    /// <returns>Null only for nil.</returns>
    /// <exception cref="InvalidCastException">A value does not fit its member, or one that is needed is missing. The message has its path.</exception>
    [RequiresUnreferencedCode(UsesReflection)]
    [RequiresDynamicCode(UsesReflection)]
    public static T? To<T>(object? value, JsonSerializerOptions? options = null) => Mapper.Read<T>(value, Mapper.WithReflection(options));

    /// <summary>Reads a value as a type whose contract was generated, as for Native AOT.</summary>
    /// <param name="value">What was loaded.</param>
    /// <param name="contract">The type's contract, from a <see cref="System.Text.Json.Serialization.JsonSerializerContext"/>.</param>
    /// <inheritdoc cref="To{T}(object?, JsonSerializerOptions?)"/>
    public static T? To<T>(object? value, JsonTypeInfo<T> contract)
    {
        ArgumentNullException.ThrowIfNull(contract);
        return Mapper.Read<T>(value, Mapper.WithContracts(contract.Options));
    }
}

public sealed partial class RubyHash
{
    /// <summary>Reads the entries into a record or a class; see <see cref="RubyData"/>.</summary>
    /// <inheritdoc cref="RubyData.To{T}(object?, JsonSerializerOptions?)" path="/exception"/>
    [RequiresUnreferencedCode(RubyData.UsesReflection)]
    [RequiresDynamicCode(RubyData.UsesReflection)]
    public T To<T>() => RubyData.To<T>(this)!;
}

public sealed partial class RubyObject
{
    /// <summary>Reads the attributes into a record or a class; see <see cref="RubyData"/>.</summary>
    /// <inheritdoc cref="RubyData.To{T}(object?, JsonSerializerOptions?)" path="/exception"/>
    [RequiresUnreferencedCode(RubyData.UsesReflection)]
    [RequiresDynamicCode(RubyData.UsesReflection)]
    public T To<T>() => RubyData.To<T>(this)!;
}
