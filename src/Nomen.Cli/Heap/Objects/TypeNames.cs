using System.Text.RegularExpressions;
using Microsoft.Diagnostics.Runtime;

namespace Nomen.Cli.Heap.Objects;

/// <summary>Turns the runtime's names of types and fields into those in the source.</summary>
internal static partial class TypeNames
{
    private const string Unknown = "(unknown type)";

    // What the compiler makes of an auto-property, or of a primary constructor's parameter.
    [GeneratedRegex(@"\A<(.+)>(?:k__BackingField|P)\z")]
    private static partial Regex BackingField { get; }

    // Fields are shared by all instances of a generic type over classes, so its arguments would mislead.
    [GeneratedRegex(@"(?<=\w)(?:`\d+)?<.*>(?=\z|[+.])|`\d+")]
    private static partial Regex TypeArguments { get; }

    public static string Full(ClrType type) => type.Name ?? Unknown;

    /// <summary>Without type arguments, and with a plus before a nested type.</summary>
    public static string Definition(ClrType type) => TypeArguments.Replace(Full(type), "");

    public static string InSource(ClrType type) => Definition(type).Replace('+', '.');

    public static string InSource(ClrField field) => BackingField.Replace(field.Name ?? $"(offset {field.Offset})", "$1");

    public static bool IsGeneric(ClrType type) => TypeArguments.IsMatch(Full(type));

    public static bool StartsWith(ClrType type, string prefix) => Full(type).StartsWith(prefix, StringComparison.Ordinal);

    /// <summary>Whether the compiler made it, for a lambda, an iterator or an anonymous type.</summary>
    public static bool IsGenerated(ClrType type) => Definition(type).Contains('<');

    /// <summary>Whether this is an array, one of the framework's collections, a part of one, or derived from one.</summary>
    public static bool IsCollection(ClrType? type) =>
        type is not null && (type.IsArray || IsFrameworkCollection(type) || IsCollection(type.BaseType));

    // The second kind is what the compiler makes of a collection expression for an interface.
    public static bool IsFrameworkCollection(ClrType type) => StartsWith(type, "System.Collections.") || StartsWith(type, "<>z__ReadOnly");
}
